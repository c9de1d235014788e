package poset_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/posetdb/posetdb/internal/naive"
	"github.com/posetdb/posetdb/poset"
)

func factorial(n int64) *big.Int { return new(big.Int).MulRange(1, n) }

func TestCountsForLargePosetsAgreeOnSmallOnes(t *testing.T) {
	t.Parallel()
	r := seeded(17)
	posets := classesUpTo(6)
	for i := range 150 {
		posets = append(posets, sample(r, 7+i%9), must(poset.DisjointSum(sample(r, 3+i%5), sample(r, 2+i%7))))
	}
	var a poset.Analysis
	for _, class := range posets {
		p := naive.Shuffle(r, class)
		expect(t, &a, p, map[string]string{
			"linear_extensions":   must(p.CountLinearExtensions()).String(),
			"balanced_extensions": must(p.BalancedBySplitting()).String(),
		})
		same(t, "balanced by pairs in "+p.String(), p.BalancedByPairs(), a.Value(column("balanced_extensions")).String())
	}
}

// A chain on top takes a poset past the sizes of a catalog, and changes none of these.
func TestLargePosetsAgreeWithTheirSmallSummands(t *testing.T) {
	t.Parallel()
	r := seeded(18)
	var a poset.Analysis
	for i := range 150 {
		p := sample(r, 2+i%13)
		if i%5 == 0 {
			p = repeated(poset.DisjointSum, sample(r, 4), 2+i%2)
		}
		small, want := row(&a, p), map[string]string{}
		for _, name := range []string{
			"aut_order", "twin_symmetries", "quotient_symmetries", "linear_extensions", "natural_labelings", "balanced_extensions",
			"balance", "width", "maximal_chains", "dimension", "rigid", "graded", "series_parallel", "interval_order", "three_plus_one_free",
		} {
			want[name] = small[name]
		}
		for _, name := range []string{"ideals", "extension_orbits", "height", "summands", "twin_count"} {
			want[name] = strconv.Itoa(must(strconv.Atoi(small[name])) + 50)
		}
		expect(t, &a, must(poset.OrdinalSum(p, poset.Chain(50))), want)
	}
}

func TestSymmetricPosetsOfTheLargestSize(t *testing.T) {
	t.Parallel()
	var a poset.Analysis
	expect(t, &a, poset.Antichain(64), map[string]string{
		"class": poset.Antichain(64).String(), "aut_order": factorial(64).String(), "linear_extensions": factorial(64).String(),
		"ideals": "18446744073709551616", "extension_orbits": "65", "labelings": "1", "mobius": "63", "balance": "0.5",
	})
	expect(t, &a, repeated(poset.DisjointSum, poset.Chain(2), 32), map[string]string{
		"class": circulant(32, 0).String(), "aut_order": factorial(32).String(), "ideals": "1853020188851841",
		"linear_extensions": new(big.Int).Rsh(factorial(64), 32).String(), "self_dual": "1", "balance": "0.5",
	})
	expect(t, &a, standardExample(32), map[string]string{"aut_order": factorial(32).String(), "dimension": "32", "balance": "0.5"})
	expect(t, &a, repeated(poset.OrdinalSum, poset.Antichain(4), 16), map[string]string{"maximal_chains": "4294967296", "mobius": "-43046721"})
	// The linear extensions of a square grid are the standard Young tableaux (OEIS A039622).
	expect(t, &a, repeated(poset.Product, poset.Chain(8), 2), map[string]string{"linear_extensions": "22081374992701950398847674830857600"})
}

func TestWhatIsOutOfReachIsMarked(t *testing.T) {
	t.Parallel()
	p := boolean(6)
	expect(t, new(poset.Analysis), p, map[string]string{
		"aut_order": "720", "ideals": "7828354", "dimension": "6", "distributive": "1", "self_dual": "1", "balance": "0.5",
		"linear_extensions": "not computed", "natural_labelings": "not computed", "balanced_extensions": "not computed",
		"extension_orbits": "not computed",
	})
	if _, err := p.IdealOrbits(); !errors.Is(err, poset.ErrOutOfReach) {
		t.Errorf("the orbits of the Boolean lattice give %v, want ErrOutOfReach", err)
	}
}

// rootedTree returns a random tree with its root on top, and the order of its
// group: that of each subtree, times the ways to permute equal ones.
func rootedTree(r *rand.Rand, n int) (tree poset.Poset, shape string, symmetries *big.Int) {
	var shapes []string
	copies := map[string]int64{}
	symmetries = big.NewInt(1)
	for tree.Size() < n-1 {
		subtree, shape, own := rootedTree(r, 1+r.IntN(min(n-1-tree.Size(), 1+n/2)))
		tree, shapes = must(poset.DisjointSum(tree, subtree)), append(shapes, shape)
		copies[shape]++
		symmetries.Mul(symmetries, own.Mul(own, big.NewInt(copies[shape])))
	}
	slices.Sort(shapes)
	return must(tree.Extend(tree.Elements())), fmt.Sprint(shapes), symmetries
}

func TestSymmetriesOutlastTheClass(t *testing.T) {
	t.Parallel()
	r, unnamed := seeded(19), 0
	for range 4 {
		tree, _, want := rootedTree(r, 64)
		var a poset.Analysis
		a.Reset(naive.Shuffle(r, tree))
		same(t, "symmetries of "+tree.String(), a.Value(column("aut_order")), want.String())
		if a.Value(column("class")).Kind() == poset.NotComputed {
			unnamed++
		}
		half, _, _ := rootedTree(r, 32)
		same(t, "a tree beside its dual", value(naive.Shuffle(r, must(poset.DisjointSum(half, half.Dual()))), "self_dual"), "1")
	}
	if unnamed == 0 {
		t.Error("no tree has its class out of reach, so the test needs harder ones")
	}
}
