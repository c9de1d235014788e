package poset_test

import (
	"testing"

	"github.com/posetdb/posetdb/internal/naive"
	"github.com/posetdb/posetdb/poset"
)

func checkDimension(t *testing.T, a *poset.Analysis, p poset.Poset, want int) {
	t.Helper()
	for k := max(want-2, 0); k <= want+1; k++ {
		a.Reset(p)
		if got := must(a.DimensionAtMost(k)); got != (want <= k) {
			t.Errorf("%v has dimension %d, but DimensionAtMost(%d) is %v", p, want, k, got)
		}
	}
	a.Reset(p)
	if got := a.Value(column("dimension")); got.Int() != int64(want) {
		t.Errorf("the dimension of %v is %v, want %d", p, got, want)
	}
}

func TestKnownDimensions(t *testing.T) {
	t.Parallel()
	var a poset.Analysis
	for n := 2; n <= 32; n++ {
		checkDimension(t, &a, standardExample(n), n)
		checkDimension(t, &a, poset.Antichain(2*n), 2)
		checkDimension(t, &a, poset.Chain(2*n), 1)
		checkDimension(t, &a, fence(2*n), 2)
		checkDimension(t, &a, crown(n), min(n, 3))
	}
	for k := 1; k <= 6; k++ {
		checkDimension(t, &a, boolean(k), k)
	}
	checkDimension(t, &a, repeated(poset.Product, poset.Chain(4), 3), 3)
	// Trotter's crown S(n, k) has n+k minima, each maximum missing k+1 in a row, and dimension ⌈2(n+k)/(k+2)⌉.
	for m := 3; m <= 10; m++ {
		for k := 0; k <= m-3; k++ {
			checkDimension(t, &a, bipartite(m, m, func(x, y int) bool { return (x-y+m)%m > k }), (2*m+k+1)/(k+2))
		}
	}
}

// Dimensions above 3 are rare, so the samples are standard examples with a few
// relations changed, followed by some of their extensions.
func TestDimensionNearStandardExamples(t *testing.T) {
	t.Parallel()
	r, seen := seeded(7), map[int]int{}
	var a, siblings poset.Analysis
	for i := range 120 {
		p := naive.Shuffle(r, bipartite(4+i%2, 3+i%3+i/100, func(x, y int) bool { return x != y != (r.IntN(12) == 0) }))
		for range 4 {
			child := must(p.Extend(p.Closure(poset.Set(r.Uint64()&r.Uint64()) & p.Elements())))
			want := naive.Dimension(child)
			seen[want]++
			checkDimension(t, &a, child, want)
			if siblings.Reset(child); siblings.Value(column("dimension")).Int() != int64(want) {
				t.Errorf("the dimension of %v is not %d after its siblings", child, want)
			}
		}
	}
	for dimension := 2; dimension <= 5; dimension++ {
		if seen[dimension] == 0 {
			t.Errorf("no sample has dimension %d", dimension)
		}
	}
}
