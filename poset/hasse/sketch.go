package hasse

import (
	"math"
	"slices"
	"strings"
)

// sketch draws the diagram in characters: with straight lines if it can, or
// else with bars. It returns nil if neither gives a plain drawing in the width.
func (d *Diagram) sketch(width int) []string {
	names := d.distinctNames()
	if d.style == dots {
		for v, e := range d.elements {
			if names[v] = "o"; e.marked {
				names[v] = "*"
			}
		}
	}
	if lines := d.slanted(names); lines != nil && widest(lines) <= width {
		return lines
	}
	var best []string
	least := math.MaxInt
	for pitch := 0; pitch <= min(width, widest(names)+7); pitch += 2 {
		lines, crossings := d.barred(names, pitch, width)
		if lines == nil {
			continue
		}
		cost := 8*(crossings+len(lines)) + 3*clutter(lines) + abs(pitch-widest(names)-3)
		if cost < least {
			best, least = lines, cost
		}
	}
	return best
}

// clutter counts the corners of the lines, and twice the places where a corner or
// an upright line touches the next.
func clutter(lines []string) int {
	count := 0
	for _, line := range lines {
		last := ' '
		for _, r := range line {
			if strings.ContainsRune("┌┐└┘", r) {
				count++
			}
			if slices.Index(boxes, r) > 0 && slices.Index(boxes, last) > 0 && r != '─' && last != '─' {
				count += 2
			}
			last = r
		}
	}
	return count
}

// storeys numbers the rows of a sketch from 0 at the bottom, and returns the row
// of each element. One that stands between levels joins the row below.
func (d *Diagram) storeys() []int {
	storey := make([]int, d.order())
	for v, c := range d.grid {
		storey[v] = c.y / level
	}
	used := slices.Compact(slices.Sorted(slices.Values(storey)))
	for v, y := range storey {
		storey[v], _ = slices.BinarySearch(used, y)
	}
	return storey
}

// A slate holds the text that starts at each place, with y running up.
type slate map[cell]string

// label centres s on a place.
func (s slate) label(at cell, name string) {
	s[cell{at.x - overhang(name), at.y}] = name
}

// overhang returns how many columns of a label are left of its middle one.
func overhang(name string) int { return (terminal.StringWidth(name) - 1) / 2 }

// clearOf returns how far apart the middles of two labels must be, side by side.
func clearOf(left, right string) int {
	return terminal.StringWidth(left) - overhang(left) + 1 + overhang(right)
}

// lines returns the rows from the top down, without a left margin.
func (s slate) lines() []string {
	var places []cell
	top := 0
	for at := range s {
		places, top = append(places, at), max(top, at.y)
	}
	slices.SortFunc(places, func(a, b cell) int { return a.x - b.x })
	lines, used := make([]string, top+1), make([]int, top+1)
	for _, at := range places {
		i, column := top-at.y, at.x-places[0].x
		lines[i] += strings.Repeat(" ", column-used[i]) + s[at]
		used[i] = column + terminal.StringWidth(s[at])
	}
	return lines
}
