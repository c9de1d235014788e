package notation

import (
	"bytes"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// A slab hands out small slices of one allocation, each only once.
type slab[T any] []T

func (s *slab[T]) take(n int) []T {
	if len(*s) < n {
		*s = make([]T, max(n, 512))
	}
	taken := (*s)[:n:n]
	*s = (*s)[n:]
	return taken
}

// A lineReader reads the notations that take one line a poset: keys, digraph6,
// topologies and names. Unless one is forced, they can be mixed.
type lineReader struct {
	source *source
	from   Notation
	sets   slab[poset.Set]
	labels slab[string]
}

func (r *lineReader) next() (l Labeled, err error) {
	line, err := r.source.content()
	for err == nil && string(line) == digraph6Header {
		line, err = r.source.content()
	}
	if err != nil {
		return l, err
	}
	number, from := r.source.line, r.from
	if from == Digraph6 || from == "" && isDigraph6(line) {
		return r.digraph6(line, number)
	}
	if from == Pascal || from == "" {
		if p, ok := plainKey(line, &r.sets); ok {
			return Labeled{Poset: p, Line: number, Notation: Pascal}, nil
		}
	}
	text, err := r.continued(line)
	if err != nil {
		return l, err
	}
	if from == "" {
		from = lineNotation(text)
	}
	switch from {
	case Pascal:
		l.Poset, err = parsePascal(text, number)
	case Topology:
		l, err = parseTopology(text, number)
	default:
		l, err = parseName(text, number)
	}
	l.Line, l.Notation = number, from
	return l, err
}

// continued joins the lines of a set that is wrapped inside its braces.
func (r *lineReader) continued(line []byte) (string, error) {
	text, start := []byte(withoutComment(string(line))), r.source.line
	for open := bytes.Count(text, []byte("{")) > bytes.Count(text, []byte("}")); open; {
		more, err := r.source.content()
		if err != nil {
			return "", unlessEOF(err, errorf(start, "the { is never closed"))
		}
		text = append(append(text, ' '), withoutComment(string(more))...)
		open = !bytes.Contains(more, []byte("}"))
	}
	return string(text), nil
}

func lineNotation(text string) Notation {
	inner, _ := unwrapSet(text)
	switch {
	case strings.Trim(inner, "0123456789-."+listSeparators) == "":
		return Pascal
	case isTopology(text):
		return Topology
	}
	return Name
}
