package hasse

import (
	"cmp"
	"slices"
)

// A graph holds the covers of a poset that may have more than 64 elements.
// Every edge leads from a smaller number to a larger one.
type graph struct {
	edges    []edge
	up, down [][]int // the neighbours of each element, in increasing order
}

type edge struct{ lower, upper int }

func newGraph(n int) graph {
	return graph{up: make([][]int, n), down: make([][]int, n)}
}

// join adds an edge. Callers add them by lower end, then by upper end.
func (g *graph) join(lower, upper int) {
	g.edges = append(g.edges, edge{lower, upper})
	g.up[lower] = append(g.up[lower], upper)
	g.down[upper] = append(g.down[upper], lower)
}

func (g *graph) order() int { return len(g.up) }

// reach lists the component of v, each element after one of its neighbours.
func (g *graph) reach(v int) []int {
	seen := make([]bool, g.order())
	seen[v] = true
	queue := []int{v}
	for i := 0; i < len(queue); i++ {
		for _, side := range [][]int{g.up[queue[i]], g.down[queue[i]]} {
			for _, w := range side {
				if !seen[w] {
					seen[w] = true
					queue = append(queue, w)
				}
			}
		}
	}
	return queue
}

// component returns the component of v, and the elements that it renumbers.
func (g *graph) component(v int) (*graph, []int) {
	members := g.reach(v)
	slices.Sort(members)
	part := newGraph(len(members))
	for i, u := range members {
		for _, w := range g.up[u] {
			j, _ := slices.BinarySearch(members, w)
			part.join(i, j)
		}
	}
	return &part, members
}

// twinClasses returns the classes of two or more elements that have the same
// covers above and below, in order of their least elements.
func (g *graph) twinClasses() [][]int {
	var classes [][]int
	taken := make([]bool, g.order())
	for v := range taken {
		if taken[v] {
			continue
		}
		class := []int{v}
		for w := v + 1; w < g.order(); w++ {
			if slices.Equal(g.up[v], g.up[w]) && slices.Equal(g.down[v], g.down[w]) {
				taken[w] = true
				class = append(class, w)
			}
		}
		if len(class) > 1 {
			classes = append(classes, class)
		}
	}
	return classes
}

// kinds groups the elements so that no automorphism leaves a group, by colour
// refinement. The order of the groups does not depend on the numbering.
func (g *graph) kinds() [][]int {
	n := g.order()
	colour, next := make([]uint64, n), make([]uint64, n)
	for count := 0; ; {
		for v := range n {
			next[v] = scramble(colour[v])
			for _, w := range g.up[v] {
				next[v] += scramble(colour[w] + 1)
			}
			for _, w := range g.down[v] {
				next[v] += scramble(colour[w] + 2)
			}
		}
		copy(colour, next)
		slices.Sort(next)
		distinct := len(slices.Compact(next))
		if distinct <= count {
			break
		}
		count = distinct
	}
	sorted := identity(n)
	slices.SortStableFunc(sorted, func(v, w int) int { return cmp.Compare(colour[v], colour[w]) })
	return runs(sorted, func(v, w int) bool { return colour[v] == colour[w] })
}

// scramble is the output function of SplitMix64.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func identity(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// runs cuts a list wherever two neighbours are not the same.
func runs(list []int, same func(v, w int) bool) [][]int {
	var all [][]int
	start := 0
	for i := range list {
		if i+1 == len(list) || !same(list[i], list[i+1]) {
			all = append(all, list[start:i+1:i+1])
			start = i + 1
		}
	}
	return all
}

func abs(x int) int { return max(x, -x) }

// heights returns the number of edges in a longest chain below each element.
func (g *graph) heights() []int {
	height := make([]int, g.order())
	for _, e := range g.edges {
		height[e.upper] = max(height[e.upper], height[e.lower]+1)
	}
	return height
}
