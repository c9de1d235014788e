package query

import (
	"context"
	"fmt"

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
	q.domain, err = s.storedDomain(q.status, table, sizes, leastSize(q.filter))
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

// Find searches the catalog. Without an Order the first row is a smallest example.
func (s Session) Find(ctx context.Context, search Search) (*Answer, error) {
	q, err := s.selection(ctx, tableOf(search.Natural), search.Sizes, search.Filter)
	if err != nil {
		return nil, err
	}
	columns, err := q.list("columns", search.Columns)
	if err == nil && columns == nil {
		columns, err = q.list("columns", defaultColumns[q.table])
	}
	if err != nil {
		return nil, err
	}
	order, err := q.list("order", search.Order)
	if err != nil {
		return nil, err
	}
	statement := func(bound, ties string, limit int64) string {
		if order != nil {
			ties = joinEach(order, func(e expression) string { return e.sql }) + ", " + ties
		}
		sql := fmt.Sprintf("SELECT %s\n%s\nORDER BY %s", joinEach(columns, expression.selected), q.where(bound), ties)
		if search.Limit > 0 {
			sql += fmt.Sprintf("\nLIMIT %d", limit)
			if search.Offset > 0 {
				sql += fmt.Sprintf(" OFFSET %d", search.Offset)
			}
		}
		return sql
	}
	// One row past the limit tells whether there are more.
	position := string(q.table) + ".position"
	sql := statement(q.positionBound(), position, min(search.Limit, 1<<62)+1)
	err = s.connected(ctx, q.compiler, "order", func(conn *sqlite.Conn) error {
		if err := q.check(conn, q.from(), append(columns, q.filter)...); err != nil {
			return err
		}
		stmt, err := conn.Prepare(sql)
		stmt.Close()
		return err
	})
	if err != nil {
		return nil, err
	}
	a := &Answer{Columns: columnsOf(columns), Warnings: q.warnings, Provenance: q.domain.provenance(q.status),
		SQL: statement(q.sizeBound(), string(q.table)+".n, "+position, search.Limit)}
	a.rows = func(visit func([]poset.Value) error) error {
		var matches int64
		err := s.connected(ctx, q.compiler, "filter", func(conn *sqlite.Conn) error {
			return conn.Query(sql, func(row []poset.Value) error {
				if a.More = search.Limit > 0 && matches == search.Limit; a.More {
					return nil
				}
				matches++
				return visit(row)
			})
		})
		a.Notes = append(a.Notes, q.domain.found(matches, a.More))
		return err
	}
	return a, nil
}
