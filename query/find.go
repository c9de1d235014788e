package query

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/stored"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// A Search asks the catalog for the rows that pass a filter.
type Search struct {
	Filter string
	Sizes  Sizes
	// Natural searches the naturally labeled posets rather than the classes.
	Natural bool
	// Columns are expressions separated by commas. Each may end in AS and a
	// name; * is every column, and diagram a drawing. "" gives a useful few.
	Columns string
	// Order is as after ORDER BY. Catalog order breaks ties.
	Order string
	// Limit, if positive, is the most rows to give, after skipping Offset.
	Limit, Offset int64
}

var defaultColumns = map[store.Table]string{
	store.Classes: "pascal, n, height, width, ideals, twin_classes, aut_order, linear_extensions",
	store.Posets:  "pascal, n, class, parent, vector, ideals, twin_classes, aut_order",
}

// A selection is a filter over some sizes of a stored table.
type selection struct {
	*compiler
	domain domain
	status store.Status
	filter expression
}

func (s Session) selection(ctx context.Context, table store.Table, sizes Sizes, filter string) (q selection, err error) {
	if q.status, err = s.status(ctx); err != nil {
		return q, err
	}
	q.compiler = storedCompiler(table, q.status)
	if q.filter, err = q.compiler.filter(filter); err != nil {
		return q, err
	}
	q.domain, err = s.storedDomain(q.status, table, sizes, askedSize(q.filter))
	return q, err
}

func (q selection) from() string { return fmt.Sprintf("%s AS %s", q.table.Ordered(), q.table) }

// where returns FROM and WHERE for the rows that meet a bound and the filter.
func (q selection) where(bound string) string {
	sql := "FROM " + q.from() + "\nWHERE " + bound
	if q.filter.sql != "" {
		sql += " AND (" + q.filter.sql + ")"
	}
	return sql
}

func (q selection) sizeBound() string {
	if sizes := q.domain.sizes; sizes.First < sizes.Last {
		return fmt.Sprintf("n BETWEEN %d AND %d", sizes.First, sizes.Last)
	}
	return fmt.Sprintf("n = %d", q.domain.sizes.Last)
}

// positionBound is sizeBound in the form that reads the table straight through, without an index.
func (q selection) positionBound() string {
	first, _ := stored.Positions(q.domain.sizes.First)
	_, last := stored.Positions(q.domain.sizes.Last)
	return fmt.Sprintf("%s.position BETWEEN %d AND %d", q.table, first, last)
}

// A finder is a Search, compiled.
type finder struct {
	selection
	Search
	columns, order []expression
}

func (f finder) position() string { return string(f.table) + ".position" }

// statement returns the query for the rows of source, with ties broken as given, and an end such as LIMIT.
func (f finder) statement(selected, source, ties, end string) string {
	if f.order != nil {
		ties = joinEach(f.order, func(e expression) string { return e.sql }) + ", " + ties
	}
	return fmt.Sprintf("SELECT %s\n%s\nORDER BY %s%s", selected, source, ties, end)
}

func (f finder) selected() string { return joinEach(f.columns, expression.selected) }

// limit returns the LIMIT clause, for some rows more than were asked for.
func (f finder) limit(extra int64) string {
	switch {
	case f.Limit <= 0:
		return ""
	case f.Offset <= 0:
		return fmt.Sprintf("\nLIMIT %d", min(f.Limit, 1<<62)+extra)
	}
	return fmt.Sprintf("\nLIMIT %d OFFSET %d", min(f.Limit, 1<<62)+extra, f.Offset)
}

func (s Session) newFinder(ctx context.Context, search Search) (f finder, err error) {
	f.Search = search
	if f.selection, err = s.selection(ctx, tableOf(search.Natural), search.Sizes, search.Filter); err != nil {
		return f, err
	}
	if f.columns, err = f.list("columns", search.Columns); err == nil && f.columns == nil {
		f.columns, err = f.list("columns", defaultColumns[f.table])
	}
	if err != nil {
		return f, err
	}
	if f.order, err = f.list("order", search.Order); err != nil {
		return f, err
	}
	return f, s.connected(ctx, f.compiler, "order", func(conn *sqlite.Conn) error {
		if err := f.check(conn, f.from(), append(f.columns, f.filter)...); err != nil {
			return err
		}
		stmt, err := conn.Prepare(f.statement(f.selected(), f.where("1"), f.position(), ""))
		stmt.Close()
		return err
	})
}

// Find searches the catalog. Without an Order the first row is a smallest example.
func (s Session) Find(ctx context.Context, search Search) (*Answer, error) {
	s.gaveBig = new(atomic.Bool)
	f, err := s.newFinder(ctx, search)
	if err != nil {
		return nil, err
	}
	a := &Answer{gaveBig: s.gaveBig, Columns: columnsOf(f.columns), Warnings: f.warnings, Provenance: f.domain.provenance(f.status),
		SQL: f.statement(f.selected(), f.where(f.sizeBound()), string(f.table)+".n, "+f.position(), f.limit(0))}
	a.rows = func(visit func([]poset.Value) error) error {
		var matches int64
		err := s.connected(ctx, f.compiler, "filter", func(conn *sqlite.Conn) (err error) {
			source := f.where(f.positionBound())
			if f.suitsShortlist(s.Jobs) {
				if source, err = s.shortlist(ctx, conn, f); err != nil {
					return err
				}
			}
			// One row past the limit tells whether there are more.
			return conn.Query(f.statement(f.selected(), source, f.position(), f.limit(1)), func(row []poset.Value) error {
				if a.More = search.Limit > 0 && matches == search.Limit; a.More {
					return nil
				}
				matches++
				return visit(row)
			})
		})
		a.Notes = append(a.Notes, f.domain.found(matches, a.More))
		return err
	}
	return a, nil
}
