package poset

func (a *Analysis) height() int {
	var level [MaxSize]Set
	height := 0
	for x, down := range a.p.down {
		k := height
		for k > 0 && level[k-1]&down == 0 {
			k--
		}
		level[k] |= Singleton(x)
		height = max(height, k+1)
	}
	return height
}

// width uses Dilworth's theorem: the fewest chains that cover the poset come
// from a largest matching of elements with elements below them.
func (a *Analysis) width() int {
	m := chainCover{down: a.p.down}
	for y := range a.p.down {
		m.visited = 0
		m.augment(y)
	}
	return a.size() - m.matched.Len()
}

type chainCover struct {
	down             []Set
	next             [MaxSize]uint8 // the element after each matched one in its chain
	matched, visited Set
}

func (m *chainCover) augment(y int) bool {
	below := m.down[y] &^ Singleton(y)
	if free := below &^ m.matched; free != 0 {
		m.next[free.Max()] = uint8(y)
		m.matched |= Singleton(free.Max())
		return true
	}
	for below&^m.visited != 0 {
		x := (below &^ m.visited).Max()
		m.visited |= Singleton(x)
		if m.augment(int(m.next[x])) {
			m.next[x] = uint8(y)
			return true
		}
	}
	return false
}

func (a *Analysis) minima() int { return a.p.minimal(a.p.Elements()).Len() }

func (a *Analysis) maxima() int { return a.p.Maximal(a.p.Elements()).Len() }

func (a *Analysis) covers() int {
	lower, _ := a.coverSets()
	return totalLen(lower)
}

func (a *Analysis) relations() int { return totalLen(a.p.down) - a.size() }

func totalLen(sets []Set) int {
	total := 0
	for _, s := range sets {
		total += s.Len()
	}
	return total
}

func (a *Analysis) components() int {
	count := 0
	for rest := a.p.Elements(); rest != 0; count++ {
		for part, last := a.p.down[rest.Max()], Set(0); part != last; rest &^= part {
			last = part
			for _, down := range a.p.down {
				if down&part != 0 {
					part |= down
				}
			}
		}
	}
	return count
}

func (a *Analysis) connected() bool { return a.components() == 1 }

// summands counts the places where all earlier elements lie below all later ones.
func (a *Analysis) summands() int {
	count, belowAll := 0, ^Set(0)
	for x := a.size() - 1; x >= 0; x-- {
		if belowAll &= a.p.down[x]; belowAll.Contains(FirstN(x)) {
			count++
		}
	}
	return count
}

// maximalChains cannot overflow: 64 elements have fewer than 3^22.
func (a *Analysis) maximalChains() Value {
	lower, upper := a.coverSets()
	var endingAt [MaxSize]int64
	var total int64
	for y := range lower {
		for x := range lower[y].All() {
			endingAt[y] += endingAt[x]
		}
		endingAt[y] = max(endingAt[y], 1)
		if upper[y] == 0 {
			total += endingAt[y]
		}
	}
	return IntValue(max(total, 1)) // the empty poset has the empty chain
}

// mobius cannot overflow: it is a signed count of chains, and its terms stay
// far below 2^63 on 64 elements.
func (a *Analysis) mobius() Value {
	var fromBottom [MaxSize]int64
	toTop := int64(-1)
	for y, down := range a.p.down {
		mu := int64(-1)
		for x := range (down &^ Singleton(y)).All() {
			mu -= fromBottom[x]
		}
		fromBottom[y] = mu
		toTop -= mu
	}
	return IntValue(toTop)
}

// coreSize may remove elements in any order, since Stong showed that all cores are isomorphic.
func (a *Analysis) coreSize() int {
	below, above := a.strictSets()
	core := a.p.Elements()
	for last := Set(0); core != last; {
		last = core
		for x := range last.All() {
			under, over := below[x]&core, above[x]&core
			if under != 0 && (under&^below[under.Max()]).single() || over != 0 && (over&^above[over.Min()]).single() {
				core &^= Singleton(x)
			}
		}
	}
	return core.Len()
}

func (a *Analysis) graded() bool {
	lower, upper := a.coverSets()
	var lengths [MaxSize]Set // of the chains of covers from a minimal element up to each element
	var all Set
	for y := range lower {
		for x := range lower[y].All() {
			lengths[y] |= lengths[x] << 1
		}
		lengths[y] = max(lengths[y], 1)
		if upper[y] == 0 {
			all |= lengths[y]
		}
	}
	return all.Len() <= 1
}

// ranked spreads a rank along the covers from one element of each component.
func (a *Analysis) ranked() bool {
	lower, upper := a.coverSets()
	var rank [MaxSize]int8
	var reached Set
	for todo := Set(0); reached != a.p.Elements() || todo != 0; {
		if todo == 0 {
			todo = Singleton((^reached).Min())
			reached |= todo
		}
		x := todo.Min()
		todo &^= Singleton(x)
		for y := range (lower[x] | upper[x]).All() {
			want := rank[x] + 1
			if y < x {
				want = rank[x] - 1
			}
			if reached.Has(y) && rank[y] != want {
				return false
			}
			rank[y] = want
			todo |= Singleton(y) &^ reached
			reached |= Singleton(y)
		}
	}
	return true
}
