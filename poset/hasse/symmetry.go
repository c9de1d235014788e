package hasse

import "slices"

// involutions returns a few pairings of the elements that a drawing could show
// as a symmetry: automorphisms for a mirror or, with turned, anti-automorphisms
// for a half turn. An element that is its own partner goes on the axis, so no
// two of them stand side by side.
func (s *search) involutions(turned bool) [][]int {
	m := matcher{search: s, turned: turned, top: slices.Max(s.y), order: s.reach(0), image: make([]int, s.order())}
	m.colour = s.colours(false)
	m.wanted = m.colour
	tries := 3
	if turned {
		m.wanted, tries = s.colours(true), 2
	}
	var found [][]int
	for range tries {
		for v := range m.image {
			m.image[v] = -1
		}
		m.steps = 40 * s.order()
		if !m.extend(0) {
			if m.steps > 0 {
				break // the search was complete
			}
			continue
		}
		if !slices.ContainsFunc(found, func(other []int) bool { return slices.Equal(other, m.image) }) {
			found = append(found, slices.Clone(m.image))
		}
	}
	return found
}

// A matcher builds an involution by backtracking.
type matcher struct {
	*search
	turned         bool
	top            int
	order          []int    // in which elements choose, each after a neighbour
	colour, wanted []uint64 // of each element, and of its image
	image          []int    // -1 where there is none yet
	steps          int      // left before giving up
}

func (m *matcher) extend(i int) bool {
	for i < len(m.order) && m.image[m.order[i]] >= 0 {
		i++
	}
	if i == len(m.order) {
		return true
	}
	v, n := m.order[i], len(m.order)
	height := m.y[v]
	if m.turned {
		height = m.top - height
	}
	for k, first := 0, m.random(n); k < n && m.steps > 0; k++ {
		w := (first + k) % n
		if m.image[w] >= 0 || m.y[w] != height || m.colour[w] != m.wanted[v] {
			continue
		}
		if v == w && slices.ContainsFunc(m.beside[v], func(u int) bool { return m.image[u] == u }) {
			continue
		}
		m.image[v], m.image[w] = w, v
		if m.keepsEdges(v) && m.keepsEdges(w) {
			if m.steps--; m.extend(i + 1) {
				return true
			}
		}
		m.image[v], m.image[w] = -1, -1
	}
	return false
}

// keepsEdges reports whether the edges at v go to edges, as far as is known.
func (m *matcher) keepsEdges(v int) bool {
	up, down := m.up[m.image[v]], m.down[m.image[v]]
	if m.turned {
		up, down = down, up
	}
	within := func(from, to []int) bool {
		return !slices.ContainsFunc(from, func(u int) bool { return m.image[u] >= 0 && !slices.Contains(to, m.image[u]) })
	}
	return within(m.up[v], up) && within(m.down[v], down)
}

// colours tells elements apart by colour refinement, in the graph or in its
// dual. Every isomorphism keeps the colours.
func (g *graph) colours(dual bool) []uint64 {
	up, down := g.up, g.down
	if dual {
		up, down = down, up
	}
	colour, next := make([]uint64, g.order()), make([]uint64, g.order())
	for count := 0; ; {
		for v := range colour {
			next[v] = scramble(colour[v])
			for _, w := range up[v] {
				next[v] += scramble(colour[w] + 1)
			}
			for _, w := range down[v] {
				next[v] += scramble(colour[w] + 2)
			}
		}
		copy(colour, next)
		slices.Sort(next)
		distinct := len(slices.Compact(next))
		if distinct <= count {
			return colour
		}
		count = distinct
	}
}
