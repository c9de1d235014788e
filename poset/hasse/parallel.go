package hasse

import (
	"slices"

	"github.com/posetdb/posetdb/poset"
)

// irreducibles numbers the elements that cover exactly one other, and returns
// those at or below each element, and the elements themselves. It returns nil
// unless there is a bottom and each edge adds one of them, as in a distributive
// lattice.
func (g *graph) irreducibles() (below []poset.Set, members []int) {
	below = make([]poset.Set, g.order())
	for v, covered := range g.down {
		for _, u := range covered {
			below[v] |= below[u]
		}
		if v > 0 && len(covered) == 0 {
			return nil, nil
		}
		if len(covered) == 1 {
			if len(members) == poset.MaxSize {
				return nil, nil
			}
			below[v] |= poset.Singleton(len(members))
			members = append(members, v)
		}
		for _, u := range covered {
			if (below[v] &^ below[u]).Len() != 1 {
				return nil, nil
			}
		}
	}
	return below, members
}

// runParallel draws a distributive lattice as a projection of a grid: the edges
// that add the same join-irreducible have the same run, so each square is a
// parallelogram. It reports whether the graph is such a lattice.
func (s *search) runParallel() bool {
	below, members := s.irreducibles()
	if below == nil || len(s.edges) < s.order() {
		return false
	}
	run, best, least := make([]int, len(members)), make([]int, len(members)), int64(unbounded)
	project := func(limit int64) int64 {
		for v, set := range below {
			s.x[v] = 0
			for j := range set.All() {
				s.x[v] += run[j]
			}
		}
		s.work += s.order() * len(members) / 2
		return s.score(s.x, s.everyone, limit)
	}
	// improve steps the runs of each set in turn, for as long as that helps.
	improve := func(sets []poset.Set, end int) {
		cost := project(unbounded)
		for i, idle := 0, 0; idle < len(sets) && s.work < end; i = (i + 1) % len(sets) {
			idle++
			for _, step := range [...]int{2, -2, 4, -4, 1, -1} {
				for j := range sets[i].All() {
					run[j] += step
				}
				if next := project(cost); next < cost {
					cost, idle = next, 0
					continue
				}
				for j := range sets[i].All() {
					run[j] -= step
				}
			}
		}
		if cost < least {
			least = cost
			copy(best, run)
		}
	}
	for end := s.work + s.effort; s.work < end; {
		chains := s.chains(below, members)
		for i, chain := range chains {
			for j := range chain.All() {
				run[j] = (2*i + 1 - len(chains)) * gap / 2
			}
		}
		sets := slices.Concat(chains, []poset.Set{poset.FirstN(len(members))})
		for j := range members {
			sets = append(sets, poset.Singleton(j))
		}
		improve(sets, end)
	}
	copy(run, best)
	project(0)
	return true
}

// chains parts the join-irreducibles into chains, greedily, in a random order.
func (s *search) chains(below []poset.Set, members []int) []poset.Set {
	var chains []poset.Set
next:
	for j, v := range members {
		first := s.random(len(chains))
		for i := range chains {
			if chain := &chains[(first+i)%len(chains)]; below[v].Contains(*chain) {
				*chain |= poset.Singleton(j)
				continue next
			}
		}
		chains = slices.Insert(chains, s.random(len(chains)+1), poset.Singleton(j))
	}
	return chains
}
