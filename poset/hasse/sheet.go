package hasse

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a kind of file that Write can produce.
type Format string

// The formats.
const (
	SVG  Format = "svg"
	TikZ Format = "tikz"
	DOT  Format = "dot"
	PNG  Format = "png"
	Text Format = "text"
)

// FormatOf returns the format that the extension of path stands for: .svg,
// .tex, .tikz, .dot, .gv, .png or .txt, in either case.
func FormatOf(path string) (Format, bool) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return SVG, true
	case ".tex", ".tikz":
		return TikZ, true
	case ".dot", ".gv":
		return DOT, true
	case ".png":
		return PNG, true
	case ".txt":
		return Text, true
	}
	return "", false
}

// SheetOptions say how Write arranges its diagrams.
type SheetOptions struct {
	// Columns is the number of diagrams in a row; 0 leaves it to Write. Text
	// uses fewer if they do not fit, and DOT leaves the placing to Graphviz.
	Columns int
	// Standalone makes TikZ a whole LaTeX document, not a fragment.
	Standalone bool
	// Comments record where the drawing came from. Text has no place for them.
	Comments []string
	// Width is the number of terminal columns for Text; 0 means 80.
	Width int
}

// Write draws one diagram alone, or several as a grid, each above its caption.
// A PNG of more than MaxPixels is refused before anything is written.
func Write(w io.Writer, format Format, diagrams []*Diagram, opts SheetOptions) error {
	if opts.Columns < 0 {
		return fmt.Errorf("cannot draw %d columns; ask for 1 or more", opts.Columns)
	}
	out := printer{bufio.NewWriter(w)}
	switch format {
	case SVG:
		writeSVG(out, diagrams, opts)
	case TikZ:
		writeTikZ(out, diagrams, opts)
	case DOT:
		writeDOT(out, diagrams, opts)
	case Text:
		writeText(out, diagrams, opts)
	case PNG:
		if err := writePNG(out.buffer, diagrams, opts); err != nil {
			return err
		}
	default:
		return fmt.Errorf("unknown drawing format %q; use svg, tikz, dot, png or text", format)
	}
	return out.buffer.Flush()
}

// A printer leaves its errors to the buffer, which keeps the first for Flush.
type printer struct{ buffer *bufio.Writer }

func (p printer) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(p.buffer, format, args...)
}

// printed returns what print writes.
func printed(print func(printer)) string {
	var b strings.Builder
	out := printer{bufio.NewWriter(&b)}
	print(out)
	_ = out.buffer.Flush() // a Builder never fails
	return b.String()
}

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
	gutter     = 18 // between columns, and between rows
	captionGap = 4
)

// arrange makes a sheet whose width, and the height of whose drawings, are at
// most those of limit. Diagrams shrink to fit, each no more than it must.
func arrange(diagrams []*Diagram, columns int, limit point) sheet {
	column, tallest := 1.0, 1.0
	for _, d := range diagrams {
		// A long caption takes several lines before it widens the column.
		caption := captionWidth(d.caption)
		room := max(110, math.Sqrt(40*caption))
		if len(diagrams) == 1 {
			room = 300
		}
		column = max(column, d.size.x+2*bleed, min(caption, room))
		tallest = max(tallest, d.size.y)
	}
	paged := !math.IsInf(limit.x, 1)
	switch {
	case columns > 0:
	case paged:
		columns = int((limit.x + gutter) / (typicalColumn(diagrams) + gutter))
	default:
		aspect := (tallest + 2*gutter) / (column + gutter)
		columns = int(math.Ceil(math.Sqrt(1.4 * aspect * float64(len(diagrams)))))
		if len(diagrams) <= 5 {
			columns = len(diagrams)
		}
	}
	columns = max(1, min(columns, len(diagrams)))
	pitch := min(column+gutter, limit.x/float64(columns))
	column = max(pitch-gutter, min(column, pitch*0.88))
	if columns == 1 {
		pitch = column
	}

	s := sheet{column: pitch, size: point{x: pitch * float64(columns)}}
	for chunk := range slices.Chunk(diagrams, columns) {
		var r row
		for _, d := range chunk {
			v := d.within(point{column + 1e-6, limit.y})
			lines := wrap(d.caption, max(column+1e-6, 3*captionSize), captionWidth)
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

// typicalColumn returns the width that suits four diagrams in five, so that a
// few wide ones do not thin out a page.
func typicalColumn(diagrams []*Diagram) float64 {
	if len(diagrams) == 0 {
		return 1
	}
	widths := make([]float64, len(diagrams))
	for i, d := range diagrams {
		widths[i] = max(0.8*d.size.x, min(captionWidth(d.caption)-6, 90))
	}
	slices.Sort(widths)
	return widths[len(widths)*4/5]
}

// captionDrop returns how far below its drawing a line of a caption stands.
func captionDrop(line int) float64 { return captionGap + captionSize + captionPitch*float64(line) }
