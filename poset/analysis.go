package poset

import "math"

// An Analysis computes invariants of one poset at a time. It works out only
// what is asked for, shares the steps that invariants have in common, and
// allocates nothing once it has seen a few posets of a size. The zero value
// analyses the empty poset. It is not safe for concurrent use.
type Analysis struct {
	p     Poset
	known fact
	text  []byte // the unused end of arena
	arena []byte // holds the text values handed out since Reset

	below, above     [MaxSize]Set // strict
	lower, upper     [MaxSize]Set // covers
	twins            []Set
	own, other       search // for the poset itself; for its dual and its twin poset
	ownDone          bool
	dualDone         bool
	dualKey, scratch []Set
	aut, extensions  Value
	balanced         Value
	ideals           []Set
	chainedIdeals    []Set
	seen             []bool
	paths            pathCounts
	realizer         realizer
}

// A fact is an intermediate result that an Analysis keeps.
type fact uint

const (
	factStrictSets fact = 1 << iota
	factCovers
	factTwins
	factCanonical
	factDual
	factAut
	factIdeals
	factExtensions
	factBalanced
)

func analyze(p Poset) *Analysis { return &Analysis{p: p} }

// Reset turns a to the poset p, and ends the life of the values that it has returned.
func (a *Analysis) Reset(p Poset) {
	a.p, a.known, a.text = p, 0, a.arena[:0]
}

// Value returns an invariant of the poset. It is of kind NotComputed only for
// a poset of more than MaxCatalogSize elements.
func (a *Analysis) Value(invariant Invariant) Value { return invariant.compute(a) }

// knows reports whether f is worked out. If not, the caller must now do so.
func (a *Analysis) knows(f fact) bool {
	known := a.known&f != 0
	a.known |= f
	return known
}

func (a *Analysis) size() int { return len(a.p.down) }

// large reports whether counts may pass 64 bits and effort is bounded.
func (a *Analysis) large() bool { return a.size() > MaxCatalogSize }

// keep turns text, which was appended to a.text, into a value.
func (a *Analysis) keep(text []byte) Value {
	if cap(text) != cap(a.text) {
		// The arena was too small. Earlier values keep the old one alive.
		a.arena = make([]byte, 0, 2*cap(a.arena)+cap(text))
		a.text = a.arena
	} else {
		a.text = text[len(text):]
	}
	return BytesValue(text[:len(text):len(text)])
}

func (a *Analysis) key(p Poset) Value { return a.keep(p.AppendKey(a.text)) }

// strictSets returns the elements strictly below and strictly above each element.
func (a *Analysis) strictSets() (below, above []Set) {
	n := a.size()
	if !a.knows(factStrictSets) {
		lower, _ := a.coverSets()
		clear(a.above[:n])
		for y := n - 1; y >= 0; y-- {
			a.below[y] = a.p.down[y] &^ Singleton(y)
			for x := range lower[y].All() {
				a.above[x] |= a.above[y] | Singleton(y)
			}
		}
	}
	return a.below[:n], a.above[:n]
}

// coverSets returns the lower and the upper covers of each element.
func (a *Analysis) coverSets() (lower, upper []Set) {
	n := a.size()
	if !a.knows(factCovers) {
		clear(a.upper[:n])
		for y := range n {
			a.lower[y] = a.p.LowerCovers(y)
			for x := range a.lower[y].All() {
				a.upper[x] |= Singleton(y)
			}
		}
	}
	return a.lower[:n], a.upper[:n]
}

// incomparable returns the elements that are neither at, below nor above x.
// The strict sets must be known.
func (a *Analysis) incomparable(x int) Set {
	return a.p.Elements() &^ (a.p.down[x] | a.above[x])
}

// An effort is the number of steps that a computation may still take. Steps,
// unlike seconds, give the same answer on every machine.
type effort int64

// effortFor returns limit for a large poset, and no limit for one that a catalog can hold.
func effortFor(p Poset, limit effort) effort {
	if p.Size() <= MaxCatalogSize {
		return math.MaxInt64
	}
	return limit
}

func (e *effort) spend(steps int) { *e -= effort(steps) }

func (e *effort) exhausted() bool { return *e < 0 }
