package notation

import (
	"slices"

	"github.com/posetdb/posetdb/poset"
)

// A matrixRow has the columns that hold a 1.
type matrixRow struct {
	ones   poset.Set
	length int
	line   int
}

// matrixPoset reads a square 0/1 matrix as an order. A triangular one has only
// one naturally labeled reading. Any other is refused unless forced is set.
func matrixPoset(rows []matrixRow, line int, forced bool) (Labeled, error) {
	if err := checkSquare(rows); err != nil {
		return Labeled{}, err
	}
	b, err := numbered(len(rows), 0, line)
	if err != nil {
		return Labeled{}, err
	}
	lower, upper := true, true
	for i, row := range rows {
		if row.ones.Has(i) != rows[0].ones.Has(0) {
			return Labeled{}, errorf(row.line, "the diagonal is %d in row 0 but not in row %d: make it all 1 or all 0", rows[0].ones&1, i)
		}
		lower = lower && row.ones&^poset.FirstN(i+1) == 0
		upper = upper && row.ones&poset.FirstN(i) == 0
	}
	byUpSets := upper && !lower
	for i, row := range rows {
		for j := range row.ones.All() {
			pair := [2]string{b.labels[j], b.labels[i]}
			if byUpSets {
				pair = [2]string{b.labels[i], b.labels[j]}
			}
			b.lines[pair] = row.line
		}
	}
	switch {
	case byUpSets:
		b.add("the matrix is upper triangular, so a 1 in row i and column j was read as i below j")
	case !lower:
		b.add("a 1 in row i and column j was read as j below i")
	}
	l, err := b.build(Matrix)
	if err == nil && len(rows) > 0 && rows[0].ones.Has(0) {
		err = checkTransitive(rows, l.Poset)
	}
	if err == nil && !lower && !upper && !forced {
		err = errorf(line, "the matrix is not triangular, so it has two readings: give --from matrix if a 1 in row i and column j "+
			"puts j below i, as in a poset matrix, or --from matrix --dual if it puts i below j, as in SageMath and Macaulay2")
	}
	return l, err
}

// checkSquare blames the row that differs from the rest.
func checkSquare(rows []matrixRow) error {
	n := len(rows)
	if n > 0 && !slices.ContainsFunc(rows, func(row matrixRow) bool { return row.length == n }) {
		n = rows[0].length
	}
	for i, row := range rows {
		if row.length != n {
			return errorf(row.line, "row %d of the matrix (counting from 0) has %d entries, but it needs %d", i, row.length, n)
		}
	}
	if n != len(rows) {
		return errorf(rows[len(rows)-1].line, "the matrix has %d rows of %d entries, but it must be square", len(rows), n)
	}
	return nil
}

// checkTransitive accepts a matrix with a unit diagonal if it has all the
// relations of p, or only the covers. Anything between is likely a slip.
func checkTransitive(rows []matrixRow, p poset.Poset) error {
	ones := 0
	for _, row := range rows {
		ones += row.ones.Len()
	}
	if ones == len(rows)+len(p.Covers()) {
		return nil
	}
	for i, row := range rows {
		for j := range row.ones.All() {
			if lacking := rows[j].ones &^ row.ones; lacking != 0 {
				return errorf(row.line, "the matrix is not transitive: it has a 1 at (%d,%d) and (%[2]d,%d) but not at (%[1]d,%[3]d), counting from 0; "+
					"give all the relations or only the covers", i, j, lacking.Min())
			}
		}
	}
	return nil
}
