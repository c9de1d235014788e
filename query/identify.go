package query

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync/atomic"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query/export"
)

// Identify gives a row for each poset that next returns before io.EOF: its
// class, then the columns, which are as in Search. Those that depend on the
// labeling are for the poset as it was written. It needs no catalog.
func (s Session) Identify(ctx context.Context, next func() (notation.Labeled, error), columns string) (*Answer, error) {
	s.gaveBig = new(atomic.Bool)
	p, err := s.compileProgram(ctx, true, "", "columns", columns)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(p.columns, func(e expression) bool { return e.bare && e.column.Name == "class" }) {
		class, err := p.list("columns", "class")
		if err != nil {
			return nil, err
		}
		p.columns = append(class, p.columns...)
	}
	a := &Answer{gaveBig: s.gaveBig, Columns: columnsOf(p.columns), Warnings: p.warnings}
	for i := range a.Columns {
		a.Columns[i].Wide = true // past a catalog's sizes a value may be big, or not computed
	}
	a.rows = func(visit func([]poset.Value) error) error {
		e, err := s.newEvaluator(ctx, p)
		if err != nil {
			return err
		}
		defer e.Close()
		for count := int64(0); ctx.Err() == nil; count++ {
			read, err := next()
			if errors.Is(err, io.EOF) {
				if count == 0 {
					a.Notes = append(a.Notes, "the input holds no poset")
				}
				return nil
			} else if err != nil {
				return err
			}
			e.subject.reset(read.Poset)
			row, err := e.values()
			if err == nil {
				err = visit(row)
			}
			if err != nil {
				return err
			}
		}
		return ctx.Err()
	}
	return a, nil
}

// Profile returns every column of posets for p, in order. A value is of kind
// NotComputed if it is out of reach.
func Profile(p poset.Poset) (columns []export.Column, row []poset.Value) {
	var analysis poset.Analysis
	analysis.Reset(p)
	for _, invariant := range poset.NaturalInvariants() {
		columns = append(columns, export.Column{Name: invariant.Name, Type: invariant.Type, Wide: p.Size() > poset.MaxCatalogSize})
		row = append(row, analysis.Value(invariant).Clone())
	}
	return columns, row
}
