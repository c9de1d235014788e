package hasse

import "math"

// A canvas is a picture in the making, with y running down.
type canvas interface {
	lines(segments [][2]point, pen float64)
	// shape draws an outline; a pale fill lets a label be read on it.
	shape(centre point, o outline, d dress, pale bool, pen float64)
	// text centres s on a place on its baseline.
	text(at point, s string, size float64, p paint)
}

// sheetMargin is the white border of an SVG or PNG file.
const sheetMargin = 10

// unpaged arranges diagrams at full scale, and returns the size of the picture.
func unpaged(diagrams []*Diagram, columns int) (sheet, point) {
	s := arrange(diagrams, columns, point{math.Inf(1), math.Inf(1)})
	return s, point{s.size.x + 2*sheetMargin, s.size.y + 2*sheetMargin}
}

func (s sheet) draw(c canvas) {
	y := float64(sheetMargin)
	for _, r := range s.rows {
		y += r.above
		for i, v := range r.views {
			middle := sheetMargin + (float64(i)+0.5)*s.column
			v.draw(c, point{middle - v.extent().x/2, y})
			for j, line := range r.captions[i] {
				c.text(point{middle, y + captionDrop(j)}, line, captionSize, textPaint)
			}
		}
		y += r.below + gutter
	}
}

// draw puts the lower left corner of the view at origin. Edges stop at the
// outlines, so nothing has to be painted in the colour of the background.
func (v view) draw(c canvas, origin point) {
	place := func(p point) point { return point{origin.x + p.x, origin.y - p.y} }
	if v.order() == 0 {
		size := labelSize * v.scale
		c.text(place(point{v.extent().x / 2, v.extent().y/2 - size/3}), "Ø", size, textPaint)
		return
	}
	shapes := make([]outline, v.order())
	for i := range shapes {
		shapes[i] = v.shape(i)
	}
	segments := make([][2]point, len(v.edges))
	for i, e := range v.edges {
		a, b := place(v.centre(e.lower)), place(v.centre(e.upper))
		segments[i] = [2]point{shapes[e.lower].exit(a, b), shapes[e.upper].exit(b, a)}
	}
	c.lines(segments, v.pen())
	for i, e := range v.elements {
		at, d := place(v.centre(i)), e.dress(v.look())
		if d.fill != noPaint || d.border != noPaint {
			c.shape(at, shapes[i], d, v.look() != dots, v.pen()*d.weight)
		}
		if size := labelSize * v.ink; v.look() != dots {
			c.text(point{at.x, at.y + size/3}, e.label, size, d.text)
		}
	}
}
