package notation

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

var dotStart = regexp.MustCompile(`(?i)^'?(strict\s+)?(di)?graph(\s+("[^"]*"|[\pL\d_]+))?\s*(\{|$|//|/\*)|^/\*`)

type attributes map[string]string

// A dotScope has the attributes in force within one pair of braces.
type dotScope struct {
	graph, node, edge attributes
	depth             int
}

func (s dotScope) inner() dotScope {
	return dotScope{attributes{}, maps.Clone(s.node), maps.Clone(s.edge), s.depth + 1}
}

// A dotReader reads the language of Graphviz. It keeps the line of each edge
// and reads a file piece by piece, which the parsers in libraries do not.
type dotReader struct {
	lexer
	drawing
	top   dotScope
	open  bool // a graph has begun and not ended
	sheet bool // it is named as package hasse names its graphs
	parts int  // the diagrams of the sheet that have been returned
}

func (t token) isKeyword(word string) bool {
	return t.kind == wordToken && strings.EqualFold(t.text, word)
}

func (r *dotReader) read() (Labeled, error) {
	for {
		if !r.open {
			if err := r.header(); err != nil {
				return Labeled{}, err
			}
		}
		if !r.accept("}") {
			isCluster := r.sheet && len(r.nodes) == 0 && r.peek(0).isKeyword("subgraph")
			if isCluster {
				r.line = r.peek(0).line
			}
			if _, err := r.statement(r.top); err != nil {
				return Labeled{}, err
			}
			if isCluster && r.isDiagram {
				r.parts++
				return r.finish(r.top.graph["rankdir"])
			}
		} else if r.open = false; r.parts == 0 || len(r.nodes) > 0 {
			return r.finish(r.top.graph["rankdir"])
		}
	}
}

func (r *dotReader) header() error {
	for r.accept(";") {
	}
	t := r.next()
	if t.kind == endToken {
		return r.err
	}
	r.line = t.line
	if t.isKeyword("strict") {
		t = r.next()
	}
	r.top = dotScope{attributes{}, attributes{}, attributes{}, 0}
	switch {
	case t.isKeyword("graph"):
		r.top.edge["dir"] = "none"
	case !t.isKeyword("digraph"):
		return r.unexpected(t, "digraph or graph")
	}
	r.open, r.parts, r.sheet = true, 0, r.peek(0).isLabel() && r.next().text == "hasse"
	if !r.accept("{") {
		return r.unexpected(r.peek(0), "{")
	}
	return nil
}

// statement reads one statement and returns the nodes that it names.
func (r *dotReader) statement(scope dotScope) (poset.Set, error) {
	t := r.peek(0)
	for keyword, defaults := range map[string]attributes{"graph": scope.graph, "node": scope.node, "edge": scope.edge} {
		if t.isKeyword(keyword) {
			r.next()
			return 0, r.attributes(defaults)
		}
	}
	switch {
	case r.accept(";", ","):
		return 0, nil
	case t.isLabel() && r.peek(1).is("="):
		return 0, r.attribute(scope.graph)
	}
	var ends []poset.Set
	var all poset.Set
	for len(ends) == 0 || r.accept("->", "--") {
		end, err := r.end(scope)
		if err != nil {
			return 0, err
		}
		if len(ends) == maxItems {
			return 0, errorf(t.line, "one statement has more than the limit of %d edges", maxItems)
		}
		ends, all = append(ends, end), all|end
	}
	if len(ends) == 1 {
		own := attributes{}
		err := r.attributes(own)
		for x := range all.All() {
			maps.Copy(r.nodes[x].attributes, own)
		}
		return all, err
	}
	own := maps.Clone(scope.edge)
	if err := r.attributes(own); err != nil {
		return 0, err
	}
	return all, r.addPath(ends, own, t.line)
}

// end reads what can stand at the end of an edge: nodes, or a subgraph.
func (r *dotReader) end(scope dotScope) (nodes poset.Set, err error) {
	if r.peek(0).isKeyword("subgraph") || r.peek(0).is("{") {
		return r.subgraph(scope.inner())
	}
	for {
		t := r.next()
		if !t.isLabel() {
			return 0, r.unexpected(t, "a node or }")
		}
		x, err := r.node(t, scope.node)
		if err != nil {
			return 0, err
		}
		for r.peek(0).is(":") && r.peek(1).isLabel() { // a port
			r.next()
			r.next()
		}
		if nodes |= poset.Singleton(x); !r.accept(",") {
			return nodes, nil
		}
	}
}

func (r *dotReader) subgraph(scope dotScope) (nodes poset.Set, err error) {
	if scope.depth > maxDepth {
		return 0, errorf(r.peek(0).line, "%v", errTooDeep)
	}
	if r.peek(0).kind == wordToken {
		if r.next(); r.peek(0).isLabel() {
			r.next()
		}
	}
	if !r.accept("{") {
		return 0, r.unexpected(r.peek(0), "{")
	}
	for !r.accept("}") {
		more, err := r.statement(scope)
		if err != nil {
			return 0, err
		}
		nodes |= more
	}
	r.isDiagram = scope.graph["peripheries"] == "0" && scope.graph["labelloc"] == "t"
	return nodes, nil
}

func (r *dotReader) attributes(into attributes) error {
	for r.accept("[") {
		for !r.accept("]") {
			if err := r.attribute(into); err != nil {
				return err
			}
			r.accept(",", ";")
		}
	}
	return nil
}

// attribute reads "name=value", and keeps it if it can bear on the order.
func (r *dotReader) attribute(into attributes) error {
	name, equals, value := r.next(), r.next(), r.next()
	switch {
	case !name.isLabel():
		return r.unexpected(name, "an attribute or ]")
	case !equals.is("="):
		return r.unexpected(equals, "=")
	case !value.isLabel():
		return r.unexpected(value, "the value of "+shown(name.text))
	}
	switch key := strings.ToLower(name.text); {
	case key == "label":
		into[key] = value.text
	case slices.Contains([]string{"rankdir", "dir", "arrowhead", "arrowtail", "style", "peripheries", "labelloc"}, key):
		into[key] = strings.ToLower(value.text)
	}
	return nil
}
