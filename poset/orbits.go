package poset

import (
	"math/big"
	"slices"
)

// An Orbit is an orbit of the automorphism group on the poset vectors.
type Orbit struct {
	Least Set      // its least vector
	Size  *big.Int // how many vectors it has
}

// maxOrbitIdeals bounds the ideals of a large poset that are sorted into orbits.
const maxOrbitIdeals = 1 << 18

// IdealOrbits returns the orbits of the automorphism group on the poset
// vectors, ordered by least vector. The only error is ErrOutOfReach.
func (p Poset) IdealOrbits() ([]Orbit, error) {
	var orbits []Orbit
	err := analyze(p).VisitOrbits(func(least Set, size Value) {
		orbits = append(orbits, Orbit{least, size.Big()})
	})
	return orbits, err
}

// VisitOrbits is IdealOrbits without the allocations: it calls visit with the
// least vector and the size of each orbit.
func (a *Analysis) VisitOrbits(visit func(least Set, size Value)) error {
	return a.quotientOrbits(func(least Set, length int) {
		size := IntValue(int64(length))
		for _, class := range a.twinClasses() {
			// Multiplying by the binomial coefficient one factor at a time keeps every quotient whole.
			for k := range (class & least).Len() {
				size = over(times(size, IntValue(int64(class.Len()-k))), IntValue(int64(k+1)))
			}
		}
		visit(least, size)
	})
}

// chainedTwins returns the poset with each twin class made a chain. Its ideals
// take the lowest members of each class, so they are the least vectors of the
// orbits of ker π, and Im π permutes them.
func (a *Analysis) chainedTwins() Poset {
	a.scratch = append(a.scratch[:0], a.p.down...)
	for _, class := range a.twinClasses() {
		for x := range class.All() {
			a.scratch[x] |= class & FirstN(x)
		}
	}
	return Poset{a.scratch}
}

// quotientOrbits visits the orbits of Im π on the ideals of chainedTwins.
func (a *Analysis) quotientOrbits(visit func(least Set, length int)) error {
	s, ok := a.canonical()
	if !ok {
		return ErrOutOfReach
	}
	chained := a.chainedTwins()
	if a.large() {
		if count, err := chained.CountIdeals(); err != nil || count.Cmp(big.NewInt(maxOrbitIdeals)) > 0 {
			return ErrOutOfReach
		}
	}
	ideals := chained.appendGrown(a.chainedIdeals[:0])
	a.chainedIdeals = ideals
	a.seen = append(a.seen[:0], make([]bool, len(ideals))...)
	for i, least := range ideals {
		if a.seen[i] {
			continue
		}
		a.seen[i] = true
		orbit := append(a.scratch[:0], least)
		for k := 0; k < len(orbit); k++ {
			for g := range s.generators {
				var image Set
				for x := range orbit[k].All() {
					image |= Singleton(int(s.generators[g].element[x]))
				}
				if j, _ := slices.BinarySearch(ideals, image); !a.seen[j] {
					a.seen[j] = true
					orbit = append(orbit, image)
				}
			}
		}
		a.scratch = orbit
		visit(least, len(orbit))
	}
	return nil
}

func (a *Analysis) extensionOrbits() Value {
	s, ok := a.canonical()
	switch {
	case !ok:
		return NotComputedValue()
	case len(s.generators) > 0:
		var count int64
		if a.quotientOrbits(func(Set, int) { count++ }) != nil {
			return NotComputedValue()
		}
		return IntValue(count)
	case !a.hasTwins():
		return a.idealCount()
	case a.large():
		return bounded(a.chainedTwins().CountIdeals())
	}
	a.chainedIdeals = a.chainedTwins().appendGrown(a.chainedIdeals[:0])
	return IntValue(int64(len(a.chainedIdeals)))
}
