package cli

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/hasse"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query"
)

var (
	drawFormats = stringsOf([]hasse.Format{hasse.SVG, hasse.TikZ, hasse.DOT, hasse.PNG, hasse.Text})
	labelStyles = []string{"user", "numbers", "none"}
)

// maxSheet is the most diagrams on a sheet.
const maxSheet = 20_000

func drawCommand() command {
	return command{
		name: "draw", arguments: "POSET | --where FILTER", summary: "draw Hasse diagrams",
		about: aboutPosets + " A file of several posets, or --where, gives a grid with each key as a caption. The default format is text on a terminal and SVG elsewhere.",
		examples: []string{"posetdb draw 'boolean(3)'", `posetdb draw --where "dimension = 3 and n = 6" -o dim3.svg`,
			"posetdb draw 1,3,5,9,19,45,127 --ideal-lattice -o lattice.tex --standalone"},
		flags: withPoset(
			option{name: "where", value: "FILTER", usage: "draw the catalog's posets that pass FILTER"},
			sizeOption, naturalOption, orderOption, limitOption,
			option{name: "labels", value: "STYLE", choices: labelStyles, usage: "user, numbers or none (default: user for one poset, none in a grid)"},
			option{name: "twins", usage: "colour the twin classes"},
			option{name: "ideal-lattice", usage: "draw the lattice of ideals, with the join-irreducibles marked"},
			option{name: "caption", value: "TEXT", usage: "put TEXT under a single diagram"},
			option{name: "per-row", value: "N", usage: "put N diagrams in each row of a grid"},
			option{name: "format", value: "NAME", choices: drawFormats, usage: "one of: " + strings.Join(drawFormats, ", ")},
			outputOption, option{name: "standalone", usage: "write TikZ as a whole LaTeX document"}),
		run: runDraw,
	}
}

func (c *call) drawFormat() hasse.Format {
	format, known := hasse.SVG, true
	switch name := strings.ToLower(c.text("format")); {
	case name != "":
		if format, known = hasse.FormatOf("." + strings.Replace(name, "latex", "tex", 1)); !known {
			format, known = hasse.Format(name), slices.Contains(drawFormats, name)
		}
	case c.outputPath() != "":
		format, known = hasse.FormatOf(c.outputPath())
	case terminalWidth(c.stdout) > 0:
		format = hasse.Text
	}
	if !known {
		c.fail(usage.Errorf("draw cannot write %s: use --format %s, or a file ending in .svg, .tex, .dot, .png or .txt",
			cmp.Or(c.text("format"), c.outputPath()), strings.Join(drawFormats, ", ")))
	}
	c.checkDestination(string(format), format == hasse.PNG)
	return format
}

func runDraw(c *call) error {
	format := c.drawFormat()
	sheet := hasse.SheetOptions{Columns: c.number("per-row", 1, 0), Standalone: c.on("standalone"), Comments: c.comments(string(format)), Width: terminalWidth(c.stdout)}
	if c.has("labels") && !slices.Contains(labelStyles, c.text("labels")) {
		c.fail(usage.Errorf("--labels is %q: use user, numbers or none", c.text("labels")))
	}
	var posets []notation.Labeled
	var err error
	found, searching := &query.Answer{}, slices.ContainsFunc([]string{"where", "size", "natural", "order", "limit"}, c.has)
	if searching {
		posets, found, err = c.findToDraw()
	} else {
		posets, err = c.posets(maxSheet, "draw fewer at a time")
	}
	if err != nil {
		return err
	}
	if len(posets) > 1 && c.has("caption") {
		return usage.Errorf("--caption is for a single diagram, and there are %d, each captioned with its key: drop it", len(posets))
	}
	diagrams := make([]*hasse.Diagram, len(posets))
	for i, p := range posets {
		if diagrams[i], err = c.diagram(p, searching || len(posets) > 1); err != nil {
			return err
		}
	}
	sheet.Comments = append(sheet.Comments, found.Provenance...)
	if err := c.write(func(w io.Writer) error { return hasse.Write(w, format, diagrams, sheet) }); err != nil {
		return err
	}
	for _, note := range found.Notes {
		c.note(note)
	}
	return nil
}

func (c *call) findToDraw() (posets []notation.Labeled, a *query.Answer, err error) {
	if len(c.line.arguments()) > 0 || c.has("from") || c.has("dual") {
		c.fail(usage.Errorf("draw takes a POSET, with --from and --dual, or a search, with --where, --size, --natural, --order and --limit, but not both"))
	}
	search := c.search(c.text("where"))
	search.Columns = "pascal"
	err = c.withCatalog(func(s query.Session) (err error) {
		if a, err = s.Find(c.ctx, search); err != nil {
			return err
		}
		defer func() { c.warn(a.Warnings...) }()
		return a.Each(func(row []poset.Value) error {
			if len(posets) == maxSheet {
				return usage.Errorf("more than %s posets match, too many for one sheet: add --size or --limit", words.Number(maxSheet))
			}
			p, err := poset.ParseKey(row[0].String())
			posets = append(posets, notation.Labeled{Poset: p})
			return err
		})
	})
	return posets, a, err
}

func (c *call) diagram(p notation.Labeled, inGrid bool) (*hasse.Diagram, error) {
	if err := c.ctx.Err(); err != nil {
		return nil, err
	}
	opts, style := hasse.Options{Twins: c.on("twins"), Caption: c.text("caption")}, "user"
	if inGrid {
		opts.Caption, style = cmp.Or(opts.Caption, p.Poset.String()), map[bool]string{true: "numbers", false: "none"}[c.on("natural")]
	}
	switch cmp.Or(c.text("labels"), style) {
	case "user":
		opts.Labels = append([]string{}, p.Labels...)
	case "numbers":
		opts.Labels = []string{}
	}
	if !c.on("ideal-lattice") {
		return hasse.New(p.Poset, opts), nil
	}
	d, err := hasse.NewIdealLattice(p.Poset, opts)
	if err != nil {
		return nil, usage.Errorf("%w", err)
	}
	return d, nil
}
