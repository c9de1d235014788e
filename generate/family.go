package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/generate/internal/tree"
	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
)

// A Family is a set of posets that can be generated without meeting the others.
// The zero value is all posets.
type Family struct {
	conditions []condition // sorted by name
}

// A condition survives the removal of a maximal element, so the walk can prune by it.
type condition struct {
	name  string
	quick tree.Test
	slow  func() tree.Test // makes a test for one goroutine
}

// FamilyNames lists the forms that ParseFamily reads.
const FamilyNames = "width<=K, height<=K, dimension<=K, series-parallel, interval-order, semiorder, meet-semilattice, lattice, avoid=POSET"

// ParseFamily returns the posets that lie in all of the named families, which
// have the forms in FamilyNames. A POSET is an induced pattern in any notation.
func ParseFamily(names ...string) (Family, error) {
	var f Family
	for _, name := range names {
		c, err := parseCondition(name)
		if err != nil {
			return Family{}, err
		}
		f.conditions = append(f.conditions, c)
	}
	slices.SortFunc(f.conditions, func(a, b condition) int { return strings.Compare(a.name, b.name) })
	f.conditions = slices.CompactFunc(f.conditions, func(a, b condition) bool { return a.name == b.name })
	return f, nil
}

func parseCondition(text string) (condition, error) {
	if word, pattern, ok := strings.Cut(text, "="); ok && strings.EqualFold(strings.TrimSpace(word), "avoid") {
		return avoiding(pattern)
	}
	name := strings.NewReplacer(" ", "", "_", "-", "≤", "<=").Replace(strings.ToLower(text))
	switch name {
	case "series-parallel":
		return condition{name: name, quick: staysSeriesParallel}, nil
	case "interval-order":
		return condition{name: name, quick: staysIntervalOrder}, nil
	case "semiorder":
		return condition{name: name, quick: staysSemiorder}, nil
	case "meet-semilattice", "lattice": // a lattice is a meet-semilattice with a top added
		return condition{name: name, quick: staysMeetSemilattice}, nil
	}
	measure, bound, _ := strings.Cut(name, "<=")
	if !slices.Contains([]string{"width", "height", "dimension"}, measure) {
		return condition{}, usage.Errorf("%q is no family: use one of %s, in quotes; any other condition is a filter", text, FamilyNames)
	}
	k, err := strconv.Atoi(bound)
	if err != nil || k < 1 {
		return condition{}, usage.Errorf("the family %q needs a bound of 1 or more: write it in quotes, as in '%s<=2'", text, measure)
	}
	c := condition{name: fmt.Sprintf("%s<=%d", measure, k)}
	switch measure {
	case "width":
		c.quick = func(down []poset.Set) bool { return !hasAntichain(down, besideLast(down), k) }
	case "height":
		c.quick = func(down []poset.Set) bool { return !hasChain(down, belowLast(down), k) }
	default:
		c.slow = func() tree.Test {
			var a poset.Analysis
			return func(down []poset.Set) bool {
				a.Reset(borrow(down))
				return sure(a.DimensionAtMost(k))
			}
		}
	}
	return c, nil
}

func avoiding(text string) (condition, error) {
	pattern, err := notation.Parse(text, notation.Options{})
	if err != nil {
		return condition{}, usage.Errorf("the pattern to avoid: %w", err)
	}
	if n := pattern.Poset.Size(); n < 1 || n > poset.MaxCatalogSize {
		return condition{}, usage.Errorf("the pattern to avoid has %d elements: give one of 1 to %d", n, poset.MaxCatalogSize)
	}
	class := sure(pattern.Poset.Class())
	test := func(down []poset.Set) bool { return !sure(borrow(down).ContainsAt(class, len(down)-1)) }
	return condition{name: "avoid=" + class.String(), slow: func() tree.Test { return test }}, nil
}

// String returns the family's names in a standard form, joined by " and "; "" is all posets.
func (f Family) String() string {
	names := make([]string, len(f.conditions))
	for i, c := range f.conditions {
		names[i] = c.name
	}
	return strings.Join(names, " and ")
}

func (f Family) isLattices() bool {
	return slices.ContainsFunc(f.conditions, func(c condition) bool { return c.name == "lattice" })
}

// tests returns the family's tests for one goroutine. Either may be nil.
func (f Family) tests() (quick, slow tree.Test) {
	for _, c := range f.conditions {
		if c.quick != nil {
			quick = both(quick, c.quick)
		} else {
			slow = both(slow, c.slow())
		}
	}
	return quick, slow
}

func both(first, second tree.Test) tree.Test {
	if first == nil {
		return second
	}
	if second == nil {
		return first
	}
	return func(down []poset.Set) bool { return first(down) && second(down) }
}

// sure drops an error that posets of a catalog's sizes never give.
func sure[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func borrow(indices []poset.Set) poset.Poset { return sure(poset.Borrow(indices)) }
