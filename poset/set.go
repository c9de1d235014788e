package poset

import (
	"iter"
	"math/bits"
)

// A Set is a set of elements as a bit mask: bit x stands for element x.
type Set uint64

// Singleton returns the set that holds x alone.
func Singleton(x int) Set { return 1 << (uint(x) & 63) }

// FirstN returns the set of the elements 0..n-1, for n from 0 to 64.
func FirstN(n int) Set { return 1<<uint(n) - 1 }

// Has reports whether x is in s.
func (s Set) Has(x int) bool { return s&Singleton(x) != 0 }

// Contains reports whether every element of t is in s.
func (s Set) Contains(t Set) bool { return t&^s == 0 }

// Len returns the number of elements in s.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// Min returns the least element of s, or 64 if s is empty.
func (s Set) Min() int { return bits.TrailingZeros64(uint64(s)) }

// Max returns the greatest element of s, or -1 if s is empty.
func (s Set) Max() int { return bits.Len64(uint64(s)) - 1 }

// All yields the elements of s in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0; rest &= rest - 1 {
			if !yield(rest.Min() & 63) {
				return
			}
		}
	}
}

// Map returns the image of s when each element x goes to to[x].
func (s Set) Map(to []int) Set {
	var image Set
	for x := range s.All() {
		image |= Singleton(to[x])
	}
	return image
}

// single reports whether s has exactly one element.
func (s Set) single() bool { return s != 0 && s&(s-1) == 0 }
