package poset

import "math/big"

// pathCounts counts linear extensions as paths through the lattice of ideals,
// from the empty ideal to the full one. Its tables are indexed by ideal, so it
// serves posets of up to MaxCatalogSize elements.
type pathCounts struct {
	to, from []int64  // paths from the empty ideal to each ideal; from each to the full one
	maximal  []uint32 // the elements that can leave each ideal, in the order of the list of ideals
	before   [MaxCatalogSize][MaxCatalogSize]int64
}

// idealList returns the ideals of a poset that is not large, in increasing order.
func (a *Analysis) idealList() []Set {
	if !a.knows(factIdeals) {
		a.ideals = a.p.appendGrown(a.ideals[:0])
	}
	return a.ideals
}

func (a *Analysis) idealCount() Value {
	if a.large() {
		return bounded(a.p.CountIdeals())
	}
	return IntValue(int64(len(a.idealList())))
}

func (a *Analysis) linearExtensions() Value {
	switch {
	case a.knows(factExtensions):
	case a.large():
		a.extensions = bounded(a.p.CountLinearExtensions())
	default:
		a.extensions = IntValue(a.paths.countUpward(a.p, a.idealList()))
	}
	return a.extensions
}

func (c *pathCounts) countUpward(p Poset, ideals []Set) int64 {
	if len(c.to) < 1<<p.Size() {
		c.to, c.from = make([]int64, 1<<p.Size()), make([]int64, 1<<p.Size())
	}
	to := c.to
	to[0], c.maximal = 1, append(c.maximal[:0], 0)
	for _, ideal := range ideals[1:] {
		var paths int64
		var maximal Set
		for rest := ideal; rest != 0; {
			x := rest.Max()
			rest &^= p.down[x]
			maximal |= Singleton(x)
			paths += to[ideal&^Singleton(x)]
		}
		to[ideal], c.maximal = paths, append(c.maximal, uint32(maximal))
	}
	return to[p.Elements()]
}

func (a *Analysis) naturalLabelings() Value { return over(a.linearExtensions(), a.autOrder()) }

func (a *Analysis) balancedExtensions() Value {
	switch {
	case a.knows(factBalanced):
	case a.hasTwins():
		// Swapping two twins pairs off the extensions, and no pair can do better than half.
		a.balanced = over(a.linearExtensions(), IntValue(2))
	case a.large():
		a.balanced = bounded(a.p.balancedExtensionsLarge())
	default:
		a.balanced = IntValue(a.mostBalancedPair())
	}
	return a.balanced
}

// mostBalancedPair runs through the ideals downward. The extensions that add x
// to an ideal without y are those that put x before y.
func (a *Analysis) mostBalancedPair() int64 {
	total, ideals, c := a.linearExtensions().Int(), a.idealList(), &a.paths
	a.strictSets()
	var later [MaxCatalogSize]Set // the incomparable elements with greater numbers
	for x := range a.size() {
		later[x] = a.incomparable(x) &^ FirstN(x)
		clear(c.before[x][:a.size()])
	}
	for _, ideal := range ideals {
		c.from[ideal] = 0
	}
	c.from[a.p.Elements()] = 1
	for i := len(ideals) - 1; i > 0; i-- {
		ideal := ideals[i]
		onward := c.from[ideal]
		for x := range Set(c.maximal[i]).All() {
			smaller := ideal &^ Singleton(x)
			c.from[smaller] += onward
			through, before := c.to[smaller]*onward, &c.before[x]
			for y := range (later[x] &^ ideal).All() {
				before[y] += through
			}
		}
	}
	var best int64
	for x := range a.size() {
		for y := range later[x].All() {
			best = max(best, min(c.before[x][y], total-c.before[x][y]))
		}
	}
	return best
}

func (a *Analysis) balance() Value {
	if a.hasTwins() {
		return RealValue(0.5)
	}
	part, whole := a.balancedExtensions(), a.linearExtensions()
	switch {
	case part.kind == NotComputed || whole.kind == NotComputed:
		return NotComputedValue()
	case part.Equal(IntValue(0)):
		return Value{}
	case whole.kind == Integer:
		return RealValue(float64(part.Int()) / float64(whole.Int())) // as the catalog's view divides
	}
	ratio, _ := new(big.Rat).SetFrac(part.Big(), whole.Big()).Float64()
	return RealValue(ratio)
}
