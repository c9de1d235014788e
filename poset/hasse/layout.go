package hasse

import (
	"cmp"
	"slices"

	"github.com/posetdb/posetdb/poset"
)

// A cell is a place on the layout's grid, with y running up. The layout works
// in integers alone, so that it is the same on every platform.
type cell struct{ x, y int }

const (
	gap   = 4 // the least distance between two elements side by side
	level = 2 // the least rise of an edge; an element may stand between levels
)

// layOut stands the components side by side, the tallest first.
func layOut(g *graph) []cell {
	type piece struct {
		members []int
		cells   []cell
		top     int
		class   poset.Poset
	}
	var pieces []piece
	seen := make([]bool, g.order())
	for v := range seen {
		if seen[v] {
			continue
		}
		var p piece
		p.members = g.reach(v)
		slices.Sort(p.members)
		p.members, p.class = g.canonical(p.members)
		p.cells = layOutConnected(g.induced(p.members))
		for i, w := range p.members {
			seen[w] = true
			p.top = max(p.top, p.cells[i].y)
		}
		pieces = append(pieces, p)
	}
	slices.SortStableFunc(pieces, func(a, b piece) int {
		return cmp.Or(b.top-a.top, len(b.members)-len(a.members), poset.Compare(a.class, b.class))
	})

	grid := make([]cell, g.order())
	left := 0
	for _, p := range pieces {
		low, high := span(p.cells)
		for i, v := range p.members {
			grid[v] = cell{left + p.cells[i].x - low, p.cells[i].y}
		}
		left += high - low + gap
	}
	for _, class := range g.twinClasses() {
		places := make([]cell, len(class))
		for i, v := range class {
			places[i] = grid[v]
		}
		slices.SortFunc(places, func(a, b cell) int { return a.x - b.x })
		for i, v := range class {
			grid[v] = places[i]
		}
	}
	return grid
}

// span returns the least and the greatest x.
func span(cells []cell) (low, high int) {
	low, high = cells[0].x, cells[0].x
	for _, c := range cells {
		low, high = min(low, c.x), max(high, c.x)
	}
	return low, high
}

// canonical puts the sorted members of a component in canonical order, so that
// isomorphic components look alike, and returns their class. A component too
// large to have a copy beside it keeps its order.
func (g *graph) canonical(members []int) ([]int, poset.Poset) {
	if len(members) > poset.MaxSize/2 {
		return members, poset.Poset{}
	}
	indices := make([]poset.Set, len(members))
	for v, below := range g.induced(members).down {
		indices[v] = poset.Singleton(v)
		for _, u := range below {
			indices[v] |= indices[u]
		}
	}
	p, err := poset.Borrow(indices)
	if err != nil {
		return members, poset.Poset{}
	}
	form, err := p.Canonical()
	if err != nil {
		return members, poset.Poset{}
	}
	ordered := make([]int, len(members))
	for i, v := range members {
		ordered[form.Label[i]] = v
	}
	return ordered, form.Poset
}

// What a drawing costs, in percent of its score, if it has one of these merits.
const (
	plainRate    = 100
	halfTurnRate = 85
	parallelRate = 66
	mirrorRate   = 62
)

// layOutConnected fixes the levels, then holds a contest for the places along
// them among drawings with each kind of symmetry, and with none.
func layOutConnected(g *graph) []cell {
	y := g.levels()
	best := make([]int, g.order())
	if chain := slices.Max(y) == level*len(g.edges); !chain {
		s := newSearch(g, y)
		least := int64(unbounded)
		enter := func(rate int64) {
			if s.untangle() {
				rate = plainRate
			}
			if cost := s.total() * rate; cost < least {
				least = cost
				copy(best, s.x)
			}
		}
		for _, mirror := range s.involutions(false) {
			s.run(mirror)
			enter(mirrorRate)
		}
		if s.runParallel() {
			enter(parallelRate)
		}
		// A mirror image without crossings leaves nothing to look for.
		if least == unbounded || s.crossings(best) > 0 {
			for _, turn := range s.involutions(true) {
				s.run(turn)
				enter(halfTurnRate)
			}
			s.run(nil)
			enter(plainRate)
		}
	}

	// Of the drawing and its reflection, take the one numbered more from the left.
	lean := 0
	for v := range best {
		for u := range v {
			if abs(y[u]-y[v]) < level {
				lean += cmp.Compare(best[v], best[u])
			}
		}
	}
	cells := make([]cell, len(best))
	for v, x := range best {
		if lean < 0 {
			x = -x
		}
		cells[v] = cell{x, y[v]}
	}
	return cells
}
