// Package stored holds the facts about the catalog's stored tables that its
// readers share with its writer. They may change with the format.
package stored

// Base returns the stored table behind the view classes, posets or extensions, unfinished sizes included.
func Base[Table ~string](view Table) string {
	return map[Table]string{"classes": "class_rows", "posets": "poset_rows", "extensions": "extension_rows"}[view]
}

// A position is n*SizeStride + batch*BatchStride + the row's place in its batch.
const (
	SizeStride  = 1_000_000_000_000_000
	BatchStride = 10_000_000
)

// Positions returns the least and the greatest position that a row of size n can have.
func Positions(n int) (first, last int64) { return int64(n) * SizeStride, int64(n+1)*SizeStride - 1 }

// BatchStart returns the position of the first row of a batch of size n.
func BatchStart(n int, batch int64) int64 { return int64(n)*SizeStride + batch*BatchStride }

// Parent is SQL for the column parent of a stored class or poset r.
const Parent = "nullif(rtrim(rtrim(r.pascal, '0123456789'), ','), '')"
