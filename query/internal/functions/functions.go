// Package functions declares the SQL functions on posets.
package functions

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
)

// A Function is declared by how it is called. Its parameters p, q and pattern are posets.
type Function struct {
	Call       string // such as "extend(p, vector)"
	Definition string

	compute func(c *call) (poset.Value, error) // nil for the aggregate
}

// Name returns the part of the call before its arguments.
func (f Function) Name() string { return f.Call[:strings.IndexByte(f.Call, '(')] }

func (f Function) parameters() []string {
	return strings.Split(f.Call[len(f.Name())+1:len(f.Call)-1], ", ")
}

// All returns the functions.
func All() []Function { return slices.Clone(all) }

var all = []Function{
	{"canonical(p)", "The class of p.", func(c *call) (poset.Value, error) { return c.class(c.p, nil) }},
	{"invariant(p, column)", "A column of the class of p, computed without the catalog.", invariant},
	{"contains(p, pattern)", "1 if pattern is an induced subposet of p, else 0.", func(c *call) (poset.Value, error) {
		found, err := c.p.Contains(c.q)
		return poset.FlagValue(found), err
	}},
	{"extend(p, vector)", "The key of p with a new last element above the ideal vector. It keeps the labels of p, so it need not be canonical.", extend},
	{"remove(p, element)", "The key of p without an element, the others renumbered in order. It need not be canonical.", remove},
	{"disjoint_sum(p, q)", "The class of p beside q.", func(c *call) (poset.Value, error) { return c.class(poset.DisjointSum(c.p, c.q)) }},
	{"ordinal_sum(p, q)", "The class of p below q.", func(c *call) (poset.Value, error) { return c.class(poset.OrdinalSum(c.p, c.q)) }},
	{"product(p, q)", "The class of the direct product.", func(c *call) (poset.Value, error) { return c.class(poset.Product(c.p, c.q)) }},
	{"ideal_lattice(p)", "The class of the lattice of order ideals, if there are at most 64.", func(c *call) (poset.Value, error) {
		lattice, _, err := c.p.IdealLattice()
		return c.class(lattice, err)
	}},
	{"sort_key(p)", "Text by which keys sort in catalog order.", func(c *call) (poset.Value, error) {
		text := fmt.Appendf(nil, "%02d", c.p.Size())
		for x := range c.p.Size() {
			text = fmt.Appendf(text, "%0*x", x/4+1, uint64(c.p.Down(x)))
		}
		return poset.BytesValue(text), nil
	}},
	{"hasse(p)", "The covers, as a JSON array of [lower, upper].", func(c *call) (poset.Value, error) {
		return jsonArray(c.p.Covers(), func(r poset.Relation) string { return fmt.Sprintf("[%d,%d]", r.Lower, r.Upper) }), nil
	}},
	{"ideal_list(p)", "The poset vectors in increasing order, as a JSON array of at most 2^20 numbers.", idealList},
	{"level_sizes(p)", "How many elements are minimal, how many of the rest are, and so on, as a JSON array.", func(c *call) (poset.Value, error) {
		return jsonArray(c.p.Levels(), func(level poset.Set) string { return strconv.Itoa(level.Len()) }), nil
	}},
	{"ideals_by_size(p)", "How many ideals have 0, 1, ..., n elements, as a JSON array.", func(c *call) (poset.Value, error) {
		counts, err := c.p.IdealsBySize()
		return jsonArray(counts, (*big.Int).String), err
	}},
	{"descent_polynomial(p)", "How many linear extensions have 0, 1, 2, ... descents, as a JSON array.", func(c *call) (poset.Value, error) {
		counts, err := c.p.DescentPolynomial()
		return jsonArray(counts, (*big.Int).String), err
	}},
	{"order_polynomial(p, k)", "The number of weakly order-preserving maps from p to a chain of k elements; as text past 64 bits.", orderPolynomial},
	{"bigsum(x)", "The exact sum of integers over a group, 0 if there are none; as text past 64 bits.", nil},
	{"bigsum(x, y)", "The exact sum of the products x·y, which in SQL itself turn to floating point past 64 bits.", nil},
}

func jsonArray[T any](items []T, write func(T) string) poset.Value {
	text := []byte{'['}
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(text, write(item)...)
	}
	return poset.BytesValue(append(text, ']'))
}

var classInvariant, _ = poset.LookupInvariant("class")

func (c *call) class(p poset.Poset, err error) (poset.Value, error) {
	if err != nil {
		return poset.Value{}, err
	}
	return c.value(p, classInvariant)
}

func (c *call) value(p poset.Poset, column poset.Invariant) (poset.Value, error) {
	c.analysis.Reset(p)
	value := c.analysis.Value(column)
	if value.Kind() == poset.NotComputed {
		return value, poset.ErrOutOfReach
	}
	return value, nil
}

func invariant(c *call) (value poset.Value, err error) {
	column, ok := poset.LookupInvariant(strings.ToLower(c.other.String()))
	if !ok {
		var names []string
		for _, known := range poset.Invariants() {
			names = append(names, known.Name)
		}
		return value, fmt.Errorf("there is no column %q%s", c.other, words.Suggest(c.other.String(), names))
	}
	p := c.p
	if column.Labeled {
		if p, err = p.Class(); err != nil {
			return value, err
		}
	}
	return c.value(p, column)
}

func extend(c *call) (poset.Value, error) {
	vector, err := strconv.ParseUint(c.other.String(), 10, 64)
	if err != nil || !c.p.Elements().Contains(poset.Set(vector)) {
		return poset.Value{}, fmt.Errorf("%s is no poset vector of %s: ideal_list gives them", c.other, c.p)
	}
	child, err := c.p.Extend(poset.Set(vector))
	return poset.BytesValue(child.AppendKey(nil)), err
}

func remove(c *call) (poset.Value, error) {
	x, err := strconv.Atoi(c.other.String())
	if c.labels != nil {
		x, err = slices.Index(c.labels, c.other.String()), nil
	}
	if err != nil || x < 0 || x >= c.p.Size() {
		known := fmt.Sprintf("0 to %d", c.p.Size()-1)
		if c.labels != nil {
			known = strings.Join(c.labels, ", ")
		}
		return poset.Value{}, fmt.Errorf("%s is no element of %s, whose elements are %s", c.other, c.p, known)
	}
	return poset.BytesValue(c.p.Induced(c.p.Elements() &^ poset.Singleton(x)).AppendKey(nil)), nil
}

func idealList(c *call) (poset.Value, error) {
	var ideals []poset.Set
	for ideal := range c.p.Ideals() {
		if len(ideals) == 1<<20 {
			return poset.Value{}, fmt.Errorf("%s has more than 2^20 ideals: `posetdb ideals` lists any number", c.p)
		}
		ideals = append(ideals, ideal)
	}
	return jsonArray(ideals, func(s poset.Set) string { return strconv.FormatUint(uint64(s), 10) }), nil
}

func orderPolynomial(c *call) (poset.Value, error) {
	k, err := strconv.ParseInt(c.other.String(), 10, 64)
	if err != nil {
		return poset.Value{}, fmt.Errorf("k is %s, but must be an integer", c.other)
	}
	count, err := c.p.OrderPolynomial(k)
	if err != nil {
		return poset.Value{}, err
	}
	return poset.BigValue(count), nil
}
