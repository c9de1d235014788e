package poset

// componentSets names each connected component of a prefix by its last element.
type componentSets struct {
	lasts  Set
	ofLast Set // the component of the last element of all
}

func (a *Analysis) componentSets(k int) *componentSets {
	c := &a.prefixes[k].components
	if k > 0 && a.prefixes[k].known.learn(factComponents) {
		lasts, down := a.componentSets(k-1).lasts, a.p.down[k-1]
		joined := down
		for last := range lasts.All() {
			component := a.prefixes[last+1].components.ofLast
			joined |= component.when(component&down != 0)
		}
		*c = componentSets{lasts&^joined | Singleton(k-1), joined}
	}
	return c
}

func (a *Analysis) components() int { return a.componentSets(a.size()).lasts.Len() }

func (a *Analysis) connected() bool { return a.components() == 1 }

// summands counts the places where all earlier elements lie below all later ones.
func (a *Analysis) summands() int {
	count, belowAll := 0, ^Set(0)
	for x := a.size() - 1; x >= 0; x-- {
		belowAll &= a.p.down[x]
		count += oneIf(belowAll.Contains(Singleton(x) - 1))
	}
	return count
}

// mobiusValues are values of μ(bottom, x) for a new bottom. They cannot
// overflow: Ziegler showed that n elements keep them within 4^(n/5).
type mobiusValues struct {
	ofLast int64
	sum    int64 // over the elements of the prefix
}

func (a *Analysis) mobiusValues(k int) *mobiusValues {
	m := &a.prefixes[k].mobius
	if k > 0 && a.prefixes[k].known.learn(factMobius) {
		sum, mu := a.mobiusValues(k-1).sum, int64(-1)
		for x := range (a.p.down[k-1] &^ Singleton(k-1)).All() {
			mu -= a.prefixes[x+1].mobius.ofLast
		}
		*m = mobiusValues{mu, sum + mu}
	}
	return m
}

func (a *Analysis) mobius() Value { return IntValue(-1 - a.mobiusValues(a.size()).sum) }

// coreSize may remove elements in any order, since all cores of a poset
// are isomorphic. One sweep down the poset leaves no element with one upper
// cover, and one sweep up none with one lower cover.
func (a *Analysis) coreSize() int {
	a.strictSets()
	core := a.retract(a.size())
	for before := Set(0); core != before; {
		before = core
		for rest := core; rest != 0; {
			x := rest.Max() & 63
			rest &^= Singleton(x)
			over := a.above[x] & core
			least := (over | 1<<63).Min() & 63
			core &^= Singleton(x).when(over&^a.above[least] == Singleton(least))
		}
		if core == before {
			break
		}
		before = core
		for x := range before.All() {
			core &^= Singleton(x).when(a.coversOne(x, core))
		}
	}
	return core.Len()
}

// retract returns what the first sweep up leaves of the first k elements.
func (a *Analysis) retract(k int) Set {
	q := &a.prefixes[k]
	if k > 0 && q.known.learn(factRetract) {
		kept := a.retract(k - 1)
		q.retract = kept | Singleton(k-1).when(!a.coversOne(k-1, kept))
	}
	return q.retract
}

// coversOne reports whether x has exactly one lower cover among the kept elements.
func (a *Analysis) coversOne(x int, kept Set) bool {
	under := a.below[x&63] & kept
	greatest := (under | 1).Max() & 63
	return under&^a.below[greatest] == Singleton(greatest)
}
