package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const relationSeparators = ",;，"

var texSpacing = strings.NewReplacer(`\{`, "{", `\}`, "}", `\,`, " ", `\;`, " ", `\ `, " ", `\qquad`, " ", `\quad`, " ", `\\`, ",")

// A relationReader reads chains such as "a<b<d, a<c, e". A whole file is one
// poset, unless each poset is in braces.
type relationReader struct {
	source *source
	rest   string // of the current line
	begun  bool
	braced bool
	lists  int // lines with several chains, each of which may have been meant as a poset
}

func (r *relationReader) nextLine() error {
	line, err := r.source.content()
	text := strings.TrimSpace(texSpacing.Replace(string(line)))
	if strings.HasPrefix(text, "$") && strings.Count(text, "$") > 1 {
		text = strings.ReplaceAll(text, "$", "")
	}
	// Quotes around a whole relation come from a spreadsheet or a shell.
	if inner := strings.Trim(text, `"`); len(inner) == len(text)-2 && !strings.Contains(inner, `"`) && shallowestSign(inner) >= 0 {
		text = inner
	}
	r.rest = strings.TrimSuffix(text, ".")
	if strings.Contains(text, ",") && !strings.ContainsAny(text, "([{") && !strings.HasSuffix(text, ",") {
		r.lists++
	}
	return err
}

func (r *relationReader) next() (Labeled, error) {
	for r.rest = strings.TrimLeft(r.rest, " \t"+relationSeparators); r.rest == "" || isRemark(r.rest); {
		if err := r.nextLine(); err != nil {
			return Labeled{}, err
		}
	}
	group, opens := strings.CutPrefix(r.rest[len(assignment.FindString(r.rest)):], "{")
	if !r.begun {
		r.begun, r.braced = true, opens && shallowestSign(r.rest) != 0
	}
	if r.braced {
		if !opens {
			return Labeled{}, errorf(r.source.line, "%s is outside the braces of a poset", quote(r.rest))
		}
		r.rest = group
	}
	c := chains{builder: newBuilder(r.source.line)}
	if err := r.read(&c); err != nil {
		return Labeled{}, err
	}
	c.noteShorthand()
	if !r.braced && r.lists > 1 {
		c.add("all the lines were read as one poset: to give several, put each in braces")
	}
	return c.build(Relations)
}

// read takes the chains up to the closing brace or the end of the input.
func (r *relationReader) read(c *chains) (err error) {
	for err == nil {
		r.rest = strings.TrimLeft(r.rest, " \t")
		line := r.source.line
		first, size := utf8.DecodeRuneInString(r.rest)
		s, isSign := leadingSign(r.rest)
		switch {
		case r.rest == "" && c.pending != nil:
			err = unlessEOF(r.nextLine(), c.end(line)) // a chain goes on after a sign
		case r.rest == "" || isRemark(r.rest):
			if err = c.end(line); err == nil {
				err = r.nextLine()
			}
		case r.braced && first == '}':
			r.rest = r.rest[size:]
			return c.end(line)
		case strings.ContainsRune(relationSeparators, first):
			r.rest, err = r.rest[size:], c.comma(r.rest[size:], line)
		case isSign:
			r.rest, err = r.rest[len(s.text):], c.sign(s, line)
		default:
			var label string
			if label, r.rest, err = cutLabel(r.rest, line); err == nil {
				err = c.label(label, line)
			}
		}
	}
	if r.braced {
		return unlessEOF(err, errorf(c.line, "the { is never closed"))
	}
	return unlessEOF(err, nil)
}

// cutLabel splits off a label: quoted, or a word in which brackets balance.
func cutLabel(text string, line int) (label, rest string, err error) {
	if text[0] == '"' || text[0] == '\'' {
		label, rest, closed := strings.Cut(text[1:], text[:1])
		if !closed || label == "" {
			return "", "", errorf(line, "the quotes in %s do not enclose a label", quote(text))
		}
		return label, rest, nil
	}
	end, depth := len(text), 0
	for i, r := range text {
		_, isSign := leadingSign(text[i:])
		// An unknown symbol may be a relation, such as ≠ or ∥, and must not pass for a letter.
		ends := strings.ContainsRune(" \t:\"&"+relationSeparators, r) || unicode.Is(unicode.Sm, r) && !strings.ContainsRune("+−×∅⊤⊥∞∨∧¬∪∩", r)
		if isSign || depth == 0 && (ends || nesting(r) < 0) {
			end = i
			break
		}
		if depth += nesting(r); depth > maxDepth {
			return "", "", errorf(line, "%v", errTooDeep)
		}
	}
	// "a<-b" may be an arrow, so only a number can begin with a minus.
	if end == 0 || depth > 0 || text[0] == '-' && (end == 1 || text[1]-'0' > 9) {
		return "", "", errorf(line, "cannot read %s: write relations as in a<b<d, a<c, e, and put an unusual label in quotes", quote(text))
	}
	label = text[:end]
	if strings.Contains(label, ",") {
		label = strings.ReplaceAll(label, " ", "") // {1, 2} is {1,2}
	}
	return label, text[end:], nil
}
