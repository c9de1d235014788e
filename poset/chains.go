package poset

// chainCounts describes the covers and the maximal chains of a prefix. No count
// can overflow: 64 elements have fewer than 3^22 maximal chains.
type chainCounts struct {
	// These are about the last element.
	lower   Set   // the elements that it covers
	ending  int64 // the chains of covers from a minimal element up to it
	lengths Set   // how many covers those chains have

	minima, maxima            Set
	covers, relations, height int
	maximalChains             int64
}

func (a *Analysis) chainCounts(k int) *chainCounts {
	if a.prefixes[k].known&factChains == 0 {
		a.countChains(k)
	}
	return &a.prefixes[k].chains
}

func (a *Analysis) countChains(k int) {
	if a.prefixes[k].known.learn(factChains); k == 0 {
		return
	}
	z, before, down := k-1, a.chainCounts(k-1), a.p.down
	below := down[z] &^ Singleton(z)
	minimal := below == 0
	lower, lengths, ending, prolonged := Set(0), Set(1).when(minimal), int64(oneIf(minimal)), int64(0)
	for rest := below; rest != 0; {
		x := rest.Max() & 63
		covered := &a.prefixes[x+1].chains
		rest &^= down[x]
		lower |= Singleton(x)
		lengths |= covered.lengths << 1
		ending += covered.ending
		prolonged += covered.ending * int64(oneIf(before.maxima.Has(x)))
	}
	c := &a.prefixes[k].chains
	c.lower, c.ending, c.lengths = lower, ending, lengths
	c.minima = before.minima | Singleton(z).when(minimal)
	c.maxima = before.maxima&^below | Singleton(z)
	c.covers = before.covers + lower.Len()
	c.relations = before.relations + below.Len()
	c.height = max(before.height, lengths.Max()+1)
	c.maximalChains = before.maximalChains + ending - prolonged
}

func (a *Analysis) height() int { return a.chainCounts(a.size()).height }

func (a *Analysis) minima() int { return a.chainCounts(a.size()).minima.Len() }

func (a *Analysis) maxima() int { return a.chainCounts(a.size()).maxima.Len() }

func (a *Analysis) covers() int { return a.chainCounts(a.size()).covers }

func (a *Analysis) relations() int { return a.chainCounts(a.size()).relations }

func (a *Analysis) maximalChains() Value {
	return IntValue(max(a.chainCounts(a.size()).maximalChains, 1)) // the empty poset has the empty chain
}

func (a *Analysis) graded() bool {
	var lengths Set
	for x := range a.chainCounts(a.size()).maxima.All() {
		lengths |= a.prefixes[x+1].chains.lengths
	}
	return lengths.tail() == 0
}

func (a *Analysis) ranked() bool { return a.hereditary(factRanked, a.size(), (*Analysis).keepsRank) }

// keepsRank extends a rank function to z. Each component may be shifted as a
// whole, but within one, the elements that z covers must have the same rank.
func (a *Analysis) keepsRank(z int) bool {
	lower, rank := a.chainCounts(z+1).lower, &a.prefixes[z+1].rank
	*rank = a.prefixes[z].rank
	for last := range a.componentSets(z).lasts.All() {
		component := a.prefixes[last+1].components.ofLast
		if covered := component & lower; covered != 0 {
			level := rank[covered.Min()]
			for ; covered != 0; covered = covered.tail() {
				if rank[covered.head()] != level {
					return false
				}
			}
			for ; component != 0; component = component.tail() {
				rank[component.head()] -= level + 1
			}
		}
	}
	rank[z] = 0
	return true
}
