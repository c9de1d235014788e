package notation

import (
	"regexp"
	"strings"
)

var (
	latexBegin   = regexp.MustCompile(`\\begin\{(?:[a-zA-Z]*matrix\*?|array)\}(?:\[[a-z]\])?(?:\{[^{}]*[lcr*](?:[^{}]|\{[^{}]*\})*\})?`)
	latexEnd     = regexp.MustCompile(`\\end\{(?:[a-zA-Z]*matrix\*?|array)\}`)
	latexRowEnd  = regexp.MustCompile(`\\\\\*?(?:\[[^\]]*\])?|\\cr\b`)
	latexDress   = regexp.MustCompile(`\\(?:hline|mathbf|textbf|boldsymbol|bf|[ ,;!])|\\(?:text)?color\{[^{}]*\}|[{}~]`)
	latexComment = regexp.MustCompile(`(^|[^\\]|\\\\)%.*`)
	// latexPower matches an exponent, such as a transpose, after the closing bracket.
	latexPower = regexp.MustCompile(`^\s*(?:\\right\s*\S\s*)?\^`)
)

// A latexReader reads the matrix and array environments of a LaTeX source, and
// passes over everything between them.
type latexReader struct {
	source *source
	forced bool
	rest   string // of the current line
	found  bool
}

func (r *latexReader) nextLine() error {
	line, err := r.source.next()
	r.rest = latexComment.ReplaceAllString(string(line), "$1")
	return err
}

func (r *latexReader) next() (Labeled, error) {
	at := latexBegin.FindStringIndex(r.rest)
	for ; at == nil; at = latexBegin.FindStringIndex(r.rest) {
		if err := r.nextLine(); err != nil {
			if !r.found {
				err = unlessEOF(err, errorf(0, "the LaTeX has no matrix: only environments such as bmatrix and array are read, not tables or drawings"))
			}
			return Labeled{}, err
		}
	}
	r.rest, r.found = r.rest[at[1]:], true
	var m matrixScanner
	start := r.source.line
	for {
		body := r.rest
		end := latexEnd.FindStringIndex(body)
		if end != nil {
			body, r.rest = body[:end[0]], body[end[1]:]
		}
		body = latexDress.ReplaceAllString(latexRowEnd.ReplaceAllString(body, "/"), "")
		if err := m.scan(strings.TrimSpace(body), r.source.line); err != nil {
			return Labeled{}, err
		}
		if end != nil {
			break
		}
		if err := r.nextLine(); err != nil {
			return Labeled{}, unlessEOF(err, errorf(start, `the matrix has no \end`))
		}
	}
	if latexPower.MatchString(r.rest) {
		return Labeled{}, errorf(r.source.line, "the matrix has an exponent: write out the matrix that is meant")
	}
	if err := m.endRow(); err != nil {
		return Labeled{}, err
	}
	return matrixPoset(m.rows, start, r.forced)
}
