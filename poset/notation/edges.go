package notation

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// edgeColumns are the names of the lower and the upper column. From the first
// arrow on, which is which is a convention.
var edgeColumns = [][2]string{
	{"lower", "upper"}, {"below", "above"}, {"low", "high"}, {"lower", "higher"}, {"bottom", "top"},
	{"smaller", "larger"}, {"smaller", "greater"}, {"less", "greater"}, {"lesser", "greater"},
	{"from", "to"}, {"source", "target"}, {"src", "dst"}, {"tail", "head"}, {"predecessor", "successor"}, {"before", "after"},
}

const firstArrow = 9

// An edgeReader reads a whole file as one poset, with a relation in each row.
type edgeReader struct {
	header
	source       *source
	lower, upper int // the columns
	forced       bool
	note         string
	done         bool
}

// edgeColumnsOf returns the lower and the upper column of h, or -1 twice.
func edgeColumnsOf(h header) (lower, upper int, note string) {
	column := func(name string) int {
		return slices.IndexFunc(h.cells, func(cell string) bool {
			rest, ok := strings.CutPrefix(cell, name)
			return ok && slices.Contains([]string{"", "element", "node", "id"}, strings.TrimLeft(rest, " _-"))
		})
	}
	isSentence := h.delimiter == anySpace && len(h.cells) > 2
	for i, names := range edgeColumns {
		if lower, upper = column(names[0]), column(names[1]); lower >= 0 && upper >= 0 && !isSentence {
			if i >= firstArrow {
				note = columnsNote(names[0], names[1])
			}
			return lower, upper, note
		}
	}
	return -1, -1, ""
}

func columnsNote(lower, upper string) string {
	return fmt.Sprintf("the column %s was read as the lower element, and %s as the upper", shown(lower), shown(upper))
}

// bareEdges returns a reader of rows that have no known header. Unless forced,
// it refuses a first row that may be an unknown one.
func bareEdges(s *source, head []headLine, forced bool) (decoder, error) {
	r := &edgeReader{header: header{delimiter: edgeDelimiter(head), cells: make([]string, 2)}, source: s, upper: 1, forced: forced}
	r.note = "there is no header, so each row was read as the lower element, then the upper"
	first := r.split(bareRow(head[0].raw))
	var rest []string
	for _, line := range head[1:] {
		rest = append(rest, r.split(bareRow(line.raw))...)
	}
	isWord := func(cell string) bool { return cell != "" && !isNumber(cell) }
	recurs := slices.ContainsFunc(first, func(cell string) bool { return cell != "" && slices.Contains(rest, cell) })
	switch {
	case len(first) == 2 && isWord(first[0]) && isWord(first[1]) && len(rest) > 0 && !slices.ContainsFunc(rest, isWord) && forced:
		r.line, r.note = head[0].number, columnsNote(first[0], first[1])
	case !forced && r.delimiter == anySpace && mayBeCounts(first, rest, len(head)-1):
		return nil, errorf(head[0].number, "%s may be an edge, or the numbers of elements and of edges: replace it with the header lower upper and give "+
			"each isolated element a row, or give --from edges to read it as an edge", quote(head[0].text))
	case !forced && (len(first) == 1 || !recurs && slices.ContainsFunc(first, isWord)):
		return nil, errorf(head[0].number, "%s may be a heading or the first row of a list of edges: make the first row lower,upper (or upper,lower), "+
			"or give --from edges to read each row as the lower element, then the upper", quote(head[0].text))
	}
	return r.next, nil
}

// edgeDelimiter returns the first delimiter that parts any of the rows.
func edgeDelimiter(head []headLine) delimiter {
	for _, d := range delimiters {
		if d != wideGap && slices.ContainsFunc(head, func(line headLine) bool { return len(d.split(bareRow(line.raw))) > 1 }) {
			return d
		}
	}
	return ","
}

func (r *edgeReader) next() (Labeled, error) {
	if r.done {
		return Labeled{}, io.EOF
	}
	r.done = true
	b := newBuilder(max(r.line, r.source.line+1))
	b.add(r.note)
	title, err := r.skipTitle(r.source)
	b.add(title)
	for err == nil {
		var row string
		var line int
		if row, line, err = r.nextRow(r.source); err == nil {
			err = r.addRow(b, row, line)
		}
	}
	if err = unlessEOF(err, nil); err != nil {
		return Labeled{}, err
	}
	if first, second, found := sameNumber(b.labels); found && !r.forced {
		return Labeled{}, errorf(0, "%s and %s may be one element or two: spell them alike, or give --from edges to keep them apart", shown(first), shown(second))
	}
	// A total, a unit or a mistyped number shows as a word among numbers.
	if words := slices.DeleteFunc(slices.Clone(b.labels), isNumber); len(words) > 0 && 2*len(words) < len(b.labels) {
		b.add(shown(words[0]) + " was read as an element, although most of them are numbers")
	}
	return b.build(Edges)
}

var (
	// wholeReal matches 3.0, as pandas writes the integers of a column with an empty cell.
	wholeReal = regexp.MustCompile(`^(-?\d+)\.0$`)
	// missingMark matches what programs write for no value, and a spreadsheet's errors.
	missingMark = regexp.MustCompile(`^(NA|(?i:n/a|null|nan)|None|-|\\N|#N/A|#[A-Z/0]+[!?])$`)
	// rowComment is strict, since a cell may begin with #.
	rowComment    = regexp.MustCompile(` +# [^"]*$`)
	rowInBrackets = regexp.MustCompile(`^\s*[(\[]([^()\[\]]*,[^()\[\]]*)[)\]]\s*,?\s*$`)
)

// bareRow drops a comment, and the brackets of "(a, b)".
func bareRow(row string) string {
	return rowInBrackets.ReplaceAllString(rowComment.ReplaceAllString(row, ""), "$1")
}

func (r *edgeReader) addRow(b *builder, row string, line int) error {
	text := strings.TrimSpace(row)
	if isBlank([]byte(text)) || isRule(text) || row == r.text {
		return nil
	}
	cells := r.split(bareRow(row))
	if isComment(text) && !slices.ContainsFunc(cells[:min(len(cells), 1)], missingMark.MatchString) {
		if len(text) > 1 && text[1] != ' ' && len(cells) == len(r.cells) {
			b.add("rows that begin with # or % were read as comments")
		}
		return nil
	}
	if r.overflows(cells) {
		return errorf(line, "the row %s has %d cells, but there are %d columns: put one relation in each row", quote(text), len(cells), len(r.cells))
	}
	undivided := len(cells) == 1 && text[0] != '"' && (strings.ContainsAny(cells[0], listSeparators) || shallowestSign(cells[0]) >= 0)
	shifted := r.delimiter == wideGap && len(r.cells) > 2 && len(cells) < len(r.cells)
	if undivided || shifted {
		return errorf(line, "the row %s is not divided as the others are: give it a lower and an upper cell, one of them empty for an isolated element", quote(text))
	}
	var ends []string
	for _, column := range []int{r.lower, r.upper} {
		if column >= len(cells) || cells[column] == "" {
			continue
		}
		if !r.forced && missingMark.MatchString(cells[column]) {
			return errorf(line, "%s may be an element or a missing value: empty the cell, or give --from edges to read it as an element", cells[column])
		}
		ends = append(ends, wholeReal.ReplaceAllString(cells[column], "$1"))
	}
	if len(ends) == 0 {
		b.add("rows with neither a lower nor an upper element were left out")
		return nil
	}
	return b.relate(ends[0], ends[len(ends)-1], line)
}
