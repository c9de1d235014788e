package query

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/posetdb/posetdb/data"
)

// coincidence is how many terms must agree before a sequence is named for a filter that is not its own.
const coincidence = 7

// comparePublished names the published counts that an answer matches. It fails if the answer's own do not.
func comparePublished(weight data.Weight, d domain, filter expression, by []expression, groups []group, sums []*big.Int) (notes []string, err error) {
	if d.scope.IsPart() {
		return nil, nil
	}
	var alike []string
	triangles := map[string]Sizes{}
	for _, s := range data.Published() {
		own := s.Counts(d.scope.Family, d.scope.Filter, filter.tokens.String())
		if s.By != "" {
			if own && s.Weight == weight && len(by) == 1 && by[0].bare && by[0].references[0].String() == s.By && d.sizes.First <= s.N && s.N <= d.sizes.Last {
				if err := compareRow(s, groups); err != nil {
					return nil, err
				}
				triangles[s.ID] = Sizes{d.sizes.First, s.N}
			}
			continue
		}
		agreed := 0
		for i, sum := range sums {
			want := s.Total(d.sizes.First + i)
			if want != nil && want.Cmp(sum) != 0 {
				if agreed = 0; own && s.Weight == weight {
					return nil, &data.MismatchError{ID: s.ID, N: d.sizes.First + i, Computed: sum, Published: want}
				}
				break
			} else if want != nil {
				agreed++
			}
		}
		match := fmt.Sprintf("OEIS %s at %s", s.ID, Sizes{d.sizes.First, d.sizes.First + agreed - 1})
		if own && s.Weight == weight && agreed > 0 {
			notes = append(notes, map[bool]string{true: "matches ", false: "the totals match "}[len(by) == 0]+match)
		} else if agreed >= coincidence && len(by) == 0 {
			alike = append(alike, "matches "+match+", which counts "+cmp.Or(s.Filter, "all posets"))
		}
	}
	for id, sizes := range triangles {
		notes = append(notes, fmt.Sprintf("matches OEIS %s at %s", id, sizes))
	}
	if len(notes) == 0 {
		return alike, nil
	}
	return notes, nil
}

// compareRow compares one size's groups with a published distribution.
func compareRow(s data.Sequence, groups []group) error {
	counts := map[int64]*big.Int{}
	for _, g := range groups {
		if g.cells[0].Int() == int64(s.N) {
			counts[g.cells[1].Int()] = g.total
		}
	}
	for i, want := range s.Terms {
		got := counts[int64(s.First+i)]
		if got == nil {
			got = new(big.Int)
		}
		if got.Cmp(want) != 0 {
			return fmt.Errorf("for %s = %d, %w", s.By, s.First+i, &data.MismatchError{ID: s.ID, N: s.N, Computed: got, Published: want})
		}
	}
	return nil
}
