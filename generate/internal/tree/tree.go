// Package tree moves through the paper's tree of extensions, in which the
// children of a poset add one maximal element each.
//
// Dropping the last index of a canonical key leaves a canonical key, so the
// classes form a subtree. A depth-first walk that keeps only canonical children
// meets each class once, in catalog order, and needs no table of posets seen.
package tree

import (
	"slices"

	"github.com/posetdb/posetdb/poset"
)

const maxDepth = poset.MaxCatalogSize

// A Test reports whether a poset belongs to a family, given that the poset
// without its last element does.
type Test func(indices []poset.Set) bool

// Config says which tree a Cursor moves through.
type Config struct {
	Natural bool // all naturally labeled posets, rather than the canonical ones
	ByWords bool // with Natural: children in the order of the paper's Next
	// Quick and Slow prune the tree, before and after the test for being canonical. Either may be nil.
	Quick, Slow Test
}

// A Cursor stands on one poset of the tree, at first the empty one.
type Cursor struct {
	Config
	n      int
	key    [maxDepth + 1]poset.Set
	frames [maxDepth + 1]frame
	search search
}

// A frame is what the cursor knows about the poset of one size on its path.
type frame struct {
	// candidates are the poset vectors that may give a child, in order.
	candidates []candidate
	searchFrame
}

// A candidate is a poset vector, and in its top bit the mark tied.
type candidate uint32

// tied marks a vector whose least mask equals the key's at some node of the search.
const tied candidate = 1 << 31

func (c candidate) vector() uint32 { return uint32(c &^ tied) }

// New returns a cursor on the empty poset.
func New(config Config) *Cursor {
	c := &Cursor{Config: config}
	c.frames[0].candidates = []candidate{0}
	c.frames[0].leaves = []node{{}}
	c.search.limit = nodeLimit
	return c
}

// Indices returns the Pascal index set of the poset, valid until the cursor moves.
func (c *Cursor) Indices() []poset.Set { return c.key[:c.n] }

// Candidates returns the number of poset vectors that may give a child.
func (c *Cursor) Candidates() int { return len(c.frames[c.n].candidates) }

// Breadth estimates the number of children, without testing them for being canonical.
func (c *Cursor) Breadth() int {
	if c.Quick == nil {
		return c.Candidates()
	}
	breadth := 0
	for _, candidate := range c.frames[c.n].candidates {
		if c.Quick(c.child(candidate)) {
			breadth++
		}
	}
	return breadth
}

func (c *Cursor) child(candidate candidate) []poset.Set {
	c.key[c.n] = poset.Set(candidate.vector()) | poset.Singleton(c.n)
	return c.key[:c.n+1]
}

// Accepts reports whether the i-th candidate gives a child.
func (c *Cursor) Accepts(i int) bool { return c.accepts(&c.frames[c.n], c.frames[c.n].candidates[i]) }

func (c *Cursor) accepts(f *frame, candidate candidate) bool {
	return f.takesLowestTwins(candidate.vector()) &&
		(c.Quick == nil || c.Quick(c.child(candidate))) &&
		(c.Natural || c.isCanonical(f, candidate)) &&
		(c.Slow == nil || c.Slow(c.child(candidate)))
}

// Push moves to the child that the i-th candidate gives. Its own candidates
// come by the paper's Grow: the ideals without the new element, then a copy,
// with it, of those that hold all below it.
func (c *Cursor) Push(i int) {
	parent, child := &c.frames[c.n], &c.frames[c.n+1]
	chosen := parent.candidates[i]
	c.child(chosen)
	var list []candidate
	if c.Natural {
		list = append(child.candidates[:0], parent.candidates...)
	} else {
		// The masks of a canonical key never decrease, so earlier candidates are out for good.
		c.extendSearch(parent, child, chosen)
		list = c.appendSurvivors(child.candidates[:0], parent, child, parent.candidates[i:])
	}
	vector, element := candidate(chosen.vector()), candidate(1)<<uint(c.n)
	later := parent.candidates[i:]
	list = slices.Grow(list, len(later))
	end := len(list)
	list = list[:end+len(later)]
	for _, ideal := range later {
		list[end] = ideal&^tied | element
		if vector&^ideal == 0 {
			end++
		}
	}
	child.candidates = list[:end]
	if c.ByWords {
		slices.SortFunc(child.candidates, func(a, b candidate) int { return poset.CompareWords(poset.Set(a), poset.Set(b)) })
	}
	c.n++
}

// Pop moves to the parent.
func (c *Cursor) Pop() { c.n-- }

// Seek moves to a poset of the tree.
func (c *Cursor) Seek(indices []poset.Set) {
	shared := 0
	for shared < min(c.n, len(indices)) && c.key[shared] == indices[shared] {
		shared++
	}
	for c.n = shared; c.n < len(indices); {
		vector := uint32(indices[c.n] &^ poset.Singleton(c.n))
		c.Push(slices.IndexFunc(c.frames[c.n].candidates, func(k candidate) bool { return k.vector() == vector }))
	}
}

// Count returns the number of descendants of the given size.
func (c *Cursor) Count(size int) uint64 {
	if c.n == size {
		return 1
	}
	var count uint64
	f := &c.frames[c.n]
	for i, candidate := range f.candidates {
		switch {
		case !c.accepts(f, candidate):
		case c.n+1 == size:
			count++
		default:
			c.Push(i)
			count += c.Count(size)
			c.Pop()
		}
	}
	return count
}

// Visit yields the Pascal index set of each descendant of the given size, in
// order, and reports whether it got to the end.
func (c *Cursor) Visit(size int, yield func(indices []poset.Set) bool) bool {
	if c.n == size {
		return yield(c.Indices())
	}
	f := &c.frames[c.n]
	for i, candidate := range f.candidates {
		more := true
		switch {
		case !c.accepts(f, candidate):
		case c.n+1 == size:
			more = yield(c.child(candidate))
		default:
			c.Push(i)
			more = c.Visit(size, yield)
			c.Pop()
		}
		if !more {
			return false
		}
	}
	return true
}
