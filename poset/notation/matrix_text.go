package notation

import (
	"regexp"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

var (
	// matrixPrefix matches what may come before the first entry, as in "A = np.array(".
	matrixPrefix = regexp.MustCompile(`^\s*(\pL\w*\s*:?=\s*)?((?i)[\w.]*(matrix|array)\s*(\(\s*(ZZ|QQ)\s*,)?)?`)
	spacedDigits = regexp.MustCompile(`\d[ \t,&]+\d|\d\d`)
	realEntry    = regexp.MustCompile(`\b([01])\.0*(?:[eE]\+0+)?([^\d.]|$)`)
	manyDigits   = regexp.MustCompile(`\d\d[ \t,&]+\d|\d[ \t,&]+\d\d`)
)

const matrixPunctuation = " \t,;&/|\"()[]{}"

// wholeEntries turns 1.0, as NumPy writes it, into 1.
func wholeEntries(text string) string {
	if !strings.Contains(text, ".") {
		return text
	}
	return realEntry.ReplaceAllString(text, "$1$2")
}

// A matrixScanner splits text into rows of 0s and 1s. A row ends at a closing
// bracket, or outside brackets of its own at the end of a line.
type matrixScanner struct {
	rows    []matrixRow
	row     matrixRow
	depth   int
	nested  bool // each row has brackets inside those of the matrix
	enclose int  // square brackets and braces opened before the first entry
}

func (m *matrixScanner) endRow() error {
	if m.row.length == 0 {
		return nil
	}
	if len(m.rows) == poset.MaxSize {
		return tooLarge(m.row.line, poset.MaxSize+1)
	}
	m.rows, m.row = append(m.rows, m.row), matrixRow{}
	return nil
}

func (m *matrixScanner) scan(text string, line int) (err error) {
	// Semicolons part the entries of a spreadsheet's row, but the rows of "1 0; 1 1".
	rowEnds := ")]}/"
	if strings.Contains(text, ";") && spacedDigits.MatchString(text) {
		rowEnds += ";"
	}
	if entry := manyDigits.FindString(text); entry != "" {
		return errorf(line, "a matrix has only the entries 0 and 1, but here is %s", quote(entry))
	}
	for i, r := range text {
		switch {
		case r == '0' || r == '1':
			if m.row.length == poset.MaxSize {
				return tooLarge(line, poset.MaxSize+1)
			}
			m.row.ones |= poset.Set(r-'0') << m.row.length
			m.row.length, m.row.line, m.nested = m.row.length+1, line, m.enclose > 1
		case !strings.ContainsRune(matrixPunctuation, r):
			return errorf(line, "a matrix has only the entries 0 and 1, but here is %s", quote(text[i:]))
		case strings.ContainsRune(rowEnds, r):
			err = m.endRow()
		case (r == '[' || r == '{') && len(m.rows)+m.row.length == 0:
			m.enclose++
		}
		if m.depth += nesting(r); m.depth > maxDepth {
			return errorf(line, "%v", errTooDeep)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// complete reports whether a square has been read and its brackets are closed.
func (m *matrixScanner) complete() bool {
	return m.depth <= 0 && len(m.rows) > 0 && len(m.rows) >= m.rows[0].length
}

// A matrixReader reads plain and nested matrices.
type matrixReader struct {
	source *source
	forced bool
}

func (r *matrixReader) next() (Labeled, error) {
	var m matrixScanner
	start := 0
	for !m.complete() || !m.nested && len(m.rows) > 1 && r.rowFollows() {
		line, err := r.source.content()
		if err != nil && start == 0 {
			return Labeled{}, err
		}
		if err != nil {
			if m.depth > 0 {
				return Labeled{}, unlessEOF(err, errorf(start, "a bracket of the matrix is never closed"))
			}
			if err = unlessEOF(err, nil); err != nil {
				return Labeled{}, err
			}
			break
		}
		text := wholeEntries(withoutComment(string(line)))
		if start == 0 {
			start, text = r.source.line, text[len(matrixPrefix.FindString(text)):]
		}
		if err = m.scan(text, r.source.line); err == nil && (!m.nested || m.depth <= 0) {
			err = m.endRow()
		}
		if err != nil {
			return Labeled{}, err
		}
	}
	return matrixPoset(m.rows, start, r.forced)
}

// rowFollows reports whether the next line goes on with rows. Matrices without
// brackets of their own need a blank line or a comment between them, so that
// one with too many rows is not taken for two.
func (r *matrixReader) rowFollows() bool {
	line, err := r.source.peek(0)
	text := wholeEntries(withoutComment(strings.TrimSpace(string(line))))
	return err == nil && strings.ContainsAny(text, "01") && strings.Trim(text, "01"+matrixPunctuation) == ""
}
