package poset

// A splitter takes subsets of a poset apart, for the counts that recurse on them.
type splitter struct {
	down, up [MaxSize]Set
}

func (o *splitter) reset(p Poset) {
	clear(o.up[:p.Size()])
	for y, down := range p.down {
		o.down[y] = down
		for x := range down.All() {
			o.up[x] |= Singleton(y)
		}
	}
}

// comparableTo returns the elements at, below or above x.
func (o *splitter) comparableTo(x int) Set { return o.down[x&63] | o.up[x&63] }

// twins reports whether x and y are incomparable and compare alike with all others.
func (o *splitter) twins(x, y int) bool {
	return o.comparableTo(x)^o.comparableTo(y) == Singleton(x)|Singleton(y)
}

// firstComponent returns the connected component of s that holds its least element.
func (o *splitter) firstComponent(s Set) Set {
	reached := s & -s
	for todo := reached; todo != 0 && reached != s; {
		fresh := o.comparableTo(todo.Min()) & s &^ reached
		reached |= fresh
		todo = todo&(todo-1) | fresh
	}
	return reached
}

// firstSummand returns the lowest part of the finest ordinal sum that s is. In
// a natural labeling that part is a prefix of s.
func (o *splitter) firstSummand(s Set) Set {
	aboveAll := s
	for rest := s; rest != 0 && aboveAll != 0; {
		x := rest.Min() & 63
		rest &= rest - 1
		if aboveAll &= o.up[x] & rest; aboveAll == rest {
			return s &^ rest
		}
	}
	return s
}

// pivot returns an element of s that is comparable to the most others in s.
func (o *splitter) pivot(s Set) int {
	best, most := 0, 0
	for x := range s.All() {
		// The product favors an element that shrinks both branches.
		if score := (o.down[x]&s).Len()*(o.up[x]&s).Len() + 4*(o.comparableTo(x)&s).Len(); score > most {
			best, most = x, score
		}
	}
	return best
}
