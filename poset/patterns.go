package poset

// Each test here looks for a forbidden pattern that uses the maximal element z
// and otherwise only elements before it.

func (a *Analysis) seriesParallel() bool {
	return a.hereditary(factNoN, a.size(), (*Analysis).avoidsN)
}

// avoidsN looks for the other maximal element x of an N. The two share an
// element y below them, and one has another below it that is not above y.
func (a *Analysis) avoidsN(z int) bool {
	below, above := a.strictSets()
	for y := range below[z].All() {
		for xs := above[y] & FirstN(z) &^ below[z]; xs != 0; xs = xs.tail() {
			if !above[y].Contains(below[xs.head()] ^ below[z]) {
				return false
			}
		}
	}
	return true
}

func (a *Analysis) intervalOrder() bool {
	return a.hereditary(factNoTwoPlusTwo, a.size(), (*Analysis).avoidsTwoPlusTwo)
}

// avoidsTwoPlusTwo checks that the strict down-sets are nested.
func (a *Analysis) avoidsTwoPlusTwo(z int) bool {
	below, _ := a.strictSets()
	for _, other := range below[:z] {
		if !below[z].Contains(other) && !other.Contains(below[z]) {
			return false
		}
	}
	return true
}

func (a *Analysis) threePlusOneFree() bool {
	return a.hereditary(factNoThreePlusOne, a.size(), (*Analysis).avoidsThreePlusOne)
}

func (a *Analysis) avoidsThreePlusOne(z int) bool {
	below, above := a.strictSets()
	beside := FirstN(z) &^ below[z]
	for y := range beside.All() {
		if below[y]&beside != 0 && above[y]&beside != 0 {
			return false // y is the middle of a chain beside z
		}
	}
	for x := range (below[z] &^ a.chainCounts(z+1).lower).All() {
		if !above[x].Contains(beside) {
			return false // x is the bottom of a chain up to z, and some element is beside both
		}
	}
	return true
}

func (a *Analysis) semiorder() bool { return a.intervalOrder() && a.threePlusOneFree() }
