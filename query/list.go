package query

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"sync/atomic"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/internal/packed"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query/export"
	"github.com/posetdb/posetdb/store"
)

// A Listing asks for the posets that pass a filter, generated without a
// catalog. Only the columns that are named are computed.
type Listing struct {
	Filter string
	Sizes  Sizes
	// Natural, NextOrder, Family and Shard are as in generate.Walk.
	Natural, NextOrder bool
	Family             generate.Family
	Shard              store.Shard
	// Columns are as in Search, but "" gives the key alone.
	Columns string
	// Limit, if positive, is the most rows to give.
	Limit int64
	// CountOnly asks for one row with the number of matches.
	CountOnly bool
}

// lineEncoders are the formats that are nothing but a line for each poset.
var lineEncoders = map[export.Format]func([]byte, poset.Poset) []byte{
	export.Keys:     func(buf []byte, p poset.Poset) []byte { return p.AppendKey(buf) },
	export.Digraph6: notation.AppendDigraph6,
}

// List generates posets, in catalog order unless the listing says otherwise.
func (s Session) List(ctx context.Context, listing Listing) (*Answer, error) {
	s.gaveBig = new(atomic.Bool)
	sizes, err := listing.Sizes.generated()
	if err != nil {
		return nil, err
	}
	p, err := s.compileProgram(ctx, listing.Natural, listing.Filter, "columns", cmp.Or(listing.Columns, "pascal"))
	if err != nil {
		return nil, err
	}
	a := &Answer{gaveBig: s.gaveBig, Columns: columnsOf(p.columns), Warnings: p.warnings}
	l := &lister{Session: s, Listing: listing, ctx: ctx, program: p, answer: a,
		domain: domain{table: p.table, sizes: sizes, scope: store.Scope{Family: listing.Family.String(), Shard: listing.Shard}}}
	a.Provenance = []string{fmt.Sprintf("coverage: the %s of %s%s, generated without a catalog", nouns[p.table][1], sizes, restriction(l.domain.scope))}
	if a.rows = l.rows; listing.CountOnly {
		a.Columns, a.rows = []export.Column{{Name: "count", Type: poset.IntegerType}}, l.count
	} else if listing.Columns == "" && listing.Limit <= 0 {
		a.lines = l.lines
	}
	return a, nil
}

type lister struct {
	Session
	Listing
	ctx     context.Context
	program *program
	answer  *Answer
	domain  domain
	matches int64
	spare   chan []byte // buffers that have been written out
}

// A chunk is what one batch gives.
type chunk struct {
	bytes             []byte
	examined, matches int64
}

// An encoder adds a poset that has just passed the evaluator's filter to a chunk's bytes.
type encoder func(buf []byte, p poset.Poset, e *evaluator) ([]byte, error)

type listWorker struct {
	*evaluator
	encode encoder // nil if only counting
	spare  chan []byte
}

func (w listWorker) Do(b generate.Batch) (c chunk, err error) {
	if w.encode == nil && len(w.conditions) == 0 {
		count := b.Count()
		return chunk{examined: count, matches: count}, nil
	}
	select {
	case c.bytes = <-w.spare:
	default:
	}
	for p := range b.Posets() {
		c.examined++
		ok, err := w.Matches(p)
		if ok && w.encode != nil {
			c.bytes, err = w.encode(c.bytes, p, w.evaluator)
		}
		if err != nil {
			return c, err
		}
		if ok {
			c.matches++
		}
	}
	return c, nil
}

var errLimit = errors.New("the limit is reached")

// run walks each size, and compares how many posets it met with the published number.
func (l *lister) run(encode encoder, take func(chunk) error) error {
	l.spare = make(chan []byte, 64)
	newWorker := func(ctx context.Context) (generate.Worker[chunk], error) {
		e, err := l.newEvaluator(ctx, l.program)
		return listWorker{e, encode, l.spare}, err
	}
	weight := map[bool]data.Weight{false: data.Classes, true: data.Natural}[l.Natural]
	for n := l.domain.sizes.First; n <= l.domain.sizes.Last; n++ {
		walk := generate.Walk{Size: n, Natural: l.Natural, NextOrder: l.NextOrder, Family: l.Family, Shard: l.Shard, Jobs: l.Jobs}
		meter, err := l.newMeter(l.ctx, walk)
		if err != nil {
			return err
		}
		err = generate.Run(l.ctx, walk, newWorker, func(c chunk) error {
			err := take(c)
			meter.add(c.examined, c.matches)
			select {
			case l.spare <- c.bytes[:0]:
			default:
			}
			return err
		})
		if l.answer.More = errors.Is(err, errLimit); l.answer.More {
			l.answer.Notes = append(l.answer.Notes, fmt.Sprintf("--limit cut this short after %s; there are more of size %d%s",
				words.Count(l.matches, "row", "rows"), n, restriction(l.domain.scope)))
			return nil
		}
		if err == nil && !l.Shard.IsPart() {
			err = data.Check(big.NewInt(meter.Done), n, weight, l.Family.String())
		}
		if err != nil {
			return err
		}
		meter.finish()
		l.domain.rows += meter.Done
	}
	if l.program.filter.sql != "" {
		l.answer.Notes = append(l.answer.Notes, l.domain.found(l.matches, false))
	} else if l.domain.scope.Restricted() {
		l.answer.Notes = append(l.answer.Notes, "this covers "+l.domain.String())
	}
	return nil
}

func (l *lister) count(visit func([]poset.Value) error) error {
	err := l.run(nil, func(c chunk) error {
		l.matches += c.matches
		return nil
	})
	if err != nil {
		return err
	}
	return visit([]poset.Value{poset.IntValue(l.matches)})
}

func (l *lister) lines(w io.Writer, encode func([]byte, poset.Poset) []byte) error {
	return l.run(func(buf []byte, p poset.Poset, _ *evaluator) ([]byte, error) {
		return append(encode(buf, p), '\n'), nil
	},
		func(c chunk) (err error) {
			if l.matches += c.matches; len(c.bytes) > 0 {
				_, err = w.Write(c.bytes)
			}
			return err
		})
}

func (l *lister) rows(visit func([]poset.Value) error) error {
	row := make([]poset.Value, len(l.program.columns))
	return l.run(func(buf []byte, _ poset.Poset, e *evaluator) ([]byte, error) {
		values, err := e.values()
		for _, v := range values {
			buf = packed.Append(buf, v)
		}
		return buf, err
	}, func(c chunk) error {
		for rest := c.bytes; len(rest) > 0; l.matches++ {
			if l.Limit > 0 && l.matches == l.Limit {
				return errLimit
			}
			for i := range row {
				row[i], rest = packed.Cut(rest)
			}
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	})
}
