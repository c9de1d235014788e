package hasse

import "slices"

// A bar gathers the posts of a row that have the same neighbours in the next.
type bar struct {
	stems       []int // the columns of its posts
	others      []*post
	left, right int
	track       int // its line, counted up from the lower row
}

func (b *bar) distance(column int) int { return max(0, b.left-column, column-b.right) }

func (b *bar) include(column int) { b.left, b.right = min(b.left, column), max(b.right, column) }

// gather returns the bars of a row, and the bar of each post that has one.
func gather(row []*post, neighbours func(*post) []*post) ([]*bar, map[*post]*bar) {
	var bars []*bar
	of := map[*post]*bar{}
	for _, p := range row {
		others := slices.SortedFunc(slices.Values(neighbours(p)), func(a, b *post) int { return a.column - b.column })
		if len(others) == 0 {
			continue
		}
		i := slices.IndexFunc(bars, func(b *bar) bool { return slices.Equal(b.others, others) })
		if i < 0 {
			i, bars = len(bars), append(bars, &bar{others: others, left: p.column})
		}
		bars[i].stems, bars[i].right, of[p] = append(bars[i].stems, p.column), p.column, bars[i]
	}
	return bars, of
}

// A riser leads from a bar of the lower row to a bar of the upper one.
type riser struct {
	from, to *bar
	column   int
}

// connect returns a riser for each pair of bars whose posts are joined.
func connect(lower []*bar, above map[*post]*bar) []riser {
	var risers []riser
	for _, from := range lower {
		for _, p := range from.others {
			if r := (riser{from: from, to: above[p]}); !slices.Contains(risers, r) {
				risers = append(risers, r)
			}
		}
	}
	return risers
}

// route gives each riser a column of its own that lengthens its bars as little as
// it can, and that no other bar has a stem in.
func route(bars []*bar, risers []riser) {
	apart := func(r riser) int { return abs(r.from.left + r.from.right - r.to.left - r.to.right) }
	slices.SortStableFunc(risers, func(a, b riser) int { return apart(a) - apart(b) })
	for i := range risers {
		r, least := &risers[i], -1
		margin := 2 * (len(risers) + len(bars))
		for column := min(r.from.left, r.to.left) - margin; column <= max(r.from.right, r.to.right)+margin; column++ {
			cost, free := 4*(r.from.distance(column)+r.to.distance(column)), true
			for _, other := range risers[:i] {
				free = free && other.column != column
				if abs(other.column-column) == 1 {
					cost += 6
				}
			}
			for _, b := range bars {
				switch own, stem := b == r.from || b == r.to, slices.Contains(b.stems, column); {
				case !own:
					free = free && !stem
				case b.left == b.right && !stem: // the bar would need a line
					cost += 5
				case !stem:
					cost++
				}
			}
			if free && (least < 0 || cost < least) {
				r.column, least = column, cost
			}
		}
		r.from.include(r.column)
		r.to.include(r.column)
	}
}

// meets reports whether the riser, or a stem of the bar at its other end, joins
// a bar in the given column.
func (r riser) meets(other *bar, column int) bool {
	return r.column == column || r.from.track == r.to.track && slices.Contains(other.stems, column)
}

// stack gives each bar a track, and returns how many there are, at least one.
// Each bar of the upper row lies above the bars of the lower row that share a
// column with it, unless the two meet only each other and so can be one bar.
func stack(lower, upper []*bar, risers []riser) int {
	tracks := 1
	var laid []*bar
	overlap := func(a, b *bar) bool { return a.left <= b.right && b.left <= a.right }
	for i, b := range slices.Concat(lower, upper) {
		if b.left == b.right { // a bare stem
			continue
		}
		b.track = 1
		if i >= len(lower) {
			under := slices.DeleteFunc(slices.Clone(laid), func(a *bar) bool { return !overlap(a, b) })
			if len(under) == 1 && alone(under[0], b, risers) {
				b.track, laid = under[0].track, append(laid, b)
				continue
			}
			for _, a := range under {
				if slices.Contains(lower, a) {
					b.track = max(b.track, a.track+1)
				}
			}
		}
		for slices.ContainsFunc(laid, func(a *bar) bool { return a.track == b.track && overlap(a, b) }) {
			b.track++
		}
		tracks, laid = max(tracks, b.track), append(laid, b)
	}
	for _, b := range upper {
		if b.left == b.right {
			b.track = tracks + 1
		}
	}
	return tracks
}

// alone reports whether a riser joins two bars, and no other meets either.
func alone(from, to *bar, risers []riser) bool {
	return !slices.ContainsFunc(risers, func(r riser) bool { return (r.from == from) != (r.to == to) })
}
