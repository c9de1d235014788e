package hasse

import (
	"fmt"
	"html"
	"math"
	"strings"
)

const (
	pixelsPerPoint = 1.6 // on a screen, a little over life size
	svgFont        = `font-family="'Times New Roman',Times,'Liberation Serif',serif" text-anchor="middle"`
)

// InlineSVG returns the drawing, without its caption, as an element for an
// HTML page, shrunk if need be to fit the given CSS pixels. It takes the colour
// of the surrounding text, and has no ids or styles. Labels that would be too
// small to read give way to dots.
func (d *Diagram) InlineSVG(maxWidth, maxHeight float64) string {
	v := d.thumbnail(point{maxWidth / pixelsPerPoint, maxHeight / pixelsPerPoint})
	return printed(func(out printer) {
		out.printf(`<svg xmlns="http://www.w3.org/2000/svg" %s role="img" aria-label="%s" %s>`,
			svgFrame(v.extent()), html.EscapeString(d.title()), svgFont)
		v.draw(svgCanvas{out: out, ink: "currentColor"}, point{0, v.extent().y})
		out.printf("</svg>")
	})
}

// title is the name of the diagram for those who cannot see it.
func (d *Diagram) title() string {
	if d.caption != "" {
		return "Hasse diagram: " + d.caption
	}
	return fmt.Sprintf("Hasse diagram with %s and %s", counted(d.order(), "element"), counted(len(d.edges), "cover"))
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func svgFrame(size point) string {
	pixels := func(x float64) string { return number(math.Floor(x*pixelsPerPoint*100) / 100) }
	return fmt.Sprintf(`width="%s" height="%s" viewBox="0 0 %s %s"`, pixels(size.x), pixels(size.y), number(size.x), number(size.y))
}

func writeSVG(out printer, diagrams []*Diagram, opts SheetOptions) {
	s, size := unpaged(diagrams, opts.Columns)
	title := counted(len(diagrams), "Hasse diagram")
	if len(diagrams) == 1 {
		title = diagrams[0].title()
	}
	out.printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
	out.printf("<svg xmlns=\"http://www.w3.org/2000/svg\" %s role=\"img\" %s>\n", svgFrame(size), svgFont)
	out.printf("<title>%s</title>\n", html.EscapeString(title))
	// An XML comment cannot hold "--", and so not a command line.
	if lines := commentLines(opts.Comments); len(lines) > 0 {
		escape := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
		out.printf("<metadata>\n%s\n</metadata>\n", escape.Replace(strings.Join(lines, "\n")))
	}
	out.printf("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n")
	s.draw(svgCanvas{out: out, ink: "#000", end: "\n"})
	out.printf("</svg>\n")
}

type svgCanvas struct {
	out printer
	ink string // what textPaint stands for
	end string // what follows each element
}

func (c svgCanvas) colour(p paint) string {
	switch p {
	case noPaint:
		return "none"
	case textPaint:
		return c.ink
	}
	return p.hex()
}

func (c svgCanvas) lines(segments [][2]point, pen float64) {
	if len(segments) == 0 {
		return
	}
	c.out.printf(`<path d="`)
	for _, s := range segments {
		c.out.printf("M%s %sL%s %s", number(s[0].x), number(s[0].y), number(s[1].x), number(s[1].y))
	}
	c.out.printf(`" fill="none" stroke="%s" stroke-width="%s"/>%s`, c.ink, number(pen), c.end)
}

func (c svgCanvas) shape(centre point, o outline, d dress, pale bool, pen float64) {
	if o.reach == 0 {
		c.out.printf(`<circle cx="%s" cy="%s" r="%s"`, number(centre.x), number(centre.y), number(o.radius))
	} else {
		c.out.printf(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s"`, number(centre.x-o.halfWidth()),
			number(centre.y-o.radius), number(2*o.halfWidth()), number(2*o.radius), number(o.radius))
	}
	if pale && d.fill != noPaint {
		c.out.printf(` fill-opacity="%s"`, number(tint))
	}
	c.out.printf(` fill="%s" stroke="%s" stroke-width="%s"/>%s`, c.colour(d.fill), c.colour(d.border), number(pen), c.end)
}

func (c svgCanvas) text(at point, s string, size float64, p paint) {
	c.out.printf(`<text x="%s" y="%s" font-size="%s" fill="%s">%s</text>%s`,
		number(at.x), number(at.y), number(size), c.colour(p), html.EscapeString(s), c.end)
}
