package export

import (
	"bufio"
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/posetdb/posetdb/poset"
)

// An output is buffered, and keeps its first error, so that an encoder need
// not check each write.
type output struct {
	buffer *bufio.Writer
	err    error
}

func (o *output) Write(p []byte) (n int, err error) {
	n, o.err = o.buffer.Write(p)
	return n, o.err
}

func (o *output) bytes(p []byte) { _, o.err = o.buffer.Write(p) }

func (o *output) print(texts ...string) {
	for _, text := range texts {
		_, o.err = o.buffer.WriteString(text)
	}
}

// comments writes each line of the comments between before and after.
func (o *output) comments(before, after string, comments ...string) {
	for _, comment := range comments {
		for line := range strings.Lines(comment) {
			o.print(strings.TrimRight(before+visible(strings.TrimRight(line, "\r\n")), " "), after, "\n")
		}
	}
}

// visible spells out, as Go would, what could break a line, steer a terminal or
// reverse the text around it.
func visible(s string) string {
	if !strings.ContainsFunc(s, isHidden) {
		return s
	}
	var out strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if isHidden(r) {
			quoted := strconv.Quote(s[:size])
			out.WriteString(quoted[1 : len(quoted)-1])
		} else {
			out.WriteRune(r)
		}
		s = s[size:]
	}
	return out.String()
}

var lineEnds = strings.NewReplacer("\r\n", " ", "\n", " ", "\t", " ")

// oneLine is visible for typeset text, in which a line end is a space.
func oneLine(s string) string { return visible(lineEnds.Replace(s)) }

func isHidden(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	return r == utf8.RuneError || unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isAlphanumeric(r rune) bool {
	return r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

func allDigits[T string | []byte](text T) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return len(text) > 0
}

// isOneDigit spots most cells of a catalog, which can then be written without a call.
func isOneDigit(v *poset.Value) bool { return v.Kind() == poset.Integer && uint64(v.Int()) < 10 }

// isPartition reports whether text is a JSON array of arrays of whole numbers,
// none empty and with no spaces.
func isPartition(text []byte) bool {
	rest, ok := bytes.CutPrefix(text, []byte("[["))
	for ok {
		digits := 0
		for digits < len(rest) && isDigit(rest[digits]) {
			digits++
		}
		if digits == 0 || digits > 1 && rest[0] == '0' {
			return false
		}
		switch rest = rest[digits:]; {
		case len(rest) < 3:
			return string(rest) == "]]"
		case rest[0] == ',':
			rest = rest[1:]
		default:
			rest, ok = rest[3:], string(rest[:3]) == "],["
		}
	}
	return string(text) == "[]"
}
