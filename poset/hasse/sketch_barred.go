package hasse

import "slices"

// A post is an element in its row, or an edge on its way through a row.
type post struct {
	name     string
	column   int
	up, down []*post
}

// mostCrossings is how many a reader can follow between two rows.
const mostCrossings = 7

// barred draws the edges with upright lines and level bars, at about pitch
// columns to a gap. It returns nil if that is too wide or too tangled.
func (d *Diagram) barred(names []string, pitch, width int) (lines []string, crossings int) {
	rows := d.posts(names, pitch)
	for _, row := range rows {
		if row[len(row)-1].column-row[0].column >= width {
			return nil, 0
		}
	}
	drawing, y := slate{}, 0
	for i, row := range rows {
		for _, p := range row {
			drawing.label(cell{p.column, y}, p.name)
		}
		if i+1 < len(rows) {
			lower, _ := gather(row, func(p *post) []*post { return p.up })
			upper, above := gather(rows[i+1], func(p *post) []*post { return p.down })
			risers := connect(lower, above)
			// So many cycles among the bars are not worth trying to route.
			if len(risers) > len(lower)+len(upper)+2*mostCrossings {
				return nil, 0
			}
			height, crossed := drawing.band(lower, upper, risers, y)
			if crossed > mostCrossings {
				return nil, 0
			}
			y, crossings = y+height+1, crossings+crossed
		}
	}
	if lines = drawing.lines(); widest(lines) > width {
		return nil, 0
	}
	return lines, crossings
}

// posts returns the rows from the bottom, each from the left.
func (d *Diagram) posts(names []string, pitch int) [][]*post {
	storey := d.storeys()
	rows := make([][]*post, slices.Max(storey)+1)
	add := func(row int, name string, x int) *post {
		rows[row] = append(rows[row], &post{name: name, column: x})
		return rows[row][len(rows[row])-1]
	}
	elements := make([]*post, d.order())
	for v, c := range d.grid {
		elements[v] = add(storey[v], names[v], c.x*fine)
	}
	for _, e := range d.edges {
		last, end := elements[e.lower], elements[e.upper]
		// A long edge stays in one column, to bend as little as it can.
		middle := (last.column + end.column) / 2
		for row := storey[e.lower] + 1; last != end; row++ {
			next := end
			if row < storey[e.upper] {
				next = add(row, "│", middle)
			}
			last.up, next.down, last = append(last.up, next), append(next.down, last), next
		}
	}
	for _, row := range rows {
		slices.SortStableFunc(row, func(a, b *post) int { return a.column - b.column })
		wanted, offsets := make([]int, len(row)), make([]int, len(row))
		for i, p := range row {
			wanted[i] = p.column * pitch / (gap * fine)
			if i > 0 {
				offsets[i] = offsets[i-1] + clearOf(row[i-1].name, p.name)
			}
		}
		space(wanted, identity(len(row)), func(i int) int { return offsets[i] })
		for i, p := range row {
			p.column = wanted[i]
		}
	}
	return rows
}

// The arms of a box-drawing character.
const (
	north = 1 << iota
	south
	west
	east
)

// boxes holds the character that has each set of arms.
var boxes = []rune(" │││─┘┐┤─└┌├─┴┬┼")

// band draws the edges from a row at height y to the next, and returns how many
// lines they take and how often they cross. A path that never goes down takes a
// bar of the lower row, a riser and a bar of the upper row, so the paths are
// exactly the edges.
func (s slate) band(lower, upper []*bar, risers []riser, y int) (height, crossings int) {
	route(slices.Concat(lower, upper), risers)
	top := y + 1 + stack(lower, upper, risers)

	arms := map[cell]int{}
	rise := func(column, from, to int) {
		for y := from; y < to; y++ {
			arms[cell{column, y}] |= north
			arms[cell{column, y + 1}] |= south
		}
	}
	for _, r := range risers {
		rise(r.column, y+r.from.track, y+r.to.track)
	}
	for i, b := range slices.Concat(lower, upper) {
		for _, stem := range b.stems {
			if i < len(lower) {
				rise(stem, y, y+b.track)
			} else {
				rise(stem, y+b.track, top)
			}
		}
		for column := b.left; column < b.right; column++ {
			arms[cell{column, y + b.track}] |= east
			arms[cell{column + 1, y + b.track}] |= west
		}
	}
	// A line that has no business with a bar passes in front of it.
	for _, b := range slices.Concat(lower, upper) {
		for column := b.left + 1; column < b.right; column++ {
			joins := func(r riser) bool {
				return r.from == b && r.meets(r.to, column) || r.to == b && r.meets(r.from, column)
			}
			at := cell{column, y + b.track}
			if arms[at]&north != 0 && !slices.Contains(b.stems, column) && !slices.ContainsFunc(risers, joins) {
				arms[at] = north | south
				crossings++
			}
		}
	}
	for at, set := range arms {
		if y < at.y && at.y < top {
			s[at] = string(boxes[set])
		}
	}
	return top - y - 1, crossings
}
