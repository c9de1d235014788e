package notation

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strings"
)

// A delimiter parts the cells of a row.
type delimiter string

const (
	wideGap  delimiter = "  " // an aligned table
	anySpace delimiter = " "
	pipe     delimiter = "|" // Markdown, or the sqlite3 shell
)

var (
	delimiters  = []delimiter{"\t", pipe, ";", ",", wideGap, anySpace}
	alignedCell = regexp.MustCompile(`\S+(?: \S+)*`)
	pipes       = strings.NewReplacer(`\|`, "¦", "│", "|")
)

// split returns the cells of a row, without quotes or spaces around them.
func (d delimiter) split(row string) []string {
	var cells []string
	switch d {
	case wideGap:
		return alignedCell.FindAllString(row, -1)
	case pipe:
		row = strings.TrimSpace(pipes.Replace(row))
		if len(row) > 1 && row[0] == '|' && row[len(row)-1] == '|' {
			row = row[1 : len(row)-1]
		}
	case anySpace:
		row = strings.Join(strings.Fields(row), " ")
	}
	if d != pipe && strings.Contains(row, `"`) {
		r := csv.NewReader(strings.NewReader(strings.TrimRight(row, " ")))
		r.Comma, r.TrimLeadingSpace = rune(d[0]), d != "\t"
		if record, err := r.Read(); err == nil { // else the quotes are only text, as they can be in TSV
			cells = record
		}
	}
	if cells == nil {
		cells = strings.Split(row, string(d))
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}

// nextRow reads a row, which in CSV goes on while a quote is open.
func (d delimiter) nextRow(s *source) (row string, line int, err error) {
	text, err := s.next()
	if err != nil || d != "," && d != ";" || isComment(text) || bytes.Count(text, []byte(`"`))%2 == 0 {
		return string(text), s.line, err
	}
	line, joined := s.line, bytes.Clone(text)
	for open := true; open; open = bytes.Count(text, []byte(`"`))%2 == 0 {
		if text, err = s.next(); err != nil {
			return "", line, unlessEOF(err, errorf(line, `the " is never closed`))
		}
		joined = append(append(joined, '\n'), text...)
	}
	return string(joined), line, nil
}

// isRule reports whether a row only draws a line, as under a header.
func isRule(row string) bool {
	return strings.Trim(row, "-─═=|│:+┼┌┬┐├┤└┴┘ \t") == "" && strings.ContainsAny(row, "-─═=")
}
