package notation

import (
	"cmp"
	"html"
	"maps"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// An arrow says which way a DOT edge points.
type arrow int

const (
	noArrow arrow = iota
	toHead
	toTail
)

type dotNode struct {
	token
	attributes attributes
}

type dotEdge struct {
	tail, head int
	arrow      arrow
}

// A drawing has the nodes and edges of a DOT graph, whose direction is not
// known until all of it has been read.
type drawing struct {
	line      int
	nodes     []dotNode
	edges     map[dotEdge]int // the line of each
	invisible bool            // an edge was left out for its style
	isDiagram bool            // the latest subgraph is one diagram of a sheet from package hasse
}

func (d *drawing) node(name token, defaults attributes) (int, error) {
	if x := slices.IndexFunc(d.nodes, func(n dotNode) bool { return n.text == name.text }); x >= 0 {
		return x, nil
	}
	if len(d.nodes) == poset.MaxSize {
		return 0, tooLarge(name.line, poset.MaxSize+1)
	}
	d.nodes = append(d.nodes, dotNode{name, maps.Clone(defaults)})
	return len(d.nodes) - 1, nil
}

// addPath joins each node of one end to each of the next.
func (d *drawing) addPath(ends []poset.Set, a attributes, line int) error {
	if strings.Contains(a["style"], "invis") {
		d.invisible = true
		return nil
	}
	way, dir := noArrow, cmp.Or(a["dir"], "forward")
	if (dir == "forward" || dir == "both") && a["arrowhead"] != "none" {
		way = toHead
	}
	if (dir == "back" || dir == "both") && a["arrowtail"] != "none" {
		if way == toHead {
			return errorf(line, "an edge with dir=both does not say which end is the lower")
		}
		way = toTail
	}
	if d.edges == nil {
		d.edges = map[dotEdge]int{}
	}
	for i, heads := range ends[1:] {
		for tail := range ends[i].All() {
			for head := range heads.All() {
				edge := dotEdge{tail, head, way}
				d.edges[edge] = cmp.Or(d.edges[edge], line)
			}
		}
	}
	return nil
}

// direction says whether an edge's tail is its lower end. The note is empty if
// the picture has the lower end below and no arrow that points down.
func (a arrow) direction(rankdir string) (tailIsLower bool, note string) {
	const (
		byArrows = "DOT: each arrow was read as going from the lower element to the upper"
		asDrawn  = "DOT: the graph was read as Graphviz draws it, so "
	)
	sideways := rankdir == "lr" || rankdir == "rl"
	switch {
	case rankdir == "bt" && a == toTail:
		return true, asDrawn + "the first node of each edge is the lower"
	case rankdir == "bt":
		return true, ""
	case a == toHead || a == toTail && sideways:
		return a == toHead, byArrows
	case a == toTail:
		return false, ""
	case sideways:
		return true, "DOT: the first node of each edge was read as the lower"
	}
	return false, asDrawn + "the first node of each edge is the upper, as in SageMath's graphviz_string()"
}

// finish returns the poset and starts a new drawing.
func (d *drawing) finish(rankdir string) (Labeled, error) {
	defer func() { *d = drawing{} }()
	b := newBuilder(d.line)
	var names []string
	for _, n := range d.nodes {
		if strings.Contains(n.attributes["style"], "invis") {
			return Labeled{}, errorf(n.line, "the invisible node %s may or may not be an element: remove it, or its style", shown(n.text))
		}
		label, labeled := n.attributes["label"]
		if !labeled || label == `\N` {
			label = n.text
		}
		names, b.labels = append(names, n.text), append(b.labels, html.UnescapeString(label))
	}
	if !allDistinct(b.labels) {
		b.labels = names
	}
	for edge, line := range d.edges {
		tailIsLower, note := edge.arrow.direction(rankdir)
		pair := [2]string{b.labels[edge.head], b.labels[edge.tail]}
		if tailIsLower {
			slices.Reverse(pair[:])
		}
		b.lines[pair] = max(b.lines[pair], line)
		b.add(note)
	}
	slices.Sort(b.notes)
	if d.invisible {
		b.add("invisible edges were left out")
	}
	return b.build(DOT)
}
