package verify

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/parallel"
	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/stored"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query/internal/spans"
	"github.com/posetdb/posetdb/store"
)

// A rule is a condition in SQL that each row r must meet, at the sizes from first to last.
type rule struct {
	name, sql   string
	first, last int
	applies     bool // false if the catalog's restriction voids it
}

// A scan reads a table once, and gathers all that the checks need of it.
type scan struct {
	table store.Table
	rules []rule
	// extras are further cells of each row, which add gets after the own ones.
	extras []string
	add    func(sums sums, row row)
}

// A row gives the cells of a scan.
type row struct {
	poset  poset.Poset // its key, or for an extension its parent
	extras []poset.Value
}

// A sumKey names one of the sums over a size.
type sumKey struct {
	what  string
	value int64
}

type sums map[sumKey]*big.Int

func (s sums) add(key sumKey, amount *big.Int) {
	if s[key] == nil {
		s[key] = new(big.Int)
	}
	s[key].Add(s[key], amount)
}

func (s sums) get(what string, value int64) *big.Int {
	return cmp.Or(s[sumKey{what, value}], new(big.Int))
}

// findings are what a scan gathers over some rows of one size.
type findings struct {
	store.Coverage
	sums        sums
	first, last []poset.Poset  // the keys of the outermost rows
	disorder    string         // the first row that is out of place
	broken      map[int]string // the first row that breaks each rule
}

func (f *findings) join(next findings) {
	f.Rows, f.Checksum = f.Rows+next.Rows, f.Checksum.Plus(next.Checksum)
	for key, amount := range next.sums {
		f.sums.add(key, amount)
	}
	for i, key := range next.broken {
		f.broken[i] = cmp.Or(f.broken[i], key)
	}
	if next.Rows > 0 {
		f.follow(next.first)
		f.last, f.disorder = next.last, cmp.Or(f.disorder, next.disorder)
	}
}

// follow notes the keys of the next row.
func (f *findings) follow(keys []poset.Poset) {
	if f.first == nil {
		f.first = keys
	}
	if f.disorder == "" && (slices.CompareFunc(f.last, keys, poset.Compare) >= 0 || keys[len(keys)-1].Size() != f.N) {
		f.disorder = fmt.Sprintf("the row %v is repeated, out of order or no poset of this size", keys)
	}
	f.last = keys
}

func newFindings(t store.Table, n int) findings {
	return findings{Coverage: store.Coverage{Table: t, N: n}, sums: sums{}, broken: map[int]string{}}
}

// run makes the scan, reports the checksums, the order and the rules, and returns the sums of each size.
func (v *verifier) run(s scan) (map[int]sums, error) {
	t := s.table
	first, last, jobs := t.FirstSize(), v.status.Max(t), parallel.Jobs(v.Jobs)
	tasks, err := spans.Cut(v.conn, v.status, t, first, last, jobs)
	if err != nil {
		return nil, err
	}
	found, totals := map[int]*findings{}, map[int]sums{}
	for n := first; n <= last; n++ {
		found[n] = new(newFindings(t, n))
		totals[n] = found[n].sums
	}
	err = parallel.Ordered(v.ctx, jobs, slices.Values(tasks), func(ctx context.Context) (parallel.Worker[spans.Span, findings], error) {
		conn, err := sqlite.Open(ctx, v.catalog.URI(), store.Patience)
		if err == nil {
			// Room for the upper pages of the index, through which every link is looked up.
			if err = conn.Exec("PRAGMA cache_size = -32000"); err != nil {
				conn.Close()
			}
		}
		return scanner{conn, s, t.Own(v.status.Columns[t]), sourceOf(t)}, err
	}, func(f findings) error {
		found[f.N].join(f)
		return nil
	})
	if err != nil {
		return nil, err
	}
	v.eachSize(string(t)+" checksums", first, last, func(n int) string { return v.against(found[n].Coverage) })
	v.eachSize(string(t)+" in catalog order", first, last, func(n int) string { return found[n].disorder })
	for i, r := range s.rules {
		if !r.applies && r.first <= r.last {
			v.skip(r.name)
			continue
		}
		v.eachSize(r.name, r.first, r.last, func(n int) string { return found[n].broken[i] })
	}
	return totals, nil
}

// source returns the rows of t between two positions. It is the view that users
// read, except where a shard's would hide the posets whose classes lie elsewhere.
func sourceOf(t store.Table) string {
	rows := t.Ordered()
	if t == store.Posets {
		rows = "(SELECT *, " + stored.Parent + " AS parent FROM " + stored.Base(t) + " AS r)"
	}
	return rows + " AS r WHERE r.position BETWEEN ? AND ? ORDER BY r.position"
}

type scanner struct {
	*sqlite.Conn
	scan
	own    []store.Column
	source string
}

func (w scanner) Do(span spans.Span) (findings, error) {
	var cells []string
	for _, c := range w.own {
		cells = append(cells, "r."+c.Name)
	}
	for _, r := range w.rules {
		if cells = append(cells, "1"); r.applies && r.first <= span.N && span.N <= r.last {
			cells[len(cells)-1] = "(" + r.sql + ") IS TRUE"
		}
	}
	f, summer := newFindings(w.table, span.N), store.NewSummer(w.own)
	err := w.Query("SELECT "+strings.Join(append(cells, w.extras...), ", ")+" FROM "+w.source, func(cells []poset.Value) error {
		summer.Add(cells)
		// A key that cannot be read is the empty poset, which is out of place at every size.
		key, _ := poset.ParseKey(cells[0].String())
		keys := []poset.Poset{key}
		if w.table == store.Extensions {
			child, _ := poset.ParseKey(cells[1].String())
			keys = append(keys, child)
		}
		f.follow(keys)
		for i := range w.rules {
			if cells[len(w.own)+i].Int() == 0 && f.broken[i] == "" {
				f.broken[i] = "not for " + cells[0].String()
			}
		}
		if w.add != nil {
			w.add(f.sums, row{key, cells[len(w.own)+len(w.rules):]})
		}
		return nil
	}, span.Bounds()...)
	f.Rows, f.Checksum = summer.Rows, summer.Checksum
	return f, err
}
