package poset

import (
	"math/big"
	"slices"
	"sync"
)

// Canonical is the canonical form of a poset, with its automorphism group
// factored as ker π ⋊ Im π, where π is the action on the twin classes.
type Canonical struct {
	// Poset is the natural labeling with the least Pascal index set.
	Poset Poset
	// Label gives each element's number in Poset.
	Label []int
	// Generators are automorphisms, in the original labels, that keep the
	// order within each twin class and generate a copy of Im π.
	Generators [][]int
	// TwinSymmetries is the order of ker π.
	TwinSymmetries *big.Int
	// QuotientSymmetries is the order of Im π.
	QuotientSymmetries *big.Int
}

var searches = sync.Pool{New: func() any { return new(search) }}

// Class returns the canonical labeling of p. The only error is ErrOutOfReach.
func (p Poset) Class() (Poset, error) {
	s := searches.Get().(*search)
	defer searches.Put(s)
	if !s.run(p) {
		return Poset{}, ErrOutOfReach
	}
	return s.result().Clone(), nil
}

// Canonical returns the canonical labeling of p and its symmetries. The only
// error is ErrOutOfReach.
func (p Poset) Canonical() (Canonical, error) {
	a := analyze(p)
	s, ok := a.canonical()
	if !ok {
		return Canonical{}, ErrOutOfReach
	}
	c := Canonical{
		Poset:              s.result().Clone(),
		Label:              make([]int, p.Size()),
		TwinSymmetries:     a.twinSymmetries().Big(),
		QuotientSymmetries: s.quotientSymmetries().Big(),
	}
	for position := range c.Label {
		c.Label[s.bestOrder[position]] = position
	}
	for i := range s.generators {
		images := make([]int, p.Size())
		for x := range images {
			images[x] = int(s.generators[i].element[x])
		}
		c.Generators = append(c.Generators, images)
	}
	return c, nil
}

// canonical returns the finished search for the poset, or false if it is out of reach.
func (a *Analysis) canonical() (*search, bool) {
	if !a.knows(factCanonical) {
		a.ownDone = a.own.run(a.p)
	}
	return &a.own, a.ownDone
}

func (a *Analysis) class() Value {
	s, ok := a.canonical()
	if !ok {
		return NotComputedValue()
	}
	return a.key(s.result())
}

// dual returns the canonical labeling of the reversed order, or false if it is out of reach.
func (a *Analysis) dual() (Poset, bool) {
	if !a.knows(factDual) {
		a.scratch = a.p.appendDual(a.scratch[:0])
		a.dualDone = a.other.run(Poset{a.scratch})
		a.dualKey = append(a.dualKey[:0], a.other.result().down...)
	}
	return Poset{a.dualKey}, a.dualDone
}

func (a *Analysis) dualClass() Value {
	dual, ok := a.dual()
	if !ok {
		return NotComputedValue()
	}
	return a.key(dual)
}

func (a *Analysis) selfDual() Value {
	if a.minima() != a.maxima() {
		return FlagValue(false)
	}
	s, ok := a.canonical()
	dual, dualOK := a.dual()
	if !ok || !dualOK {
		return NotComputedValue()
	}
	return FlagValue(slices.Equal(s.result().down, dual.down))
}

func (a *Analysis) quotientSymmetries() Value {
	s, ok := a.canonical()
	if !ok {
		return NotComputedValue()
	}
	return s.quotientSymmetries()
}

func (a *Analysis) autOrder() Value {
	if !a.knows(factAut) {
		a.aut = times(a.twinSymmetries(), a.quotientSymmetries())
	}
	return a.aut
}

func (a *Analysis) rigid() Value {
	if a.hasTwins() {
		return FlagValue(false)
	}
	order := a.autOrder()
	if order.kind == NotComputed {
		return order
	}
	return FlagValue(order.Int() == 1)
}

func (a *Analysis) labelings() Value { return over(factorial(a.size()), a.autOrder()) }
