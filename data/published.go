package data

import (
	_ "embed"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Weight says what a class counts as.
type Weight string

// The weights.
const (
	Classes Weight = "classes" // one
	Natural Weight = "natural" // its naturally labeled posets
	Labeled Weight = "labeled" // its labeled posets
)

// A Sequence is a published count of the classes that pass a filter.
type Sequence struct {
	ID     string // the A-number in the OEIS
	Weight Weight
	Filter string // an SQL expression over the columns of classes; "" for all
	// By is empty when the terms are for the sizes from N on. Otherwise they
	// count the classes of size N with each value of that column, from First on.
	By       string
	N, First int
	Terms    []*big.Int
}

// A133983 stops at size 10: its published term for size 11, 30783, disagrees
// with a recount by nauty, which gives 31683.
//
//go:embed published.tsv
var publishedText string

var published = sync.OnceValue(func() []Sequence {
	var all []Sequence
	for _, line := range strings.Split(strings.TrimSpace(publishedText), "\n")[1:] {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		s := Sequence{ID: cells[0], Weight: Weight(cells[1]), Filter: cells[2], By: cells[3]}
		s.N, _ = strconv.Atoi(cells[4])
		s.First, _ = strconv.Atoi(cells[5])
		for term := range strings.SplitSeq(cells[6], ",") {
			value, ok := new(big.Int).SetString(term, 10)
			if !ok {
				panic(fmt.Sprintf("data: %s has the term %q", s.ID, term))
			}
			s.Terms = append(s.Terms, value)
		}
		all = append(all, s)
	}
	return all
})

// Published returns every published count. Callers must not change the terms.
func Published() []Sequence { return slices.Clone(published()) }

// Total returns the term for size n of a sequence over sizes, or nil.
func (s Sequence) Total(n int) *big.Int {
	if s.By != "" || n < s.N || n-s.N >= len(s.Terms) {
		return nil
	}
	return s.Terms[n-s.N]
}

// Counts reports whether the sequence is of the classes that meet all the
// conditions. Each is a filter, the name of a family, or empty. They are
// compared as text, apart from case, spaces and the order around "and".
func (s Sequence) Counts(conditions ...string) bool {
	return slices.Equal(conjuncts(s.Filter), conjuncts(conditions...))
}

// Lookup returns the sequence over sizes that Counts the conditions with the given weight.
func Lookup(weight Weight, conditions ...string) (Sequence, bool) {
	for _, s := range published() {
		if s.Weight == weight && s.By == "" && s.Counts(conditions...) {
			return s, true
		}
	}
	return Sequence{}, false
}

func conjuncts(conditions ...string) []string {
	var parts []string
	for _, condition := range conditions {
		for part := range strings.SplitSeq(strings.ToLower(condition), " and ") {
			switch part = strings.ReplaceAll(part, " ", ""); part {
			case "":
			case "series-parallel", "interval-order", "meet-semilattice":
				parts = append(parts, strings.ReplaceAll(part, "-", "_"))
			default:
				parts = append(parts, part)
			}
		}
	}
	slices.Sort(parts)
	return slices.Compact(parts)
}

// A MismatchError reports a computed count that differs from the published one.
type MismatchError struct {
	ID                  string
	N                   int
	Computed, Published *big.Int
}

func (e *MismatchError) Error() string {
	return fmt.Sprintf("size %d came to %v, but OEIS %s has %v", e.N, e.Computed, e.ID, e.Published)
}

// Check returns a *MismatchError if the count of size n under the conditions
// is published and is not the given one.
func Check(count *big.Int, n int, weight Weight, conditions ...string) error {
	s, _ := Lookup(weight, conditions...)
	if want := s.Total(n); want != nil && want.Cmp(count) != 0 {
		return &MismatchError{ID: s.ID, N: n, Computed: count, Published: want}
	}
	return nil
}
