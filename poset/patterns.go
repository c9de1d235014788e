package poset

// seriesParallel looks for an induced N: w < x > y < z and nothing else.
func (a *Analysis) seriesParallel() bool {
	below, above := a.strictSets()
	for x := range below {
		for y := range below[x].All() {
			ws := below[x] & a.incomparable(y)
			for z := range (above[y] & a.incomparable(x)).All() {
				if !below[z].Contains(ws) {
					return false
				}
			}
		}
	}
	return true
}

// intervalOrder checks that the strict down-sets are nested, as they are exactly when there is no 2+2.
func (a *Analysis) intervalOrder() bool {
	below, _ := a.strictSets()
	for y, s := range below {
		for _, t := range below[:y] {
			if !s.Contains(t) && !t.Contains(s) {
				return false
			}
		}
	}
	return true
}

// threePlusOneFree looks for the middle of a 3-chain among the elements incomparable to another.
func (a *Analysis) threePlusOneFree() bool {
	below, above := a.strictSets()
	for x := range below {
		beside := a.incomparable(x)
		for y := range beside.All() {
			if below[y]&beside != 0 && above[y]&beside != 0 {
				return false
			}
		}
	}
	return true
}

func (a *Analysis) semiorder() bool { return a.intervalOrder() && a.threePlusOneFree() }
