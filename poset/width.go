package poset

// width uses Dilworth's theorem: the fewest chains that cover the poset come
// from a largest matching of elements with elements below them.
func (a *Analysis) width() int { return a.size() - a.chainCover(a.size()).matched.Len() }

type chainCover struct {
	next             [MaxSize]uint8 // the element after each matched one in its chain
	matched, visited Set
}

func (a *Analysis) chainCover(k int) *chainCover {
	m := &a.prefixes[k].cover
	if k > 0 && a.prefixes[k].known.learn(factChainCover) {
		before := a.chainCover(k - 1)
		m.next, m.matched, m.visited = before.next, before.matched, 0
		m.augment(a.p.down, k-1)
	}
	return m
}

func (m *chainCover) augment(down []Set, y int) bool {
	below := down[y] &^ Singleton(y)
	if free := below &^ m.matched; free != 0 {
		m.next[free.Max()] = uint8(y)
		m.matched |= Singleton(free.Max())
		return true
	}
	for below&^m.visited != 0 {
		x := (below &^ m.visited).Max()
		m.visited |= Singleton(x)
		if m.augment(down, int(m.next[x])) {
			m.next[x] = uint8(y)
			return true
		}
	}
	return false
}
