package notation

import (
	"slices"
	"strings"
)

// A header is a row that names the columns which hold a poset.
type header struct {
	delimiter
	text  string
	cells []string // in lower case
	line  int
}

// headers returns each way to read a line as a header.
func headers(line headLine) []header {
	var all []header
	for _, d := range delimiters {
		if cells := d.split(strings.ToLower(line.raw)); len(cells) > 1 || d == pipe && line.text[0] == '|' {
			all = append(all, header{d, line.raw, cells, line.number})
		}
	}
	return append(all, header{"\t", line.raw, delimiter("\t").split(strings.ToLower(line.raw)), line.number})
}

// skipTitle reads up to and including the header. It returns a note if what it
// passes over might be data.
func (h header) skipTitle(s *source) (note string, err error) {
	for s.line < h.line {
		line, err := s.next()
		if err != nil {
			return "", err
		}
		text := strings.TrimSpace(string(line))
		if s.line < h.line && !isBlank(line) && !isComment(text) && !isRule(text) && note == "" {
			note = "from " + quote(text) + " to the header, the text was read as a title"
		}
	}
	return note, nil
}

// overflows reports whether a row has something past the last column.
func (h header) overflows(cells []string) bool {
	return len(cells) > len(h.cells) && strings.Join(cells[len(h.cells):], "") != ""
}

// headedDecoder looks for the header of a table or of a list of edges, and
// returns nil if there is none.
func headedDecoder(s *source, head []headLine, from Notation) (decoder, error) {
	for i, line := range head[:min(len(head), titleLines+1)] {
		if isLaTeX(line) {
			break
		}
		// Among relations, an element may be named as a column is.
		rows := head[i+1:]
		amongRelations := from == "" && (hasSign(line) || slices.ContainsFunc(head[:i], hasSign) && (len(rows) == 0 || hasSign(rows[0])))
		for _, h := range headers(line) {
			lower, upper, note := edgeColumnsOf(h)
			isFamily := len(h.cells) == 2 && slices.Contains(h.cells, "parent") && slices.Contains(h.cells, "child")
			if isFamily && from == Edges {
				lower, upper, note = slices.Index(h.cells, "parent"), slices.Index(h.cells, "child"), columnsNote("parent", "child")
			}
			switch {
			case lower >= 0 && from != Table && !amongRelations:
				return (&edgeReader{header: h, source: s, lower: lower, upper: upper, forced: from == Edges, note: note}).next, nil
			case isFamily && from == "" && len(rows) > 0 && !h.hasKeys(rows, "1,"):
				return nil, errorf(h.line, "a parent may lie below or above its child: name the columns lower and upper, "+
					"or give --from edges to put parents below, with --dual to put them above")
			case keyColumn(h.cells) < 0 || h.delimiter == anySpace || from == Edges:
			case from == Table || h.hasKeys(rows, "1") || len(rows) > 0 && isRule(rows[0].text) || !slices.ContainsFunc(head, hasSign):
				return newTableReader(s, h)
			}
		}
	}
	return nil, nil
}

// hasKeys reports whether some row has a cell with the given start in the column for posets.
func (h header) hasKeys(rows []headLine, start string) bool {
	column := keyColumn(h.cells)
	return slices.ContainsFunc(rows, func(row headLine) bool {
		cells := h.split(row.raw)
		return column < len(cells) && strings.HasPrefix(cells[column], start) && shallowestSign(cells[column]) < 0
	})
}
