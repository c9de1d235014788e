package notation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// How much detection looks at, after any leading comments.
const (
	headLines  = 1000
	headBytes  = 256 << 10
	titleLines = 12 // the most that can stand above a header
)

// A headLine is a line near the start of the input that is neither blank nor a comment.
type headLine struct {
	raw    string
	text   string // trimmed, and without a comment at its end
	number int
}

// peekHead returns up to most lines of content without reading them. An error
// ends the head early, and comes again when its line is read.
func peekHead(s *source, most int) (head []headLine) {
	for i, size := 0, 0; len(head) < most && size < headBytes; i++ {
		line, err := s.peek(i)
		if err != nil {
			break
		}
		size += len(line) + 1
		if text := strings.TrimSpace(string(line)); !isBlank(line) && !isComment(text) {
			head = append(head, headLine{string(line), withoutComment(text), s.line + i + 1})
		}
	}
	return head
}

// skipPreamble reads up to the first line of content.
func skipPreamble(s *source) error {
	for {
		line, err := s.peek(0)
		if err != nil || !isBlank(line) && !isComment(strings.TrimSpace(string(line))) {
			return err
		}
		if _, err := s.next(); err != nil {
			return err
		}
	}
}

func newDecoder(s *source, from Notation) (decoder, error) {
	from, err := Lookup(string(from))
	if err != nil {
		return nil, errorf(0, "%v", err)
	}
	if err := skipPreamble(s); err != nil {
		return nil, err
	}
	first := peekHead(s, 1)[0].text
	switch {
	case from == Pascal || from == Digraph6 || from == Name || from == Topology || from == "" && opensStream(first):
		return (&lineReader{source: s, from: from}).next, nil
	case from == DOT || from == "" && dotStart.MatchString(first) && !strings.EqualFold(first, "graph"):
		return (&dotReader{lexer: lexer{source: s, dot: true}}).read, nil
	case from == Sage || from == Macaulay2 || from == GAP || from == FindStat,
		from == "" && opensScript(first), from == Table && nesting(rune(first[0])) > 0:
		return newScriptReader(s, from), nil
	case from == Relations:
		return (&relationReader{source: s}).next, nil
	}
	return detectFromHead(s, peekHead(s, headLines), from)
}

func newScriptReader(s *source, from Notation) decoder {
	return (&scriptReader{lexer: lexer{source: s}, from: from}).read
}

// opensStream reports whether one line settles that keys or digraph6 follow,
// so that a pipe is read without waiting for more.
func opensStream(line string) bool {
	p, ok := plainKey(line, new(slab[poset.Set]))
	return ok && p.Size() > 2 || isDigraph6([]byte(line))
}

var (
	scriptCall = regexp.MustCompile(`^[\[{]?\s*([\w.]+)\s*[({]`)
	// scriptOther matches an import, a dictionary or a row of JSON, and FindStat.
	scriptOther = regexp.MustCompile(`^(needsPackage|[lL]oadPackage|from \S+ import |import \w)|^\[?\s*\{\s*("[^"]*"|'[^']*'|\w+)\s*:|^\(\s*\[\s*[(\]]`)
	scriptLine  = regexp.MustCompile(`^(sage:|gap>|>>>|i\d+ :)`)
)

func opensScript(line string) bool {
	if scriptLine.MatchString(line) {
		return true
	}
	line = line[len(assignment.FindString(line)):]
	call := scriptCall.FindStringSubmatch(line)
	return call != nil && (constructors[call[1]] != "" || strings.HasPrefix(call[1], "Digraph") || strings.HasPrefix(call[1], "posets.")) ||
		scriptOther.MatchString(line)
}

// detectFromHead decides among the notations that take more than a line to tell apart.
func detectFromHead(s *source, head []headLine, from Notation) (decoder, error) {
	may := func(n Notation) bool { return from == "" || from == n }
	if may(Matrix) && slices.ContainsFunc(head, isLaTeX) {
		return (&latexReader{source: s, forced: from == Matrix}).next, nil
	}
	if from != Matrix && (from != "" || nesting(rune(head[0].text[0])) == 0) {
		if decode, err := headedDecoder(s, head, from); decode != nil || err != nil {
			return decode, err
		}
	}
	switch {
	case from == Table:
		return nil, errorf(head[0].number, "the table needs a header, but %s", noKeyColumn)
	case from == Matrix || from == "" && isMatrix(head):
		return (&matrixReader{source: s, forced: from == Matrix}).next, nil
	case from == "" && isNested(head):
		return newScriptReader(s, ""), nil
	case from == "" && slices.ContainsFunc(head, func(line headLine) bool { return !isDigraph6([]byte(line.text)) && shallowestSign(line.text) >= 0 }):
		return (&relationReader{source: s}).next, nil
	case from == "":
		if edges, err := isEdgeList(head); !edges {
			return (&lineReader{source: s}).next, err
		}
	}
	r, err := bareEdges(head, from == Edges)
	if err != nil {
		return nil, err
	}
	r.source, r.forced = s, from == Edges
	return r.next, nil
}

// headedDecoder looks for the header of a table or of a list of edges, and
// returns nil if there is none.
func headedDecoder(s *source, head []headLine, from Notation) (decoder, error) {
	for i, line := range head[:min(len(head), titleLines+1)] {
		for _, h := range headers(line) {
			if r, ok := edgeHeader(h); ok && from != Table {
				r.source, r.forced = s, from == Edges
				return r.next, nil
			}
			if len(h.cells) == 2 && slices.Contains(h.cells, "parent") && slices.Contains(h.cells, "child") && from != Table {
				if from == Edges {
					r := &edgeReader{header: h, source: s, forced: true, lower: slices.Index(h.cells, "parent"), upper: slices.Index(h.cells, "child")}
					r.note = "the column parent was read as the lower element, and child as the upper"
					return r.next, nil
				}
				if !hasExtensions(h, head[i+1:]) {
					return nil, errorf(h.line, "a parent may lie below or above its child: name the columns lower and upper, "+
						"or give --from edges to put parents below, with --dual to put them above")
				}
			}
			if keyColumn(h.cells) >= 0 && h.delimiter != anySpace && from != Edges {
				return newTableReader(s, h)
			}
		}
		if shallowestSign(line.text) >= 0 && i > 0 && from == "" {
			break // relations, in which an element may be named as a column is
		}
	}
	return nil, nil
}

// hasExtensions tells the catalog's parents and children, which are keys, from
// the elements of a list of edges.
func hasExtensions(h header, rows []headLine) bool {
	child := slices.Index(h.cells, "child")
	return len(rows) == 0 || slices.ContainsFunc(rows, func(row headLine) bool {
		cells := h.split(row.raw)
		return child < len(cells) && strings.HasPrefix(cells[child], "1,")
	})
}
