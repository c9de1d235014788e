package hasse

import (
	"math"
	"slices"
)

// A sheet is a grid of diagrams in columns of one width.
type sheet struct {
	rows   []row
	column float64
	size   point
}

// A row holds drawings that stand on one line, with their captions below it.
type row struct {
	views        []view
	captions     [][]string
	above, below float64
}

const (
	gutter     = 18 // between rows
	aisle      = 36 // between columns: more than between two components
	captionGap = 4
	// A page of many unlabelled diagrams is drawn at this scale.
	crowdScale = 0.5
)

// arrange makes a sheet whose width, and the height of whose drawings, are at
// most those of limit. Diagrams shrink to fit, each no more than it must.
func arrange(diagrams []*Diagram, columns int, limit point) sheet {
	paged, scale := !math.IsInf(limit.x, 1), 1.0
	if paged && len(diagrams) > 6 && !slices.ContainsFunc(diagrams, func(d *Diagram) bool { return d.style != dots }) {
		scale = crowdScale
	}
	// Each diagram asks for a width, from the middle of one aisle to the next.
	between, captionsApart, captionRoom := aisle*scale, float64(captionSize), 110.0
	if len(diagrams) == 1 {
		between, captionsApart, captionRoom = 0, 0, 300
	}
	widths, tallest := []float64{1}, 1.0
	for _, d := range diagrams {
		// A long caption takes several lines before it widens the column.
		caption := captionWidth(d.caption)
		caption = min(caption, max(captionRoom, math.Sqrt(40*caption)))
		widths = append(widths, max(d.size.x*scale+2*bleed+between, caption+captionsApart))
		tallest = max(tallest, d.size.y)
	}
	slices.Sort(widths)
	widest := widths[len(widths)-1]
	switch {
	case columns > 0:
	case paged: // a few wide diagrams shrink rather than thin out the page
		columns = int(limit.x / widths[len(widths)*4/5])
	case len(diagrams) <= 5:
		columns = len(diagrams)
	default:
		columns = int(math.Ceil(math.Sqrt(1.4 * (tallest + 2*gutter) / widest * float64(len(diagrams)))))
	}
	columns = max(1, min(columns, len(diagrams)))
	const slack = 1e-6 // against rounding
	pitch := min(widest+slack, limit.x/float64(columns))
	box := point{max(pitch-between, 0.7*pitch), limit.y}

	s := sheet{column: pitch, size: point{x: pitch * float64(columns)}}
	for chunk := range slices.Chunk(diagrams, columns) {
		var r row
		for _, d := range chunk {
			v := d.view(min(scale, d.scaleFor(box)))
			lines := wrap(d.caption, max(pitch-captionsApart, 3*captionSize), captionWidth)
			r.views, r.captions = append(r.views, v), append(r.captions, lines)
			r.above = max(r.above, v.extent().y)
			if len(lines) > 0 {
				r.below = max(r.below, captionGap+captionPitch*float64(len(lines)))
			}
		}
		s.rows = append(s.rows, r)
		s.size.y += r.above + r.below + gutter
	}
	s.size.y = max(0, s.size.y-gutter)
	return s
}

// captionDrop returns how far below its drawing a line of a caption stands.
func captionDrop(line int) float64 { return captionGap + captionSize + captionPitch*float64(line) }
