package generate

import (
	"context"
	"fmt"
	"slices"

	"github.com/posetdb/posetdb/generate/internal/tree"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// A rowMaker computes the rows of one table, on one goroutine.
type rowMaker struct {
	table    store.Table
	matcher  Matcher // nil if there is no filter
	examined int64

	analysis poset.Analysis
	columns  []poset.Invariant
	row      []poset.Value

	// For extensions.
	lattices bool
	admits   tree.Test
	child    poset.Analysis
	indices  []poset.Set
	orbits   []extension
	keys     []byte
}

var classInvariant, _ = poset.LookupInvariant("class")

// walk returns the walk whose posets give the rows of one size of a table.
func (o Options) walk(t store.Table, n int) Walk {
	walk := Walk{Size: n, Natural: t == store.Posets, Family: o.Family, Shard: o.Shard, Jobs: o.Jobs}
	if t == store.Extensions {
		walk.Size, walk.rowsEach = n-1, 32
	}
	return walk
}

func newRowMaker(ctx context.Context, t store.Table, columns []store.Column, opts Options) (m *rowMaker, err error) {
	m = &rowMaker{table: t, lattices: opts.Family.isLattices(), admits: both(opts.Family.tests())}
	for _, column := range columns {
		invariant, ok := poset.LookupInvariant(column.Name)
		if !ok && t != store.Extensions {
			return nil, fmt.Errorf("there is no column %s to compute", column.Name)
		}
		m.columns = append(m.columns, invariant)
	}
	if opts.Filter != nil {
		m.matcher, err = opts.Filter.NewMatcher(ctx)
	}
	return m, err
}

func (m *rowMaker) Close() {
	if m.matcher != nil {
		m.matcher.Close()
	}
}

// addBatch passes each row that the batch gives to add, and leaves their number before any filter in m.examined.
func (m *rowMaker) addBatch(b Batch, add func([]poset.Value) error) error {
	addRows := m.addInvariants
	if m.table == store.Extensions {
		addRows = m.addExtensions
	}
	m.examined = 0
	for p := range b.Posets() {
		if err := addRows(p, add); err != nil {
			return err
		}
	}
	return nil
}

// passes reports whether the class of p passes the filter.
func (m *rowMaker) passes(p poset.Poset, canonical bool) (bool, error) {
	if m.matcher == nil {
		return true, nil
	}
	if !canonical {
		p = sure(p.Class())
	}
	return m.matcher.Matches(p)
}

func (m *rowMaker) addInvariants(p poset.Poset, add func([]poset.Value) error) error {
	m.examined++
	if ok, err := m.passes(p, m.table == store.Classes); !ok {
		return err
	}
	if m.table == store.Classes {
		m.analysis.ResetCanonical(p)
	} else {
		m.analysis.Reset(p)
	}
	m.row = m.row[:0]
	for i := range m.columns {
		m.row = append(m.row, m.analysis.Value(m.columns[i]))
	}
	return add(m.row)
}

// An extension is one orbit of poset vectors, and the class that it gives.
type extension struct {
	least   poset.Set
	vectors int64
	class   []byte
}

// addExtensions adds a row for each class that parent extends to. Several
// orbits may give the same class.
func (m *rowMaker) addExtensions(parent poset.Poset, add func([]poset.Value) error) error {
	if ok, err := m.passes(parent, true); !ok {
		return err
	}
	if err := m.findExtensions(parent); err != nil {
		return err
	}
	key := poset.BytesValue(parent.AppendKey(m.keys[len(m.keys):]))
	for rest := m.orbits; len(rest) > 0; {
		first, vectors, orbits := rest[0], int64(0), int64(0)
		for ; len(rest) > 0 && slices.Equal(rest[0].class, first.class); rest = rest[1:] {
			vectors, orbits = vectors+rest[0].vectors, orbits+1
		}
		m.examined++
		m.row = append(m.row[:0], key, poset.BytesValue(first.class), poset.IntValue(int64(parent.Size()+1)),
			poset.IntValue(int64(first.least)), poset.IntValue(vectors), poset.IntValue(orbits))
		if err := add(m.row); err != nil {
			return err
		}
	}
	return nil
}

// findExtensions lists the orbits whose child is in scope, by child and then by least vector.
func (m *rowMaker) findExtensions(parent poset.Poset) (failure error) {
	n := parent.Size()
	m.indices, m.orbits, m.keys = m.indices[:0], m.orbits[:0], m.keys[:0]
	for x := range n {
		m.indices = append(m.indices, parent.Down(x))
	}
	m.indices = append(m.indices, 0)
	m.analysis.ResetCanonical(parent)
	err := m.analysis.VisitOrbits(func(least poset.Set, size poset.Value) {
		m.indices[n] = least | poset.Singleton(n)
		if failure != nil || m.lattices && least != parent.Elements() || m.admits != nil && !m.admits(m.indices) {
			return
		}
		child := borrow(m.indices)
		var ok bool
		if ok, failure = m.passes(child, false); ok {
			m.child.Reset(child)
			start := len(m.keys)
			m.keys = m.child.Value(classInvariant).Append(m.keys)
			m.orbits = append(m.orbits, extension{least, size.Int(), m.keys[start:]})
		}
	})
	if err != nil {
		return err
	}
	slices.SortStableFunc(m.orbits, func(a, b extension) int { return compareKeys(a.class, b.class) })
	return failure
}

// compareKeys orders keys of one size as the catalog does.
func compareKeys(a, b []byte) int {
	i := 0
	for i < len(a) && i < len(b) && a[i] == b[i] {
		i++
	}
	digits := func(key []byte) int {
		if end := slices.Index(key, ','); end >= 0 {
			return end
		}
		return len(key)
	}
	if longer := digits(a[i:]) - digits(b[i:]); longer != 0 {
		return longer
	}
	return slices.Compare(a[i:], b[i:])
}
