package web

import (
	"context"
	"io"
	"net/http"
	"strings"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/hasse"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
)

// maxLattice is the most ideals that are drawn.
const maxLattice = 64

func (w written) options() hasse.Options {
	return hasse.Options{Labels: append([]string{}, w.Labels...), Twins: true}
}

func (page *posetPage) draw(w written) error {
	d := hasse.New(w.Poset, w.options())
	page.Drawing = drawing(d, 720, 520)
	if ideals, err := w.Poset.CountIdeals(); err == nil && ideals.IsInt64() && ideals.Int64() <= maxLattice {
		lattice, err := hasse.NewIdealLattice(w.Poset, hasse.Options{Labels: w.options().Labels})
		if err != nil {
			return err
		}
		page.Lattice = drawing(lattice, 640, 520)
	}
	var tikz strings.Builder
	if err := hasse.Write(&tikz, hasse.TikZ, []*hasse.Diagram{d}, hasse.SheetOptions{}); err != nil {
		return err
	}
	sage, err := notation.Append(nil, w.Poset, notation.Sage)
	page.Copies = []copyable{{"TikZ", tikz.String()}, {"SageMath", string(sage)}, {"digraph6", string(notation.AppendDigraph6(nil, w.Poset))}}
	return err
}

var drawingFormats = []struct {
	name                 hasse.Format
	extension, mediaType string
}{
	{hasse.SVG, ".svg", "image/svg+xml"},
	{hasse.PNG, ".png", "image/png"},
	{hasse.TikZ, ".tex", export.LaTeX.MediaType()},
	{hasse.DOT, ".dot", "text/vnd.graphviz; charset=utf-8"},
}

// posetFile gives the diagram as the command draw does, or the columns as show does.
func (s *server) posetFile(r *http.Request) (file, error) {
	a := addressOf(r)
	w, err := posetOf(r)
	if err != nil {
		return file{}, err
	}
	for _, format := range drawingFormats {
		if string(format.name) == a.Get("format") {
			c := w.command("draw").when("--twins", true).with("--format", string(format.name))
			return file{"poset" + format.extension, format.mediaType, c, func(_ context.Context, out io.Writer) error {
				return hasse.Write(out, format.name, []*hasse.Diagram{hasse.New(w.Poset, w.options())}, hasse.SheetOptions{Comments: s.comments(c)})
			}}, nil
		}
	}
	return s.rowsFile(a, "poset", w.command("show"), func(context.Context) (*query.Answer, error) {
		columns, row := query.Profile(w.Poset)
		return query.NewAnswer(columns, [][]poset.Value{row}), nil
	})
}
