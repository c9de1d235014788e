package store

import (
	"fmt"
	"slices"

	"github.com/posetdb/posetdb/internal/packed"
	"github.com/posetdb/posetdb/internal/sqlite"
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

// A layout says how a row of a table's own columns is stored.
type layout struct {
	own    []Column
	stored []string // the stored columns, but for position
	// sources gives each stored column's place in the row, or -1 for twin_pattern.
	sources []int
	// The places in a stored row of classes, then in its row of own columns.
	storedPattern, storedTwinPoset            int
	pascal, twinPoset, twinClasses, twinSizes int
}

func readLayout(conn *sqlite.Conn, t Table, columns []Column) (layout, error) {
	stored, err := storedColumns(conn, t)
	if err != nil {
		return layout{}, err
	}
	stored = slices.DeleteFunc(stored, func(name string) bool { return name == "position" })
	own := namesOf(t.Own(columns))
	l := layout{
		own: t.Own(columns), stored: stored,
		storedPattern: slices.Index(stored, "twin_pattern"), storedTwinPoset: slices.Index(stored, "twin_poset"),
		pascal: slices.Index(own, "pascal"), twinPoset: slices.Index(own, "twin_poset"),
		twinClasses: slices.Index(own, "twin_classes"), twinSizes: slices.Index(own, "twin_sizes"),
	}
	for _, name := range stored {
		if !slices.Contains(own, name) && name != "twin_pattern" {
			return layout{}, fmt.Errorf("the table %s has a column %s that posetdb does not know: drop it, or build a new catalog", t.Base(), name)
		}
		l.sources = append(l.sources, slices.Index(own, name))
	}
	return l, nil
}

// NewBatch returns the batch with the given number, whose rows are those that
// produce passes to add, in order. A row has the table's Own columns, and add
// keeps no part of it. NewBatch is safe for concurrent use.
func (s *Size) NewBatch(number int64, produce func(add func(row []poset.Value) error) error) (*Batch, error) {
	if number >= sizeStride/batchStride {
		return nil, fmt.Errorf("size %d is too large for a catalog: restrict it with --family", s.N)
	}
	l := &s.layout
	b := &Batch{number: number, summer: NewSummer(l.own)}
	stored, seen := make([]poset.Value, len(l.sources)), map[int64]bool{}
	return b, produce(func(row []poset.Value) error {
		if len(row) != len(l.own) || b.summer.Rows == batchStride {
			return fmt.Errorf("store: row %d, of %d cells, does not fit a batch of %s", b.summer.Rows, len(row), s.Table)
		}
		for i, source := range l.sources {
			if source >= 0 {
				stored[i] = row[source]
			}
		}
		if l.storedPattern >= 0 {
			b.packTwins(l, row, stored, seen)
		}
		b.summer.Add(row)
		if cap(b.cells)-len(b.cells) < 1<<10 {
			b.cells = slices.Grow(b.cells, 2*len(b.cells)+1<<16) // append would grow it by too little at a time
		}
		b.cells = packed.Append(b.cells, stored...)
		return nil
	})
}

// packTwins stores a class's twin classes as a pattern, and its twin poset only if that is another poset.
func (b *Batch) packTwins(l *layout, row, stored []poset.Value, seen map[int64]bool) {
	if row[l.twinPoset].Equal(row[l.pascal]) {
		stored[l.storedTwinPoset] = poset.Value{}
	}
	id, element := int64(0), 0
	for _, c := range row[l.twinClasses].Bytes() {
		switch c {
		case ',':
			element++
		case ']':
			id |= 1 << element
		}
	}
	stored[l.storedPattern] = poset.IntValue(id)
	if !seen[id] {
		seen[id] = true
		b.patterns = append(b.patterns, [3]poset.Value{poset.IntValue(id), row[l.twinClasses].Clone(), row[l.twinSizes].Clone()})
	}
}
