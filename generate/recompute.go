package generate

import (
	"context"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// Recompute generates the rows that Build would store for size n of a table
// with the given columns, and returns their number and checksum.
func Recompute(ctx context.Context, t store.Table, n int, columns []store.Column, opts Options) (store.Coverage, error) {
	total, own := store.Coverage{Table: t, N: n}, t.Own(columns)
	err := Run(ctx, opts.walk(t, n), func(ctx context.Context) (Worker[*store.Summer], error) {
		m, err := newRowMaker(ctx, t, own, opts)
		return summingWorker{m, own}, err
	}, func(s *store.Summer) error {
		total.Rows, total.Checksum = total.Rows+s.Rows, total.Checksum.Plus(s.Checksum)
		return nil
	})
	return total, err
}

type summingWorker struct {
	*rowMaker
	own []store.Column
}

func (w summingWorker) Do(b Batch) (*store.Summer, error) {
	summer := store.NewSummer(w.own)
	return summer, w.addBatch(b, func(row []poset.Value) error {
		summer.Add(row)
		return nil
	})
}
