package poset

// dimension is the fewest linear extensions whose intersection is the order.
func (a *Analysis) dimension() Value {
	n := a.size()
	if a.shared >= n-1 && n > 1 && !a.large() {
		a.prefixDimension(n - 1) // worth knowing, since siblings are following each other
	}
	if dimension := a.prefixDimension(n); dimension >= 0 {
		return IntValue(int64(dimension))
	}
	return NotComputedValue()
}

// prefixDimension returns the dimension of the first k elements, or -1 if it is out of reach.
func (a *Analysis) prefixDimension(k int) int {
	q := &a.prefixes[k]
	if !q.known.learn(factDimension) {
		return q.dimension
	}
	least, most := a.dimensionBounds(k)
	if least < most {
		a.realizer.reset(a, k)
	}
	for q.dimension = least; q.dimension < most && !a.realizer.exists(q.dimension); q.dimension++ {
		if a.realizer.steps.overdrawn() {
			q.dimension = -1
			break
		}
	}
	return q.dimension
}

// dimensionBounds uses that one more element adds at most one to the dimension,
// and that this is at most the width (Dilworth) and, from 4 elements on, half their number (Hiraguchi).
func (a *Analysis) dimensionBounds(k int) (least, most int) {
	width := k - a.chainCover(k).matched.Len()
	least, most = min(width, 2), min(width, max(k/2, 2))
	// Past MaxCatalogSize, what is in reach must not depend on what happens to be known.
	if k > 0 && k <= MaxCatalogSize && a.prefixes[k-1].known&factDimension != 0 {
		parent := a.prefixes[k-1].dimension
		least, most = max(least, parent), min(most, parent+1)
	}
	return least, most
}

// DimensionAtMost reports whether the poset is the intersection of k linear
// orders, which is quicker to decide than the dimension. The only error is ErrOutOfReach.
func (a *Analysis) DimensionAtMost(k int) (bool, error) {
	if least, most := a.dimensionBounds(a.size()); k < least || k >= most {
		return k >= most, nil
	}
	a.realizer.reset(a, a.size())
	exists := a.realizer.exists(k)
	if !exists && a.realizer.steps.overdrawn() {
		return false, ErrOutOfReach
	}
	return exists, nil
}
