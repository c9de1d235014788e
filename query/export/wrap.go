package export

import (
	"strings"

	"github.com/posetdb/posetdb/internal/latex"
)

// Lengths on a page are in points of 10-point type, and scale with the type.
const (
	pointsPerMM = 72.27 / 25.4
	lineHeight  = 12
	mathComma   = 1.7 // the space after a comma in a formula
	checkWidth  = 8.4
)

func (c cell) width() float64 {
	switch c.kind {
	case diagramCell:
		return diagramWidth * pointsPerMM / tiniestScale // a drawing does not shrink with the type
	case flagCell:
		return checkWidth
	case setCell:
		return latex.Width(c.text) + mathComma*float64(strings.Count(c.text, ","))
	}
	if c.power != "" {
		return latex.Width(c.text + " × 10" + c.power)
	}
	return latex.Width(c.text + c.padding())
}

func (h heading) width() float64 {
	if h.isFormula() {
		return 1.15 * latex.Width(h.text) // italics are wider
	}
	return latex.Width(h.text)
}

// lines breaks a cell into cells no wider than limit.
func (c cell) lines(limit float64) []cell {
	if c.kind == diagramCell || c.power != "" || c.width() <= limit {
		return []cell{c}
	}
	var lines []cell
	line, room := "", limit
	add := func(piece string) {
		width := cell{kind: c.kind, text: piece}.width()
		if trimmed := strings.TrimRight(piece, " "); line != "" && trimmed != "" && width-latex.Width(piece[len(trimmed):]) > room {
			lines = append(lines, cell{kind: c.kind, text: strings.TrimRight(line, " "+thinSpace)})
			line, room = "", limit
		}
		line, room = line+piece, room-width
	}
	for _, word := range words(c.text) {
		if (cell{kind: c.kind, text: strings.TrimRight(word, " ")}).width() <= limit {
			add(word)
			continue
		}
		for _, r := range word {
			add(string(r))
		}
	}
	return append(lines, cell{kind: c.kind, text: strings.TrimRight(line, " ")})
}

// words cuts text after each place where a line may break.
func words(text string) []string {
	var all []string
	start := 0
	for i, r := range text {
		if end := i + len(string(r)); strings.ContainsRune(" ,-_"+thinSpace, r) && !strings.HasPrefix(text[end:], " ") {
			all, start = append(all, text[start:end]), end
		}
	}
	return append(all, text[start:])
}

// narrowest returns the least width in which h takes no more than two lines
// and breaks no word.
func (h heading) narrowest() float64 {
	least := h.width()
	if h.isFormula() {
		return least
	}
	end := 0
	for _, word := range words(h.text) {
		end += len(word)
		least = min(least, max(latex.Width(strings.TrimRight(h.text[:end], " ")), latex.Width(h.text[end:])))
	}
	return least + 0.01 // so that the order of adding cannot tip a line over
}

func (h heading) lines(limit float64) []heading {
	if h.isFormula() {
		return []heading{h}
	}
	var lines []heading
	for _, line := range (cell{text: h.text}).lines(limit) {
		lines = append(lines, heading{text: line.text})
	}
	return lines
}
