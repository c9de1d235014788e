package hasse

import (
	"math/bits"
	"sync"
	"testing"

	"github.com/posetdb/posetdb/internal/naive"
	"github.com/posetdb/posetdb/poset"
)

const (
	pentagon     = "1,3,5,11,31"
	paperExample = "1,3,5,9,19,45,127"
)

// classes holds the classes of each size up to 7.
var classes = sync.OnceValue(func() (all [8][]poset.Poset) {
	for n := 1; n < len(all); n++ {
		all[n] = naive.Classes(n)
	}
	return all
})

func key(text string) poset.Poset {
	p, err := poset.ParseKey(text)
	if err != nil {
		panic(err)
	}
	return p
}

// ordered returns the order on n elements that less generates.
func ordered(n int, less func(x, y int) bool) poset.Poset {
	var relations []poset.Relation
	for x := range n {
		for y := range n {
			if less(x, y) {
				relations = append(relations, poset.Relation{Lower: x, Upper: y})
			}
		}
	}
	p, _, err := poset.FromRelations(n, relations)
	if err != nil {
		panic(err)
	}
	return p
}

func boolean(k int) poset.Poset {
	return ordered(1<<k, func(x, y int) bool { return x&^y == 0 && bits.OnesCount(uint(x^y)) == 1 })
}

func crown(k int) poset.Poset {
	return ordered(2*k, func(x, y int) bool { return x < k && (y == k+x || y == k+(x+1)%k) })
}

func fence(n int) poset.Poset {
	return ordered(n, func(x, y int) bool { return x%2 == 0 && abs(x-y) == 1 })
}

func complete(below, above int) poset.Poset {
	return ordered(below+above, func(x, y int) bool { return x < below && y >= below })
}

func binaryTree(n int) poset.Poset {
	return ordered(n, func(x, y int) bool { return y > 0 && (y-1)/2 == x })
}

func grid(a, b int) poset.Poset {
	return ordered(a*b, func(x, y int) bool { return x/b <= y/b && x%b <= y%b })
}

func twoChains(a, b int) poset.Poset {
	return ordered(a+b, func(x, y int) bool { return y == x+1 && y != a })
}

func divisors(n int) poset.Poset {
	var all []int
	for d := 1; d <= n; d++ {
		if n%d == 0 {
			all = append(all, d)
		}
	}
	return ordered(len(all), func(x, y int) bool { return all[y]%all[x] == 0 })
}

func lattice(t testing.TB, p poset.Poset, opts Options) *Diagram {
	t.Helper()
	d, err := NewIdealLattice(p, opts)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// captioned lays out each poset above its key.
func captioned(posets []poset.Poset, opts Options) []*Diagram {
	diagrams := make([]*Diagram, len(posets))
	for i, p := range posets {
		opts.Caption = p.String()
		diagrams[i] = New(p, opts)
	}
	return diagrams
}
