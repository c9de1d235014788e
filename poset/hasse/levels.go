package hasse

import (
	"math"
	"slices"
)

// levels returns heights for a connected graph that make the sum of the squared
// rises of its edges least. So a ranked poset stands on its ranks, and the short
// side of a pentagon is spread evenly along the long one. No step depends on the
// numbering, so automorphisms keep the heights.
func (g *graph) levels() []int {
	y := g.heights()
	for v := range y {
		y[v] *= level
	}
	slack := func(e edge) bool { return y[e.upper]-y[e.lower] > level }
	for slices.ContainsFunc(g.edges, slack) {
		rising := g.bestToRaise(y)
		if len(rising) == 0 {
			break
		}
		for _, v := range rising {
			y[v]++
		}
	}
	bottom, top := slices.Min(y), slices.Max(y)
	for v := range y {
		// An end just short of the bottom or the top looks like a slip of the pen.
		switch {
		case len(g.down[v]) == 0 && y[v] == bottom+1:
			y[v] = bottom
		case len(g.up[v]) == 0 && y[v] == top-1:
			y[v] = top
		}
		y[v] -= bottom
	}
	return y
}

// bestToRaise returns the smallest set whose rising by one lowers the sum of
// squares most. An edge of rise r adds 1+2r if its upper end alone rises, and
// 1-2r if its lower end does, which makes the set one side of a minimum cut.
func (g *graph) bestToRaise(y []int) []int {
	n := g.order()
	source, sink := n, n+1
	room := make([][]int, n+2)
	for v := range room {
		room[v] = make([]int, n+2)
	}
	for _, e := range g.edges {
		rise := y[e.upper] - y[e.lower]
		room[source][e.lower] += 2 * rise
		room[e.upper][sink] += 2 * rise
		room[e.upper][e.lower], room[e.lower][e.upper] = 1, 1
		if rise == level {
			room[e.lower][e.upper] = math.MaxInt32 / 2
		}
	}
	from, queue := make([]int, n+2), make([]int, 0, n+2)
	for {
		for v := range from {
			from[v] = -1
		}
		from[source], queue = source, append(queue[:0], source)
		for i := 0; i < len(queue) && from[sink] < 0; i++ {
			for w, free := range room[queue[i]] {
				if free > 0 && from[w] < 0 {
					from[w], queue = queue[i], append(queue, w)
				}
			}
		}
		if from[sink] < 0 {
			return queue[1:]
		}
		flow := math.MaxInt32
		for v := sink; v != source; v = from[v] {
			flow = min(flow, room[from[v]][v])
		}
		for v := sink; v != source; v = from[v] {
			room[from[v]][v] -= flow
			room[v][from[v]] += flow
		}
	}
}
