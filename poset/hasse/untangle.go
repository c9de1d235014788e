package hasse

import "slices"

// untangle rids the drawing of faults. If moving elements a little does not do
// it, it enlarges the drawing and starts again, which ends because the free room
// grows and the room that a fault takes does not.
func (s *search) untangle() {
	for _, row := range s.rows {
		slices.SortStableFunc(row, func(v, w int) int { return s.x[v] - s.x[w] })
		space(s.x, row, func(i int) int { return i * gap })
	}
	rough := slices.Clone(s.x)
	for !s.flawless() {
		for range 3 {
			for v := range s.x {
				s.free(v)
			}
		}
		if s.flawless() {
			return
		}
		s.zoom += 1 + s.zoom/3
		for v, x := range rough {
			s.x[v] = x * s.zoom
		}
	}
}

// free moves v to the nearest place where it has no fault, if there is one near.
func (s *search) free(v int) {
	home := s.x[v]
	for step := 1; s.faulty(v); step++ {
		if step > (4*gap+s.order())*s.zoom {
			s.x[v] = home
			return
		}
		s.x[v] = home + (step+1)/2*(1-step%2*2)
	}
}

func (s *search) flawless() bool { return !slices.ContainsFunc(s.everyone, s.faulty) }

// faulty reports whether v overlaps an element or is grazed by an edge, or one
// of its own edges grazes an element.
func (s *search) faulty(v int) bool {
	x := s.x
	for _, w := range s.beside[v] {
		if abs(x[v]-x[w]) < gap {
			return true
		}
	}
	for _, i := range s.passing[v] {
		if s.nearness(x, s.edges[i], v) >= faultPrice {
			return true
		}
	}
	for _, i := range s.incident[v] {
		for _, w := range s.passed[i] {
			if s.nearness(x, s.edges[i], w) >= faultPrice {
				return true
			}
		}
	}
	return false
}
