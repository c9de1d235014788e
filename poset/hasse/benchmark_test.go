package hasse

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/posetdb/posetdb/internal/naive"
	"github.com/posetdb/posetdb/poset"
)

// BenchmarkSize10 lays out posets of three levels, as most classes of size 10 are.
func BenchmarkSize10(b *testing.B) {
	r := rand.New(rand.NewPCG(10, 10))
	posets := make([]poset.Poset, 200)
	for i := range posets {
		posets[i] = naive.RandomLayered(r, 10, 3, 0.6)
	}
	for i := 0; b.Loop(); i++ {
		New(posets[i%len(posets)], Options{})
	}
}

func BenchmarkLarge(b *testing.B) {
	r := rand.New(rand.NewPCG(64, 64))
	for _, c := range []struct {
		name   string
		p      poset.Poset
		ideals bool
	}{
		{"dense10", complete(5, 5), false},
		{"boolean6", boolean(6), false},
		{"complete", complete(32, 32), false},
		{"sparse", naive.Random(r, 64, 0.1), false},
		{"layered", naive.RandomLayered(r, 64, 4, 0.5), false},
		{"idealsOfAntichain", poset.Antichain(8), true},
		{"idealsOfFence", fence(11), true},
		{"idealsOfChains", twoChains(15, 15), true},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if c.ideals {
					lattice(b, c.p, Options{Labels: []string{}})
				} else {
					New(c.p, Options{Labels: []string{}})
				}
			}
		})
	}
}

func BenchmarkText(b *testing.B) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{10, 64} {
		d := New(naive.RandomLayered(r, n, 2, 0.5), numbered)
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				d.Text()
			}
		})
	}
}
