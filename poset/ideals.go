package poset

import "iter"

// Ideals yields the order ideals of p, its poset vectors, in increasing order
// and in constant memory. The first is empty and the last is everything.
func (p Poset) Ideals() iter.Seq[Set] {
	return func(yield func(Set) bool) {
		// The next ideal gains the least missing element, keeps what is
		// numbered above it, and below it has only what those need.
		for ideal := Set(0); yield(ideal) && ideal != p.Elements(); {
			x := (^ideal).Min()
			ideal = p.Closure(ideal&^FirstN(x) | Singleton(x))
		}
	}
}

// appendGrown appends the ideals of p in increasing order, by the paper's Grow:
// each element in turn joins a copy of every ideal that holds all below it.
func (p Poset) appendGrown(buf []Set) []Set {
	first := len(buf)
	buf = append(buf, 0)
	for x, down := range p.down {
		below := down &^ Singleton(x)
		for _, ideal := range buf[first:] {
			if ideal.Contains(below) {
				buf = append(buf, ideal|Singleton(x))
			}
		}
	}
	return buf
}

// IdealLattice returns the ideals of p ordered by inclusion; its element i is
// ideals[i]. More than MaxSize ideals give a *SizeError.
func (p Poset) IdealLattice() (lattice Poset, ideals []Set, err error) {
	for ideal := range p.Ideals() {
		if ideals = append(ideals, ideal); len(ideals) > MaxSize {
			return Poset{}, nil, &SizeError{len(ideals)}
		}
	}
	return tabulate(len(ideals), func(i int) Set {
		var index Set
		for j, ideal := range ideals[:i+1] {
			if ideals[i].Contains(ideal) {
				index |= Singleton(j)
			}
		}
		return index
	}), ideals, nil
}
