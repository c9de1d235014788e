package generate

import "github.com/posetdb/posetdb/poset"

// The tests in this file get the down-sets of a poset that is in the family
// without its last element. That element is maximal, so they need only look for
// a forbidden subposet that has it on top or by itself.

func belowLast(down []poset.Set) poset.Set { return strictlyBelow(down, len(down)-1) }

func besideLast(down []poset.Set) poset.Set { return poset.FirstN(len(down)) &^ down[len(down)-1] }

func strictlyBelow(down []poset.Set, x int) poset.Set { return down[x] &^ poset.Singleton(x) }

// hasAntichain reports whether k elements of s are pairwise incomparable.
func hasAntichain(down []poset.Set, s poset.Set, k int) bool {
	if k <= 1 {
		return s.Len() >= k
	}
	for s.Len() >= k {
		top := s.Max() // nothing in s lies above it
		if hasAntichain(down, s&^down[top], k-1) {
			return true
		}
		s &^= poset.Singleton(top)
	}
	return false
}

// hasChain reports whether k elements of s are pairwise comparable, for k from 1.
func hasChain(down []poset.Set, s poset.Set, k int) bool {
	for ; k > 1 && s != 0; k-- {
		var lower poset.Set
		for x := range s.All() {
			lower |= strictlyBelow(down, x)
		}
		s &= lower
	}
	return s != 0
}

// staysIntervalOrder holds when the strict down-sets still form a chain, which rules out 2+2.
func staysIntervalOrder(down []poset.Set) bool {
	below := belowLast(down)
	for y := range besideLast(down).All() {
		if other := strictlyBelow(down, y); !below.Contains(other) && !other.Contains(below) {
			return false
		}
	}
	return true
}

// staysSemiorder also rules out 3+1, with the last element as the 1 or on top of the 3.
func staysSemiorder(down []poset.Set) bool {
	if !staysIntervalOrder(down) || hasChain(down, besideLast(down), 3) {
		return false
	}
	for y := range besideLast(down).All() {
		if hasChain(down, belowLast(down)&^down[y], 2) {
			return false
		}
	}
	return true
}

// staysSeriesParallel rules out an N whose tops are the last element and some y:
// it needs an element below both, and one below just one that is not above the first.
func staysSeriesParallel(down []poset.Set) bool {
	below := belowLast(down)
	for y := range besideLast(down).All() {
		other := strictlyBelow(down, y)
		if shared := below & other; shared != 0 {
			for x := range (below ^ other).All() {
				if !down[x].Contains(shared) {
					return false
				}
			}
		}
	}
	return true
}

// staysMeetSemilattice holds when the last element shares with each other one a principal ideal.
func staysMeetSemilattice(down []poset.Set) bool {
	below := belowLast(down)
	for y := range besideLast(down).All() {
		if shared := below & down[y]; shared == 0 || down[shared.Max()] != shared {
			return false
		}
	}
	return true
}
