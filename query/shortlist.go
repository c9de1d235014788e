package query

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/parallel"
	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query/internal/spans"
)

// A search with a small limit may still have to read every row, to sort them or
// to find rare matches. Its rows are among the first few of each span, so all
// cores list those, and one last query chooses among them.

// maxShortlist is the greatest limit, with its offset, for which that is done.
const maxShortlist = 2000

func (f finder) suitsShortlist(jobs int) bool {
	// Each span would run a subquery again.
	hasSubquery := slices.ContainsFunc(slices.Concat(f.columns, f.order, []expression{f.filter}), func(e expression) bool { return e.tokens.Has("select") })
	return f.Limit > 0 && f.Limit <= maxShortlist-max(f.Offset, 0) && parallel.Jobs(jobs) > 1 && !f.Natural && !hasSubquery
}

// shortlist returns FROM and WHERE for a few matches, among which are all that the search gives.
func (s Session) shortlist(ctx context.Context, conn *sqlite.Conn, f finder) (string, error) {
	tasks, err := spans.Cut(conn, f.status, f.table, f.domain.sizes.First, f.domain.sizes.Last, parallel.Jobs(s.Jobs))
	if err != nil {
		return "", err
	}
	selected, wanted := f.position(), f.Limit+max(f.Offset, 0)+1
	if f.order != nil {
		selected = f.selected() + ", " + selected // the order may name these columns
	}
	sql := f.statement(selected, f.where(f.position()+" BETWEEN ? AND ?"), f.position(), fmt.Sprintf(" LIMIT %d", wanted))
	var positions []string
	err = parallel.Ordered(ctx, min(parallel.Jobs(s.Jobs), max(len(tasks), 1)), slices.Values(tasks),
		func(ctx context.Context) (parallel.Worker[spans.Span, spanMatches], error) {
			conn, err := s.connect(ctx)
			return spanSearcher{conn, sql}, err
		},
		func(m spanMatches) error {
			if positions = append(positions, m.positions...); f.order == nil && int64(len(positions)) >= wanted {
				return errLimit
			}
			return m.err
		})
	if err != nil && !errors.Is(err, errLimit) {
		return "", err
	}
	return fmt.Sprintf("FROM %s WHERE %s IN (%s)", f.from(), f.position(), strings.Join(positions, ",")), nil
}

// spanMatches carries its error, which counts only if the search gets that far.
type spanMatches struct {
	positions []string
	err       error
}

type spanSearcher struct {
	*sqlite.Conn
	sql string
}

func (w spanSearcher) Do(s spans.Span) (m spanMatches, _ error) {
	m.err = w.Query(w.sql, func(row []poset.Value) error {
		m.positions = append(m.positions, row[len(row)-1].String())
		return nil
	}, s.Bounds()...)
	return m, nil
}
