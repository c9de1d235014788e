package poset

// A search finds the natural labeling with the least Pascal index set.
//
// In that labeling the strict down-set masks never decrease, so elements come
// level by level, and those that share a strict down-set, a group, come
// together. The placed elements form cells: runs of positions whose order is
// still free. A group gets its least mask by taking the lowest positions of
// each cell. The group with the least mask is placed next, the larger one
// winning, and splits the cells by its down-set; ties branch. At a leaf the
// cells are the twin classes, and two leaves with the same key differ by an
// automorphism, which then prunes the branches that it makes equivalent.
type search struct {
	n      int
	groups []group
	cells  []cell // a stack: each branch works on a copy of its parent's cells
	effort effort

	path     [MaxSize]uint8 // the group placed at each step
	bestPath [MaxSize]uint8
	best     [MaxSize]choice // the least key so far, a step at a time
	bestLen  int             // how many steps of best are valid
	haveLeaf bool            // whether bestPath and bestOrder realize best

	bestOrder  [MaxSize]uint8 // the element at each position
	generators []generator
	key        [MaxSize]Set
}

type group struct {
	below, members Set
	size           int
}

type cell struct {
	members Set
	start   uint // the first position
}

// A choice is what placing a group adds to the key: size copies of mask.
type choice struct {
	mask Set
	size int
}

func (c choice) beats(d choice) bool { return c.mask < d.mask || c.mask == d.mask && c.size > d.size }

// A generator is an automorphism, as it acts on elements and on groups.
type generator struct {
	element, group [MaxSize]uint8
	fixedGroups    Set
}

// A node is a partial labeling. Its cells are the top of the stack, from base on.
type node struct {
	step, base   int
	placed       Set // elements
	placedGroups Set
	level        Set // the unplaced groups of the current level
}

// searchEffort bounds the search on a large poset, in cells visited.
const searchEffort = 150_000_000

// run reports false if p is out of reach.
func (s *search) run(p Poset) bool {
	s.n, s.bestLen, s.haveLeaf = p.Size(), 0, false
	s.groups, s.cells, s.generators = s.groups[:0], s.cells[:0], s.generators[:0]
	s.effort = effortFor(p, searchEffort)
	for x, down := range p.down {
		s.join(x, down&^Singleton(x))
	}
	s.descend(node{})
	position := 0
	for _, c := range s.best[:s.bestLen] {
		for range c.size {
			s.key[position] = c.mask | Singleton(position)
			position++
		}
	}
	return !s.effort.exhausted()
}

// result returns the canonical labeling, valid until the next run.
func (s *search) result() Poset { return Poset{s.key[:s.n]} }

func (s *search) join(x int, below Set) {
	for i := len(s.groups) - 1; i >= 0; i-- {
		if g := &s.groups[i]; g.below == below {
			g.members |= Singleton(x)
			g.size++
			return
		}
	}
	s.groups = append(s.groups, group{below, Singleton(x), 1})
}

// descend searches below a node. It returns the step at which the search
// resumes: branches made at later steps are abandoned.
func (s *search) descend(at node) int {
	for at.step < len(s.groups) {
		if at.level == 0 {
			at.level = s.nextLevel(at)
		}
		least, ties := s.leastGroups(at)
		switch {
		case s.effort.exhausted():
			return -1
		case at.step >= s.bestLen || least.beats(s.best[at.step]):
			s.best[at.step], s.bestLen, s.haveLeaf = least, at.step+1, false
		case least != s.best[at.step]:
			return MaxSize
		}
		if !ties.single() {
			return s.branch(at, ties)
		}
		s.place(&at, ties.Min())
	}
	return s.leaf(at)
}

func (s *search) nextLevel(at node) Set {
	var level Set
	for i := range s.groups {
		if at.placed.Contains(s.groups[i].below) {
			level |= Singleton(i)
		}
	}
	return level &^ at.placedGroups
}

func (s *search) leastGroups(at node) (least choice, ties Set) {
	cells := s.cells[at.base:]
	s.effort.spend(at.level.Len() * (len(cells) + 4))
	least.mask = ^Set(0)
	for i := range at.level.All() {
		g := &s.groups[i]
		c := choice{size: g.size}
		for _, cell := range cells {
			c.mask |= (Singleton((cell.members & g.below).Len()) - 1) << (cell.start & 63)
		}
		if c.beats(least) {
			least, ties = c, Singleton(i)
		} else if c == least {
			ties |= Singleton(i)
		}
	}
	return least, ties
}

func (s *search) place(at *node, i int) {
	g := &s.groups[i]
	for k, c := range s.cells[at.base:] {
		if in := c.members & g.below; in != 0 && in != c.members {
			s.cells[at.base+k].members = in
			s.cells = append(s.cells, cell{c.members &^ in, c.start + uint(in.Len())})
		}
	}
	s.cells = append(s.cells, cell{g.members, uint(at.placed.Len())})
	s.path[at.step] = uint8(i)
	at.step++
	at.placed |= g.members
	at.placedGroups |= Singleton(i)
	at.level &^= Singleton(i)
}

func (s *search) branch(at node, ties Set) int {
	top := len(s.cells)
	for tried := Set(0); ties&^tried != 0; {
		i := (ties &^ tried).Min()
		child := at
		child.base = top
		s.cells = append(s.cells[:top], s.cells[at.base:top]...)
		s.place(&child, i)
		if resume := s.descend(child); resume < at.step {
			return resume
		}
		tried = s.orbit(tried|Singleton(i), at.placedGroups)
	}
	return MaxSize
}

func (s *search) leaf(at node) int {
	var order [MaxSize]uint8
	for _, c := range s.cells[at.base:] {
		position := c.start
		for x := range c.members.All() {
			order[position] = uint8(x)
			position++
		}
	}
	if !s.haveLeaf {
		s.bestOrder, s.bestPath, s.haveLeaf = order, s.path, true
		return MaxSize
	}
	var g generator
	for position, x := range s.bestOrder[:s.n] {
		g.element[x] = order[position]
	}
	for step, i := range s.bestPath[:at.step] {
		g.group[i] = s.path[step]
		if i == s.path[step] {
			g.fixedGroups |= Singleton(int(i))
		}
	}
	s.generators = append(s.generators, g)
	// The rest of the branch where the two paths part mirrors one already searched.
	parting := 0
	for s.path[parting] == s.bestPath[parting] {
		parting++
	}
	return parting
}

// orbit closes a set of groups under the generators that fix every group in fixed.
func (s *search) orbit(groups, fixed Set) Set {
	for fresh := groups; fresh != 0; {
		s.effort.spend(len(s.generators) * 4)
		var images Set
		for k := range s.generators {
			if g := &s.generators[k]; g.fixedGroups.Contains(fixed) {
				for i := range fresh.All() {
					images |= Singleton(int(g.group[i]))
				}
			}
		}
		fresh = images &^ groups
		groups |= images
	}
	return groups
}

// quotientSymmetries returns the order of Im π, by orbits and stabilizers along
// the best path: every other branch that reaches the best key gave a generator
// or was pruned by one.
func (s *search) quotientSymmetries() Value {
	order := IntValue(1)
	if len(s.generators) == 0 {
		return order
	}
	var fixed Set
	for _, i := range s.bestPath[:len(s.groups)] {
		order = times(order, IntValue(int64(s.orbit(Singleton(int(i)), fixed).Len())))
		fixed |= Singleton(int(i))
	}
	return order
}
