package functions

import (
	"fmt"
	"math/big"
	"sync/atomic"

	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
)

// A call holds the arguments of the function being computed on a connection.
type call struct {
	p, q   poset.Poset
	labels []string    // of p, if its writer gave any
	other  poset.Value // the argument that is no poset

	analysis poset.Analysis
	// parsed keeps posets by their text, so that a constant is read once.
	parsed map[string]notation.Labeled
}

const maxParsed = 4096

// Define adds the functions to a connection. Each gives NULL for a NULL
// argument. An integer past 64 bits goes to SQL as text, and sets gaveBig.
func Define(conn *sqlite.Conn, gaveBig *atomic.Bool) error {
	watch := func(v poset.Value) poset.Value {
		if v.Kind() == poset.BigInteger {
			gaveBig.Store(true)
		}
		return v
	}
	c := &call{parsed: map[string]notation.Labeled{}}
	for _, f := range all {
		parameters := f.parameters()
		definition := sqlite.Function{Name: f.Name(), Arguments: len(parameters)}
		if f.compute == nil {
			definition.NewAggregate = func() sqlite.Aggregate { return &bigSum{watch: watch} }
		} else {
			definition.Scalar = func(arguments []poset.Value) (poset.Value, error) {
				if ok, err := c.read(parameters, arguments); !ok {
					return poset.Value{}, err
				}
				value, err := f.compute(c)
				return watch(value), err
			}
		}
		if err := conn.Define(definition); err != nil {
			return err
		}
	}
	return nil
}

func (c *call) read(parameters []string, arguments []poset.Value) (ok bool, err error) {
	for i, argument := range arguments {
		var read notation.Labeled
		switch {
		case argument.Kind() == poset.Null:
			return false, nil
		case i == 0:
			read, err = c.parse(argument, false)
			c.p, c.labels = read.Poset, read.Labels
		case parameters[i] == "q" || parameters[i] == "pattern":
			read, err = c.parse(argument, true)
			c.q = read.Poset
		default:
			c.other = argument
		}
		if err != nil {
			return false, err
		}
	}
	return true, nil
}

// parse reads a poset. It keeps a key, which is quick to read, only if that is likely to come again.
func (c *call) parse(argument poset.Value, keepKey bool) (notation.Labeled, error) {
	if known, ok := c.parsed[string(argument.Bytes())]; ok && argument.Kind() == poset.Text {
		return known, nil
	}
	text := argument.String()
	p, err := poset.ParseKey(text)
	read := notation.Labeled{Poset: p}
	if err == nil && !keepKey {
		return read, nil
	} else if err != nil {
		if read, err = notation.Parse(text, notation.Options{}); err != nil {
			return read, fmt.Errorf("cannot read %.60q as a poset: %w", text, err)
		}
	}
	if len(c.parsed) >= maxParsed {
		clear(c.parsed)
	}
	if len(text) <= maxParsed {
		c.parsed[text] = read
	}
	return read, nil
}

type bigSum struct {
	total, term, factor big.Int
	watch               func(poset.Value) poset.Value
}

func (s *bigSum) Add(arguments []poset.Value) error {
	s.term.SetInt64(1)
	for _, argument := range arguments {
		switch argument.Kind() {
		case poset.Null:
			return nil
		case poset.Integer:
			s.factor.SetInt64(argument.Int())
		case poset.Real:
			return fmt.Errorf("%s is floating point, so the sum would not be exact; if a product passed 64 bits, write bigsum(x, y) for it", argument)
		default:
			if _, ok := s.factor.SetString(argument.String(), 10); !ok {
				return fmt.Errorf("%.60q is no integer", argument)
			}
		}
		s.term.Mul(&s.term, &s.factor)
	}
	s.total.Add(&s.total, &s.term)
	return nil
}

func (s *bigSum) Result() poset.Value { return s.watch(poset.BigValue(&s.total)) }
