package poset

func (a *Analysis) meetSemilattice() bool {
	return a.hereditary(factMeets, a.size(), (*Analysis).hasMeets)
}

// hasMeets checks that the lower bounds that z shares with an earlier element are one element's down-set.
func (a *Analysis) hasMeets(z int) bool {
	down := a.p.down
	for x := range z {
		if common := down[x] & down[z]; common == 0 || common != down[common.Max()] {
			return false
		}
	}
	return true
}

func (a *Analysis) joinSemilattice() bool {
	if !a.hasTop() {
		return a.size() == 0
	}
	_, above := a.strictSets()
	for y := range above {
		for x := range (a.incomparable(y) & FirstN(y)).All() {
			if common := above[x] & above[y]; !(common &^ above[common.Min()]).single() {
				return false
			}
		}
	}
	return true
}

func (a *Analysis) hasTop() bool { return a.size() > 0 && a.p.down[a.size()-1] == a.p.Elements() }

func (a *Analysis) lattice() bool { return a.size() == 0 || a.hasTop() && a.meetSemilattice() }

// modular uses the rank: a finite lattice is modular exactly when it is graded
// and rank(x) + rank(y) = rank(x ∧ y) + rank(x ∨ y).
func (a *Analysis) modular() bool {
	if !a.lattice() || !a.graded() {
		return false
	}
	below, above := a.strictSets()
	var rank [MaxSize]int8
	for y := 1; y < a.size(); y++ {
		rank[y] = rank[below[y].Max()] + 1
	}
	for y := range below {
		for x := range a.incomparable(y).All() {
			meet, join := (below[x] & below[y]).Max(), (above[x] & above[y]).Min()
			if rank[x]+rank[y] != rank[meet]+rank[join] {
				return false
			}
		}
	}
	return true
}

// distributive counts join-irreducibles: a modular lattice is distributive
// exactly when it has as many as a maximal chain has covers.
func (a *Analysis) distributive() bool {
	if !a.modular() {
		return false
	}
	irreducibles := 0
	for x := range a.size() {
		if a.p.LowerCovers(x).single() {
			irreducibles++
		}
	}
	return irreducibles == max(a.height()-1, 0)
}
