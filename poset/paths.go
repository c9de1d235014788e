package poset

import "slices"

const (
	// maxPathIdeals is the most ideals for which pathCounts keeps its tables.
	maxPathIdeals = 1 << (maxTabledSize - 1)
	// No poset of up to maxTabledSize elements has a parent with more.
	maxTabledSize = 15
)

// pathCounts treats the linear extensions of a parent as paths through its
// lattice of ideals, from the empty ideal to the full one. A child's counts are
// sums of these over the ideals that hold its poset vector, so all children
// share the work.
type pathCounts struct {
	size     int      // of the parent
	edges    []edge   // those of each prefix come first, and those into an ideal before those out of it
	copies   []uint16 // where the latest Grow put each ideal, or 0
	to, from []uint64 // the paths up to each ideal, and on from it
	pairs    pairCounts
}

// An edge is a cover in the lattice of ideals, by their indices.
type edge struct{ lower, upper uint16 }

// zeroed returns n zeros, in the memory of buf if that is enough.
func zeroed[T uint16 | uint32 | uint64 | Set](buf []T, n int) []T {
	buf = slices.Grow(buf[:0], n)[:n]
	clear(buf)
	return buf
}

// countEdges lists the covers in the lattice of the first k elements, whose
// ideals must be listed. Grow joins each ideal to its copy, and copies the edges among them.
func (a *Analysis) countEdges(k int) int {
	q, c := &a.prefixes[k], &a.paths
	if k == 0 || !q.known.learn(factEdges) {
		return q.edges
	}
	old, first := a.countEdges(k-1), a.prefixes[k-1].ideals
	edges, copies := slices.Grow(c.edges[:old], old+q.ideals), zeroed(c.copies, first)
	for i := first; i < q.ideals; i++ {
		source := a.grown.sources[i]
		edges, copies[source] = append(edges, edge{uint16(source), uint16(i)}), uint16(i)
	}
	end := len(edges)
	edges = edges[:cap(edges)]
	for _, e := range edges[:old] {
		edges[end] = edge{copies[e.lower], copies[e.upper]}
		end += oneIf(copies[e.lower] != 0)
	}
	c.edges, c.copies, q.edges = edges, copies, end
	return end
}

func (a *Analysis) countPaths(k int) {
	c, ideals, count := &a.paths, a.countPrefixIdeals(k), a.countEdges(k)
	to, from := zeroed(c.to, ideals), zeroed(c.from, ideals)
	to[0], from[ideals-1] = 1, 1
	for i, up := range c.edges[:count] {
		down := c.edges[count-1-i]
		to[up.upper] += to[up.lower]
		from[down.lower] += from[down.upper]
	}
	c.size, c.to, c.from, c.pairs.ready = k, to, from, false
}

// through adds up the paths through each of the given ideals.
func (c *pathCounts) through(ideals []int32) int64 {
	var total uint64
	for _, i := range ideals {
		total += c.to[i] * c.from[i]
	}
	return int64(total)
}
