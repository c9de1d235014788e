// Package spans cuts a stored table into runs of positions, to be read on several cores.
package spans

import (
	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/stored"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// A Span is the positions from First to Last, all of one size.
type Span struct {
	N           int
	First, Last int64
}

// Bounds returns First and Last as parameters.
func (s Span) Bounds() []poset.Value {
	return []poset.Value{poset.IntValue(s.First), poset.IntValue(s.Last)}
}

// worthRows is about how many rows make a task worth giving to another core.
const worthRows = 50_000

// Cut returns, in order, spans that hold all rows of the sizes from first to last.
func Cut(conn *sqlite.Conn, status store.Status, t store.Table, first, last, jobs int) ([]Span, error) {
	var all []Span
	for n := first; n <= last; n++ {
		start, limit := stored.Positions(n)
		end, err := conn.Integer("SELECT max(position) FROM "+stored.Base(t)+" WHERE position <= ?", poset.IntValue(limit))
		if err != nil {
			return nil, err
		}
		rows, _ := status.Sum(t, n, n)
		step := (end-start)/min(max(rows, 0)/worthRows+1, 16*int64(jobs)) + 1
		for ; start <= end; start += step {
			all = append(all, Span{n, start, min(start+step-1, limit)})
		}
	}
	return all, nil
}
