package naive

import (
	"slices"

	"github.com/posetdb/posetdb/poset"
)

// largest returns the size of a largest set whose members are pairwise
// comparable, or pairwise incomparable.
func largest(p poset.Poset, chain bool) int {
	size := 0
	for _, s := range subsets(p, func(s poset.Set, x, y int) bool { return x == y || !s.Has(y) || related(p, x, y) == chain }) {
		size = max(size, s.Len())
	}
	return size
}

// components counts the connected components of a graph on the elements.
func components(p poset.Poset, adjacent func(x, y int) bool) int {
	seen := make([]bool, p.Size())
	var visit func(x int)
	visit = func(x int) {
		seen[x] = true
		for y := range seen {
			if !seen[y] && adjacent(x, y) {
				visit(y)
			}
		}
	}
	count := 0
	for x := range seen {
		if !seen[x] {
			count++
			visit(x)
		}
	}
	return count
}

// summands counts the nonempty sets that lie wholly below the other elements:
// one ends at each part of the finest ordinal sum.
func summands(p poset.Poset) int {
	return len(subsets(p, func(s poset.Set, x, y int) bool { return s.Has(y) || p.Less(x, y) })) - 1
}

// maximalChainLengths returns the number of elements of each maximal chain.
func maximalChainLengths(p poset.Poset) []int {
	var lengths []int
	var climb func(x, length int)
	climb = func(x, length int) {
		if maximal(p, x) {
			lengths = append(lengths, length)
		}
		for _, y := range where(p, func(y int) bool { return covered(p, x, y) }) {
			climb(y, length+1)
		}
	}
	for _, x := range where(p, func(x int) bool { return minimal(p, x) }) {
		climb(x, 1)
	}
	return lengths
}

// mobius returns μ(bottom, top) by Hall's theorem: the chains between them,
// counted with the sign of their length.
func mobius(p poset.Poset) int {
	sum := 0
	for _, chain := range subsets(p, func(s poset.Set, x, y int) bool { return !s.Has(y) || related(p, x, y) }) {
		sum += chain.Len()%2*2 - 1
	}
	return sum
}

func coreSize(p poset.Poset) int {
	for x := range p.Size() {
		lower := where(p, func(y int) bool { return covered(p, y, x) })
		upper := where(p, func(y int) bool { return covered(p, x, y) })
		if len(lower) == 1 || len(upper) == 1 {
			return coreSize(Relabel(p, where(p, func(y int) bool { return y != x })))
		}
	}
	return p.Size()
}

// ranked spreads a rank from one element of each component, then checks every cover.
func ranked(p poset.Poset) bool {
	rank := map[int]int{}
	var spread func(x, r int)
	spread = func(x, r int) {
		if _, done := rank[x]; done {
			return
		}
		rank[x] = r
		for y := range p.Size() {
			if covered(p, x, y) {
				spread(y, r+1)
			} else if covered(p, y, x) {
				spread(y, r-1)
			}
		}
	}
	for x := range p.Size() {
		spread(x, 0)
	}
	return everyPair(p, func(x, y int) bool { return !covered(p, x, y) || rank[y] == rank[x]+1 })
}

// bounds returns the table of greatest lower bounds under leq, or nil if a pair has none.
func bounds(p poset.Poset, leq func(x, y int) bool) [][]int {
	table := make([][]int, p.Size())
	for x := range table {
		for y := range table {
			lower := where(p, func(z int) bool { return leq(z, x) && leq(z, y) })
			greatest := slices.IndexFunc(lower, func(z int) bool {
				return !slices.ContainsFunc(lower, func(w int) bool { return !leq(w, z) })
			})
			if greatest < 0 {
				return nil
			}
			table[x] = append(table[x], lower[greatest])
		}
	}
	return table
}

func everyTriple(p poset.Poset, holds func(x, y, z int) bool) bool {
	return every(p, func(x int) bool { return everyPair(p, func(y, z int) bool { return holds(x, y, z) }) })
}
