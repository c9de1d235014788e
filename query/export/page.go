package export

import "slices"

// A setting is a size of type with a spacing of columns.
type setting struct {
	size    typeSize
	gap     float64 // between columns
	stacked bool    // headings may take two lines
}

type typeSize uint8

const (
	normalType typeSize = iota
	smallType
	tinyType
)

// tiniestScale is the width of tinyType against that of normalType.
const tiniestScale = 0.85

// settings are tried in order, before a table is split.
var settings = []setting{{normalType, 12, false}, {normalType, 12, true}, {smallType, 10, true}, {tinyType, 8, true}}

// A measure gives the width of a page's text for each typeSize.
type measure [3]float64

// narrowestText is the width below which splitting a table is better than wrapping its text.
const narrowestText = 120

// paginate fits a table to the page. It tries smaller type, then wraps long
// text, and at last splits the columns into panels that each repeat the stub.
func (s *spec) paginate(columns []displayColumn, page measure) []panel {
	all := make([]int, len(columns))
	natural := make([]float64, len(columns))
	for i, c := range columns {
		all[i] = i
		for _, cell := range c.cells {
			natural[i] = max(natural[i], cell.width())
		}
	}
	widths := make([]float64, len(columns))
	resize := func(set setting, textLimit float64) {
		for i, c := range columns {
			head := c.heading.width()
			if set.stacked {
				head = c.heading.narrowest()
			}
			if widths[i] = max(natural[i], min(head, textLimit)); c.align == left {
				widths[i] = min(widths[i], textLimit)
			}
		}
	}
	span := func(set setting, indices []int) float64 {
		total := -set.gap
		for _, i := range indices {
			total += widths[i] + set.gap
		}
		return total
	}
	for _, set := range settings {
		if resize(set, page[tinyType]); span(set, all) <= page[set.size] {
			return []panel{s.newPanel(set, columns, all, widths)}
		}
	}
	set := settings[2]
	room := page[set.size]
	for limit := room; limit >= narrowestText; limit -= 4 {
		if resize(set, limit); span(set, all) <= room {
			return []panel{s.newPanel(set, columns, all, widths)}
		}
	}

	resize(set, (room-set.gap)/2)
	stub := s.stub()
	for len(stub) > 0 && span(set, stub) > room/2 {
		stub = stub[:len(stub)-1]
	}
	for i := range widths {
		widths[i] = min(widths[i], room-set.gap-span(set, stub))
	}
	split := func(room float64) [][]int {
		groups := [][]int{{0}}
		for _, i := range all[1:] {
			if wider := append(groups[len(groups)-1], i); span(set, wider) <= room {
				groups[len(groups)-1] = wider
			} else {
				before, _ := slices.BinarySearch(stub, i)
				groups = append(groups, append(slices.Clone(stub[:before]), i))
			}
		}
		return groups
	}
	// The narrowest panels that are no more in number are the most even.
	groups := split(room)
	for ; room > 0 && len(split(room)) == len(groups); room -= 4 {
		groups = split(room)
	}
	var panels []panel
	for _, group := range groups {
		panels = append(panels, s.newPanel(set, columns, group, widths))
	}
	return panels
}

// stub returns the columns that name a row.
func (s *spec) stub() []int {
	if s.Triangle == nil {
		if i := s.keyColumn(); i == 1 || i == 2 {
			return []int{i}
		}
		return []int{0}
	}
	stub := make([]int, s.Triangle.Stub)
	for i := range stub {
		stub[i] = i
	}
	return stub
}
