package poset

// dimensionEffort bounds the search for a realizer of a large poset, in pairs examined.
const dimensionEffort = 100_000_000

// dimension is the fewest linear extensions whose intersection is the order.
func (a *Analysis) dimension() Value {
	switch n := a.size(); {
	case a.relations() == n*(n-1)/2:
		return IntValue(int64(min(n, 1)))
	case a.twoDimensional():
		return IntValue(2)
	}
	r := &a.realizer
	r.reset(a)
	for orders := 3; !r.effort.exhausted(); orders++ {
		if r.exists(orders) {
			return IntValue(int64(orders))
		}
	}
	return NotComputedValue()
}

// DimensionAtMost reports whether p is the intersection of k linear orders,
// which is quicker to decide than the dimension. The only error is ErrOutOfReach.
func (a *Analysis) DimensionAtMost(k int) (bool, error) {
	if k == 2 {
		return a.twoDimensional(), nil
	}
	dimension := a.dimension()
	if dimension.kind == NotComputed {
		return false, ErrOutOfReach
	}
	return dimension.Int() <= int64(k), nil
}

// twoDimensional reports whether the dimension is at most 2. By Dushnik and
// Miller that holds when the incomparable pairs can be oriented transitively,
// and by Gallai they can unless orienting some pair forces its reverse.
func (a *Analysis) twoDimensional() bool {
	a.strictSets()
	var beside, to, from, todo [MaxSize]Set // the arcs x→y chosen, by tail and by head; those to follow up, by tail
	for x := range a.size() {
		beside[x] = a.incomparable(x)
	}
	for start := range a.size() {
		for open := beside[start] &^ (to[start] | from[start]); open != 0; open &^= to[start] | from[start] {
			first := open.Min()
			to[start] |= Singleton(first)
			from[first] |= Singleton(start)
			todo[start] = Singleton(first)
			for tails := Singleton(start); tails != 0; {
				x := tails.Min() & 63
				y := todo[x].Min() & 63
				todo[x] &^= Singleton(y)
				// x→y forces x→z for each z comparable to y, and w→y for each w comparable to x.
				zs, ws := beside[x]&^beside[y]&^to[x], beside[y]&^beside[x]&^from[y]
				if zs&from[x] != 0 || ws&to[y] != 0 {
					return false
				}
				to[x] |= zs
				todo[x] |= zs
				for z := range zs.All() {
					from[z] |= Singleton(x)
				}
				from[y] |= ws
				tails |= ws
				for w := range ws.All() {
					to[w] |= Singleton(y)
					todo[w] |= Singleton(y)
				}
				if todo[x] == 0 {
					tails &^= Singleton(x)
				}
			}
		}
	}
	return true
}

// A realizer searches for extensions of the order that between them reverse
// every critical pair: incomparable x and y such that all below x is below y
// and all above y is above x. Any linear extensions of those realize the order.
type realizer struct {
	p      Poset
	pairs  []criticalPair
	orders []Set // the down-sets of each extension, one extension after another
	undo   []Set
	effort effort
}

type criticalPair struct{ x, y uint8 }

// reset leaves out all but one of each twin class: twins matter to dimensions below 2 only.
func (r *realizer) reset(a *Analysis) {
	below, above := a.strictSets()
	r.p, r.pairs, r.effort = a.p, r.pairs[:0], effortFor(a.p, dimensionEffort)
	leaders := a.twinLeaders()
	for x := range leaders.All() {
		for y := range (a.incomparable(x) & leaders).All() {
			if below[x]&^below[y]|above[y]&^above[x] == 0 {
				r.pairs = append(r.pairs, criticalPair{uint8(x), uint8(y)})
			}
		}
	}
}

func (r *realizer) exists(orders int) bool {
	r.orders, r.undo = r.orders[:0], r.undo[:0]
	for range orders {
		r.orders = append(r.orders, r.p.down...)
	}
	return r.reverse(r.pairs, 0, orders)
}

// reverse takes the pair that the fewest extensions can still reverse, and
// tries each. The extensions from used on are untouched, so one stands for all.
func (r *realizer) reverse(pairs []criticalPair, used, orders int) bool {
	if r.effort.spend(len(pairs)*(used+1) + r.p.Size()); r.effort.exhausted() {
		return false
	}
	n := r.p.Size()
	hardest, fewest := -1, ^Set(0)
	for i := 0; i < len(pairs); {
		x, y := uint(pairs[i].x&63), uint(pairs[i].y&63)
		var done Set
		options := FirstN(min(used+1, orders))
		for k := range used {
			done |= r.orders[k*n+int(x)] >> y & 1
			options &^= r.orders[k*n+int(y)] >> x & 1 << (uint(k) & 63)
		}
		switch {
		case done != 0:
			last := len(pairs) - 1
			pairs[i], pairs[last] = pairs[last], pairs[i]
			pairs = pairs[:last]
			continue
		case options == 0:
			return false
		case options.Len() < fewest.Len():
			hardest, fewest = i, options
		}
		i++
	}
	if hardest < 0 {
		return true
	}
	pair, mark := pairs[hardest], len(r.undo)
	for k := range fewest.All() {
		order := r.orders[k*n : (k+1)*n]
		r.undo = append(r.undo[:mark], order...)
		lower := order[pair.y]
		for z, down := range order {
			order[z] |= lower & -(down >> (pair.x & 63) & 1)
		}
		if r.reverse(pairs, max(used, k+1), orders) {
			return true
		}
		copy(order, r.undo[mark:])
	}
	return false
}
