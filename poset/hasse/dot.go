package hasse

import (
	"strings"
)

// dotString quotes a label. Graphviz reads HTML entities even in plain ones.
func dotString(s string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(s) + `"`
}

// writeDOT writes one graph, with a cluster for each diagram if there are
// several. Elements are numbered on from one diagram to the next.
func writeDOT(out printer, diagrams []*Diagram, opts SheetOptions) {
	for _, line := range commentLines(opts.Comments) {
		out.printf("// %s\n", line)
	}
	out.printf("digraph hasse {\n  rankdir=BT;\n  edge [arrowhead=none];\n")
	if len(diagrams) == 1 {
		diagrams[0].dot(out, "  ", 0)
	} else {
		first := 0
		for i, d := range diagrams {
			// Graphviz turns clusters over with the ranks, so "t" is below.
			out.printf("  subgraph cluster_%d {\n    peripheries=0;\n    labelloc=t;\n", i)
			d.dot(out, "    ", first)
			out.printf("  }\n")
			first += d.order()
		}
	}
	out.printf("}\n")
}

func (d *Diagram) dot(out printer, indent string, first int) {
	if d.caption != "" {
		out.printf("%slabel=%s;\n", indent, dotString(d.caption))
	}
	shape := [...]string{
		dots:    "shape=point, width=0.1",
		circles: "shape=ellipse, width=0.3, height=0.3, margin=0.02",
		words:   "shape=plaintext, width=0.3, height=0.25, margin=0.02",
	}
	out.printf("%snode [%s];\n", indent, shape[d.style])
	for i, e := range d.elements {
		var attributes []string
		dress := e.dress(d.style)
		if d.style != dots {
			attributes = append(attributes, "label="+dotString(e.label))
		}
		if e.twin > 0 {
			if d.style != dots {
				dress.fill = dress.fill.tinted()
			}
			attributes = append(attributes, "style=filled", "fillcolor="+dotString(dress.fill.hex()))
		}
		if e.marked {
			attributes = append(attributes, "color="+dotString(markPaint.hex()), "fontcolor="+dotString(markPaint.hex()))
		}
		if len(attributes) == 0 {
			out.printf("%s%d;\n", indent, first+i)
		} else {
			out.printf("%s%d [%s];\n", indent, first+i, strings.Join(attributes, ", "))
		}
	}
	for _, e := range d.edges {
		out.printf("%s%d -> %d;\n", indent, first+e.lower, first+e.upper)
	}
}
