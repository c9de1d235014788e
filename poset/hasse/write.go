package hasse

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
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
