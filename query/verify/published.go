package verify

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/poset"
)

// publishedCounts are the OEIS entries that a catalog can be held to. Each is
// one sequence, or a triangle with a sequence for each size.
type publishedCounts [][]data.Sequence

// publishedCounts returns the entries all of whose classes are in scope.
func (v *verifier) publishedCounts() (entries publishedCounts) {
	for _, s := range data.Published() {
		if v.scope.IsPart() || !s.Counts(s.Filter, v.scope.Family, v.scope.Filter) {
			continue
		}
		if i := slices.IndexFunc(entries, func(entry []data.Sequence) bool { return entry[0].ID == s.ID }); i >= 0 {
			entries[i] = append(entries[i], s)
		} else {
			entries = append(entries, []data.Sequence{s})
		}
	}
	return entries
}

// cells returns SQL for each entry: a triangle's column, or whether a sequence counts the row.
func (entries publishedCounts) cells() (cells []string) {
	for _, entry := range entries {
		cells = append(cells, cmp.Or(entry[0].By, entry[0].Filter, "1"))
	}
	return cells
}

func (entries publishedCounts) add(s sums, extras []poset.Value) {
	var weight big.Int
	for i, entry := range entries {
		value := extras[publishedCells+i].Int()
		if value == 0 && entry[0].By == "" {
			continue
		}
		switch entry[0].Weight {
		case data.Natural:
			weight.SetInt64(extras[naturalCell].Int())
		case data.Labeled:
			weight.SetInt64(extras[labeledCell].Int())
		default:
			weight.SetInt64(1)
		}
		s.add(sumKey{entry[0].ID, value}, &weight)
	}
}

func (entries publishedCounts) report(v *verifier, totals map[int]sums, last int) {
	if len(entries) == 0 && last > 0 {
		v.report(Check{Skipped, "published counts", "there are none for only the classes " + v.scope.String()})
	}
	for _, entry := range entries {
		s := entry[0]
		if s.By == "" {
			name := fmt.Sprintf("OEIS %s: %s, weight %s", s.ID, cmp.Or(s.Filter, "all"), s.Weight)
			v.eachSize(name, s.N, min(last, s.N+len(s.Terms)-1), func(n int) string { return differ(totals[n].get(s.ID, 1), s.Total(n)) })
			continue
		}
		v.eachSize(fmt.Sprintf("OEIS %s: by %s", s.ID, s.By), s.N, min(last, s.N+len(entry)-1), func(n int) string {
			line := entry[n-s.N]
			for i, want := range line.Terms {
				if fault := differ(totals[n].get(s.ID, int64(line.First+i)), want); fault != "" {
					return fmt.Sprintf("%s where %s = %d", fault, s.By, line.First+i)
				}
			}
			return ""
		})
	}
}
