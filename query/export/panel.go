package export

import "slices"

// A panel holds the columns of a table that stand side by side.
type panel struct {
	setting
	headings [][]heading // the lines above each column
	aligns   []alignment
	// The columns from firstEntry up to endEntry hold the entries of a triangle.
	firstEntry, endEntry int
	across               []heading // the lines above them
	rows                 []panelRow
}

// A panelRow has the lines of each of its cells.
type panelRow [][]cell

// diagramGap keeps apart the drawings in one row and the next.
const diagramGap = 4

// maxRowLines is where a tall row goes on in another, so that a page can break.
const maxRowLines = 12

func (s *spec) newPanel(set setting, columns []displayColumn, indices []int, widths []float64) panel {
	p := panel{setting: set}
	entries := 0.0
	for k, i := range indices {
		c := columns[i]
		p.aligns = append(p.aligns, c.align)
		p.headings = append(p.headings, c.heading.lines(widths[i]))
		if c.entry && s.across().text != "" {
			if p.endEntry == 0 {
				p.firstEntry = k
			}
			p.endEntry, entries = k+1, entries+widths[i]
		}
	}
	p.across = s.across().lines(max(entries, narrowestText))
	for r := range columns[0].cells {
		row := make(panelRow, len(indices))
		// A later panel of a triangle leaves out the rows that do not reach it.
		wanted := s.Triangle == nil || len(indices) <= s.Triangle.Stub || indices[s.Triangle.Stub] == s.Triangle.Stub
		for k, i := range indices {
			c := columns[i].cells[r]
			row[k] = c.lines(widths[i])
			wanted = wanted || i >= s.Triangle.Stub && c.text != ""
		}
		if wanted {
			p.add(row)
		}
	}
	return p
}

func (p *panel) add(row panelRow) {
	for more := true; more; {
		part := make(panelRow, len(row))
		more = false
		for k, lines := range row {
			n := min(len(lines), maxRowLines)
			part[k], row[k] = lines[:n], lines[n:]
			more = more || len(row[k]) > 0
		}
		p.rows = append(p.rows, part)
	}
}

// floatRoom returns the height of the tallest table that can stay in one piece.
func (s *spec) floatRoom() float64 {
	room := 440.0 // what an article at 12 points allows
	if s.Standalone {
		room = 660
	}
	return room - lineHeight*cell{text: s.Caption}.width()/articlePage[normalType]
}

// height estimates, from above, how tall the panel is.
func (p *panel) height() float64 {
	const rules = 2.5 * lineHeight
	total := rules + lineHeight*float64(len(p.across))
	total += lineHeight * float64(len(slices.MaxFunc(p.headings, func(a, b []heading) int { return len(a) - len(b) })))
	for _, row := range p.rows {
		lines, drawing := 1, 0.0
		for _, c := range row {
			if lines = max(lines, len(c)); len(c) > 0 && c[0].kind == diagramCell {
				drawing = max(drawing, c[0].diagramHeight()*pointsPerMM+diagramGap-lineHeight)
			}
		}
		total += lineHeight*float64(lines) + max(drawing, 0)
	}
	return total
}

// noRows fills a table that would otherwise be only a head.
var noRows = cell{kind: remarkCell, text: "no rows"}

func setLines[T cell | heading](lines []T, set func(T) string) []string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = set(line)
	}
	return texts
}
