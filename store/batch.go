package store

import (
	"fmt"
	"slices"

	"github.com/posetdb/posetdb/internal/packed"
	"github.com/posetdb/posetdb/internal/stored"
	"github.com/posetdb/posetdb/poset"
)

// A Batch is a run of rows, summed and packed as they are stored, so that the
// one writer of the file has only to hand them to SQLite.
type Batch struct {
	number   int64
	cells    []byte
	summer   *Summer
	patterns [][3]poset.Value // rows of twin_patterns
}

// NewBatch returns the batch with the given number, whose rows are those that
// produce passes to add, in order. A row has the table's Own columns, and add
// keeps no part of it. NewBatch is safe for concurrent use.
func (s *Size) NewBatch(number int64, produce func(add func(row []poset.Value) error) error) (*Batch, error) {
	if number >= stored.SizeStride/stored.BatchStride {
		return nil, fmt.Errorf("size %d is too large for a catalog: restrict it with --family", s.N)
	}
	l := &s.layout
	b := &Batch{number: number, summer: NewSummer(l.own)}
	cells, seen := make([]poset.Value, len(l.sources)), map[int64]bool{}
	return b, produce(func(row []poset.Value) error {
		if len(row) != len(l.own) || b.summer.Rows == stored.BatchStride {
			return fmt.Errorf("store: row %d, of %d cells, does not fit a batch of %s", b.summer.Rows, len(row), s.Table)
		}
		if id := l.store(row, cells); id != 0 && !seen[id] {
			seen[id] = true
			b.patterns = append(b.patterns, [3]poset.Value{poset.IntValue(id), row[l.twinClasses].Clone(), row[l.twinSizes].Clone()})
		}
		b.summer.Add(row)
		if cap(b.cells)-len(b.cells) < 1<<10 {
			b.cells = slices.Grow(b.cells, 2*len(b.cells)+1<<16) // append would grow it by too little at a time
		}
		b.cells = packed.Append(b.cells, cells...)
		return nil
	})
}
