package tree

import (
	"math/bits"

	"github.com/posetdb/posetdb/poset"
)

// This file decides whether a child is canonical without searching it afresh.
//
// The search of poset.Canonical, run on a canonical poset, visits the partial
// labelings that tie with its key. A new maximal element can be placed only on
// the last level or after it, so the child's search is the parent's, plus
// whatever placing that element at one of those nodes leads to. The cursor
// therefore keeps the nodes of the last level and the leaves, hands them from
// parent to child, and tests each poset vector once against each node.

// nodeLimit bounds the nodes kept or visited for one poset. The few posets with
// more symmetry than that, and their descendants, go to poset.Class, which prunes by it.
const nodeLimit = 4096

// A node is a partial labeling: cells of elements, each on a run of positions.
type node struct {
	placed uint32
	count  uint8 // of cells
	starts [maxDepth]uint8
	cells  [maxDepth]uint32
}

// least returns the least mask that the set can have under the labeling.
func (nd *node) least(set uint32) uint32 {
	var mask uint32
	for i, cell := range nd.cells[:nd.count] {
		mask |= (1<<(uint(bits.OnesCount32(cell&set))&31) - 1) << (nd.starts[i] & 31)
	}
	return mask
}

func (nd *node) position() int { return bits.OnesCount32(nd.placed) }

// place adds a group of elements as a new cell, and splits the others by its down-set.
func (nd *node) place(members, below uint32) {
	count := nd.count
	for i, cell := range nd.cells[:count] {
		if in := cell & below; in != 0 && in != cell {
			nd.cells[i] = in
			nd.cells[count], nd.starts[count] = cell&^in, nd.starts[i]+uint8(bits.OnesCount32(in))
			count++
		}
	}
	nd.cells[count], nd.starts[count] = members, uint8(nd.position())
	nd.count, nd.placed = count+1, nd.placed|members
}

// A searchFrame is the part of one poset's search that its children need.
type searchFrame struct {
	first, end  int    // its inner nodes on the last level, in search.nodes
	leaves      []node // one for each element of Im π
	last        uint32 // the strict down-set of the last element
	groupStarts uint32 // the elements whose strict down-set differs from the one before
	twinned     uint32 // the elements that are twins of the one before
	levelStart  uint   // the first element of the last level
	plain       bool   // the nodes were too many to keep
}

// takesLowestTwins reports whether the vector takes the lowest elements of each twin class, as a canonical child's must.
func (f *searchFrame) takesLowestTwins(vector uint32) bool { return (vector&f.twinned)>>1&^vector == 0 }

// search is the working state for one child.
type search struct {
	nodes       []node // a stack that the frames share
	below       [maxDepth + 1]uint32
	all         uint32
	groupStarts uint32 // with a bit past the last element
	record      *searchFrame
	limit, left int
}

// begin turns the search to the child of f by the vector, and returns the first element of its last group.
func (c *Cursor) begin(f *frame, vector uint32, record *searchFrame) int {
	s := &c.search
	s.below[c.n], s.all, s.record, s.left = vector, 2<<uint(c.n)-1, record, s.limit
	starts := f.groupStarts
	if c.n == 0 || vector != f.last {
		starts |= 1 << uint(c.n)
	}
	s.groupStarts = starts | 2<<uint(c.n)
	return bits.Len32(starts) - 1
}

func (s *search) groupSize(first int) int {
	return bits.TrailingZeros32(s.groupStarts>>uint(first+1)) + 1
}

// try places the group that starts at the element first after the node, if it
// ties with the key there. It reports false if that leads to a lesser key.
func (s *search) try(nd *node, first int) bool {
	position := nd.position()
	if mask := nd.least(s.below[first]); mask != s.below[position] {
		return mask > s.below[position]
	}
	size := s.groupSize(first)
	if want := s.groupSize(position); size != want {
		return size < want
	}
	members := (uint32(1)<<uint(size) - 1) << uint(first)
	if s.record == nil && nd.placed|members == s.all {
		return true
	}
	if s.left--; s.left < 0 {
		return false
	}
	next := *nd
	next.place(members, s.below[first])
	switch {
	case s.record == nil:
	case next.placed == s.all:
		s.record.leaves = append(s.record.leaves, next)
	default:
		s.nodes = append(s.nodes, next)
	}
	for rest := s.groupStarts & s.all &^ next.placed; rest != 0; rest &= rest - 1 {
		if !s.try(&next, bits.TrailingZeros32(rest)) {
			return false
		}
	}
	return true
}

func (s *search) tryAll(nodes []node, first int) bool {
	for i := range nodes {
		if !s.try(&nodes[i], first) {
			return false
		}
	}
	return true
}

// isCanonical tests a candidate that takes the lowest twins.
func (c *Cursor) isCanonical(f *frame, candidate candidate) bool {
	if f.plain {
		return c.isOwnClass(candidate)
	}
	vector := candidate.vector()
	if len(f.leaves) > 1 && vector != f.last {
		for i := range f.leaves {
			if f.leaves[i].least(vector) < vector {
				return false
			}
		}
	}
	if candidate&tied == 0 {
		return true
	}
	s := &c.search
	return s.tryAll(s.nodes[f.first:f.end], c.begin(f, vector, nil)) || s.left < 0 && c.isOwnClass(candidate)
}

func (c *Cursor) isOwnClass(candidate candidate) bool {
	child, err := poset.Borrow(c.child(candidate))
	if err != nil {
		panic(err) // a candidate is an ideal
	}
	class, err := child.Class()
	return err == nil && class.Equal(child)
}

// extendSearch fills in the search of a canonical child from its parent's.
func (c *Cursor) extendSearch(parent, child *frame, chosen candidate) {
	s, vector, element := &c.search, chosen.vector(), uint32(1)<<uint(c.n)
	first := c.begin(parent, vector, &child.searchFrame)
	child.searchFrame = searchFrame{
		first: parent.first, end: parent.end, leaves: child.leaves[:0], levelStart: parent.levelStart, plain: parent.plain,
		last: vector, groupStarts: s.groupStarts & s.all, twinned: parent.twinned &^ (vector ^ vector<<1),
	}
	if first < c.n {
		child.twinned |= element
	}
	if vector>>parent.levelStart != 0 {
		child.first, child.levelStart = parent.end, uint(c.n)
	}
	if parent.plain {
		return
	}
	s.nodes = s.nodes[:parent.end]
	if first == c.n {
		s.nodes = append(s.nodes, parent.leaves...)
		s.tryAll(parent.leaves, first)
	}
	if chosen&tied != 0 {
		s.tryAll(s.nodes[parent.first:parent.end], first)
	}
	child.end = len(s.nodes)
	if s.left < 0 || child.end-child.first > s.limit {
		child.plain, child.end = true, parent.end
	}
}

// appendSurvivors appends those of the parent's candidates, from the chosen one
// on, that no new node of the child's search rules out.
func (c *Cursor) appendSurvivors(list []candidate, parent, child *frame, candidates []candidate) []candidate {
	s := &c.search
	fresh := s.nodes[parent.end:child.end]
	// A lone new node is as a rule the parent's own labeling, which leaves a vector with the lowest twins as it is.
	onlyOwn := len(fresh) == 1 && fresh[0].position() == c.n && child.groupStarts>>uint(c.n) != 0
	list = append(list, candidates[0]|tied)
	for i, candidate := range candidates[1:] {
		vector := candidate.vector()
		if vector>>child.levelStart != 0 {
			return append(list, candidates[1+i:]...) // these start a new level
		}
		survives := true
		if !onlyOwn || !parent.takesLowestTwins(vector) {
			for k := 0; k < len(fresh) && survives; k++ {
				mask, want := fresh[k].least(vector), s.below[fresh[k].position()]
				if survives = mask >= want; mask == want {
					candidate |= tied
				}
			}
		}
		if survives {
			list = append(list, candidate)
		}
	}
	return list
}
