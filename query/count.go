package query

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/internal/parallel"
	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query/internal/spans"
	"github.com/posetdb/posetdb/store"
)

// A Census asks how many classes of each size pass a filter.
type Census struct {
	Filter string
	Sizes  Sizes
	// By holds expressions, separated by commas, whose values split each size's count.
	// The values of the last become the columns of a triangle.
	By string
	// Long asks for a row for each group instead of a triangle.
	Long bool
	// Weight says what a class counts as; "" is one.
	Weight data.Weight

	// Generate counts by generating the classes, within Family and Shard. If
	// the Session has a catalog, the tallies are saved in it as they grow, and
	// are resumed or reused from there.
	Generate bool
	Family   generate.Family
	Shard    store.Shard
}

// weightSQL returns what a class counts as.
func (c *Census) weightSQL() (string, error) {
	c.Weight = data.Weight(cmp.Or(string(c.Weight), string(data.Classes)))
	sql, ok := map[data.Weight]string{data.Classes: "1", data.Natural: "natural_labelings", data.Labeled: "labelings"}[c.Weight]
	if !ok {
		return "", mistakef("weight", "%q is no weight: use classes, natural or labeled", c.Weight)
	}
	return sql, nil
}

// Count returns exact counts: the columns n and count, with a row for every
// size, unless the census splits them. It does its work before it returns, and
// fails if a count differs from the published one.
func (s Session) Count(ctx context.Context, census Census) (*Answer, error) {
	s.gaveBig = new(atomic.Bool)
	if census.Generate {
		return s.countGenerated(ctx, census)
	}
	q, err := s.planCount(ctx, &census)
	if err != nil {
		return nil, err
	}
	tallies, err := s.countStored(ctx, q)
	if err != nil {
		return nil, err
	}
	a, err := tabulate(census, q.by, q.domain, q.filter, tallies)
	if err != nil {
		return nil, err
	}
	a.SQL, a.Warnings, a.Provenance = q.sql(), q.warnings, q.domain.provenance(q.status)
	a.warnIf(s.gaveBig)
	return a, nil
}

// CountSQL returns the SQL of Count's Answer, without counting.
func (s Session) CountSQL(ctx context.Context, census Census) (string, error) {
	q, err := s.planCount(ctx, &census)
	if err != nil {
		return "", err
	}
	return q.sql(), nil
}

type storedCount struct {
	selection
	by     []expression
	weight string
}

func (s Session) planCount(ctx context.Context, census *Census) (q storedCount, err error) {
	if census.Family.String() != "" || census.Shard.IsPart() {
		return q, mistakef("filter", "--family and --shard are for counting by generating: add --generate, or write the family as a filter")
	}
	if q.weight, err = census.weightSQL(); err != nil {
		return q, err
	}
	if q.selection, err = s.selection(ctx, store.Classes, census.Sizes, census.Filter); err != nil {
		return q, err
	}
	if q.by, err = q.list("by", census.By); err != nil {
		return q, err
	}
	return q, s.connected(ctx, q.compiler, "filter", func(conn *sqlite.Conn) error { return q.check(conn, q.from(), append(q.by, q.filter)...) })
}

func (q storedCount) sql() string {
	columns, groups := []string{"n"}, []string{"1"}
	for i, e := range q.by {
		columns, groups = append(columns, e.selected()), append(groups, fmt.Sprint(i+2))
	}
	total := "count(*)"
	if q.weight != "1" {
		total = "sum(" + q.weight + ")"
		if q.domain.sizes.Last > 12 { // the labeled posets of size 13 pass 64 bits
			total = "big" + total
		}
	}
	return fmt.Sprintf("SELECT %s, %s AS count\n%s\nGROUP BY %s\nORDER BY %[4]s", strings.Join(columns, ", "), total, q.where(q.sizeBound()), strings.Join(groups, ", "))
}

// countStored reads spans on all cores and groups by hashing, where SQLite would sort every row.
func (s Session) countStored(ctx context.Context, q storedCount) ([]store.Tally, error) {
	sizes := q.domain.sizes
	tallies := make([]store.Tally, sizes.Last-sizes.First+1)
	for i := range tallies {
		tallies[i].N = sizes.First + i
	}
	var tasks []spans.Span
	err := s.connected(ctx, q.compiler, "filter", func(conn *sqlite.Conn) (err error) {
		tasks, err = spans.Cut(conn, q.status, store.Classes, sizes.First, sizes.Last, parallel.Jobs(s.Jobs))
		return err
	})
	if err != nil {
		return nil, err
	}
	cells := ""
	for _, e := range q.by {
		cells += "(" + e.sql + "), "
	}
	sql := "SELECT " + cells + q.weight + "\n" + q.where("classes.position BETWEEN ? AND ?")
	err = parallel.Ordered(ctx, min(parallel.Jobs(s.Jobs), max(len(tasks), 1)), slices.Values(tasks),
		func(ctx context.Context) (parallel.Worker[spans.Span, store.Tally], error) {
			conn, err := s.connect(ctx)
			return spanCounter{conn, sql}, err
		},
		func(t store.Tally) error {
			tallies[t.N-sizes.First].Add(t)
			return nil
		})
	return tallies, s.explain(q.compiler, "filter", err)
}

type spanCounter struct {
	*sqlite.Conn
	sql string
}

func (w spanCounter) Do(s spans.Span) (store.Tally, error) {
	var c counter
	err := w.Query(w.sql, func(row []poset.Value) error {
		c.add(row)
		return nil
	}, s.Bounds()...)
	t := c.tally()
	t.N = s.N
	return t, err
}
