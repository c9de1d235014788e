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
	headWidth  = 16 << 10 // bytes of one line
	titleLines = 12       // the most that can stand above a header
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
		line = line[:min(len(line), headWidth)]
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
	if from != Matrix && (from != "" || nesting(rune(head[0].text[0])) == 0) {
		if decode, err := headedDecoder(s, head, from); decode != nil || err != nil {
			return decode, err
		}
	}
	switch {
	case from == Table:
		return nil, errorf(head[0].number, "the table needs a header, but %s", noKeyColumn)
	case from != Edges && !isNested(head) && slices.ContainsFunc(head, isLaTeX):
		return (&latexReader{source: s, forced: from == Matrix}).next, nil
	case from == Matrix || from == "" && isMatrix(head):
		return (&matrixReader{source: s, forced: from == Matrix}).next, nil
	case from == "" && isNested(head):
		return newScriptReader(s, ""), nil
	case from == "" && slices.ContainsFunc(head, hasSign):
		return (&relationReader{source: s}).next, nil
	case from == "":
		if edges, err := isEdgeList(head); !edges {
			return (&lineReader{source: s}).next, err
		}
	}
	return bareEdges(s, head, from == Edges)
}
