package poset

import (
	"math/bits"
	"slices"
)

// pairCounts holds, for each ideal of a parent and each incomparable pair x and
// y, how many of the paths through the ideal have x first. The pairs include
// each x with the child's new element, which enters at that ideal. Several
// pairs share a word, in lanes wide enough for the counts of any child.
type pairCounts struct {
	ready        bool
	width, lanes int
	words        []pairWord
	counts       []uint64 // a word for each ideal, for one pairWord after another
	tallies      []pairTally
}

// A pairTally is the work on one word of pairs at one ideal.
type pairTally struct {
	parted uint64 // the lanes of the pairs that the ideal parts
	sofar  uint64 // the paths up to the ideal that meet one that parts the pair
	onward uint64 // the paths on from it that do
}

// A pairWord says which lanes of a word have each element as x, and which as y.
type pairWord struct{ first, second [MaxCatalogSize]uint64 }

func (a *Analysis) countPairs() {
	c, n := &a.paths, a.size()
	t, ideals := &c.pairs, len(c.to)
	t.width = bits.Len64(c.from[0] * uint64(n))
	t.ready, t.lanes, t.words = true, 64/t.width, t.words[:0]
	lane, used := uint64(1)<<t.width-1, t.lanes
	for y := range n {
		beside := FirstN(y) &^ a.p.down[y].when(y < n-1)
		for x := range beside.All() {
			if used == t.lanes {
				t.words, used = append(t.words, pairWord{}), 0
			}
			word := &t.words[len(t.words)-1]
			word.first[x] |= lane << (used * t.width & 63)
			word.second[y] |= lane << (used * t.width & 63)
			used++
		}
	}
	t.counts = slices.Grow(t.counts[:0], len(t.words)*ideals)[:len(t.words)*ideals]
	t.tallies = slices.Grow(t.tallies[:0], ideals)[:ideals]
	for w := range t.words {
		a.countPairWord(&t.words[w], t.counts[w*ideals:][:ideals])
	}
}

// countPairWord rests on this: a path has x before y exactly when it meets an
// ideal that parts them, holding x but not y.
func (a *Analysis) countPairWord(word *pairWord, counts []uint64) {
	c, t := &a.paths, &a.paths.pairs
	var unit uint64 // one in each lane
	for lane := range t.lanes {
		unit |= 1 << (lane * t.width & 63)
	}
	tallies, to, from := t.tallies[:len(counts)], c.to[:len(counts)], c.from[:len(counts)]
	tallies[0] = pairTally{}
	for x, i := 0, 1; x < c.size; x++ { // the ideals whose greatest element is x
		first, second := word.first[x], word.second[x]
		for _, source := range a.grown.sources[i:a.prefixes[x+1].ideals] {
			parted, at := (tallies[source].parted|first)&^second, &tallies[i]
			at.parted, at.sofar, at.onward = parted, parted&(to[i]*unit), parted&(from[i]*unit)
			i++
		}
	}
	spreadTallies(tallies, c.edges[:a.prefixes[c.size].edges])
	entering := word.second[c.size]
	for i := range counts {
		at := &tallies[i]
		counts[i] = at.sofar*from[i] + to[i]*(at.onward&^(at.parted|entering))
	}
}

func spreadTallies(tallies []pairTally, edges []edge) {
	for i, up := range edges {
		down := edges[len(edges)-1-i]
		upper, lower := &tallies[up.upper], &tallies[down.lower]
		upper.sofar += tallies[up.lower].sofar &^ upper.parted
		lower.onward += tallies[down.upper].onward &^ lower.parted
	}
}

// mostBalanced returns the balanced extensions of the child whose new element
// can enter at the given ideals, and which has total extensions.
func (t *pairCounts) mostBalanced(entries []int32, total int64) int64 {
	var best int64
	ideals, width := len(t.tallies), uint(t.width)&63
	for w := range t.words {
		var sum uint64
		counts := t.counts[w*ideals:]
		for _, i := range entries {
			sum += counts[i]
		}
		for range t.lanes {
			first := int64(sum & (1<<width - 1))
			best, sum = max(best, min(first, total-first)), sum>>width
		}
	}
	return best
}
