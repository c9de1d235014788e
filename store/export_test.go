package store

import (
	"context"
	"slices"

	"github.com/posetdb/posetdb/poset"
)

// nextFormat is the format that adding the invariant "corners" would give, as
// CONTRIBUTING.md describes. It calls computed for each class that it fills.
func nextFormat(computed func()) format {
	current := currentFormat()
	return format{
		migrations: append(slices.Clone(current.migrations), "ALTER TABLE class_rows ADD COLUMN corners INTEGER NOT NULL DEFAULT 0;"),
		columns: func(t Table) []Column {
			if t == Extensions {
				return t.Columns()
			}
			return append(t.Columns(), Column{"corners", poset.IntegerType, "The number of minimal elements plus that of maximal ones."})
		},
		compute: func(a *poset.Analysis, name string) poset.Value {
			if name != "corners" {
				return current.compute(a, name)
			}
			computed()
			return poset.IntValue(current.compute(a, "minima").Int() + current.compute(a, "maxima").Int())
		},
	}
}

// OpenNextWriter is OpenWriter as the next release would have it.
func OpenNextWriter(ctx context.Context, path string, computed func()) (*Writer, error) {
	return openWriter(ctx, path, nextFormat(computed))
}

// OpenNext is Open as the next release would have it.
func OpenNext(path string) (*Catalog, error) { return connect(path, nextFormat(nil)) }
