package notation

import (
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"
)

// mayBeCounts reports whether the first row could be the line "n m" with which
// many programs begin a graph, given the cells and the number of the other rows.
func mayBeCounts(first, rest []string, rows int) bool {
	if len(first) != 2 || rows == 0 || first[1] != strconv.Itoa(rows) {
		return false
	}
	elements, err := strconv.Atoi(first[0])
	return err == nil && !slices.ContainsFunc(rest, func(cell string) bool {
		label, err := strconv.Atoi(cell)
		return err != nil || label > elements
	})
}

// sameNumber finds two labels that spell one number, as 1 and 1.00E+00 do after a spreadsheet has formatted a cell.
func sameNumber(labels []string) (first, second string, found bool) {
	seen := map[float64]string{}
	for _, label := range labels {
		if number, err := strconv.ParseFloat(norm.NFKC.String(label), 64); err == nil {
			if other, ok := seen[number]; ok {
				return other, label, true
			}
			seen[number] = label
		}
	}
	return "", "", false
}
