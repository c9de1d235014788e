package notation

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/posetdb/posetdb/poset"
)

// An Error is a complaint about the input. A failure of the underlying
// io.Reader is never an Error.
type Error struct {
	Line    int    // where the fault is, from 1; 0 if it is in no one line
	Message string // the cause, in the user's labels, and the mend
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

func errorf(line int, format string, args ...any) error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...)}
}

// quote makes a piece of the input short and safe to print.
func quote[T string | []byte](text T) string {
	const most = 60
	if runes := []rune(string(text[:min(len(text), 4*most+4)])); len(runes) > most {
		return strconv.Quote(string(runes[:most]) + "…")
	}
	return strconv.Quote(string(text))
}

// shown returns a label as a message prints it: bare, unless that could mislead.
func shown(label string) string {
	for i, r := range label {
		if i > 40 || r == ' ' || r == '<' || !unicode.IsPrint(r) {
			return quote(label)
		}
	}
	if label == "" {
		return `""`
	}
	return label
}

// unlessEOF returns complaint if err is the end of the input, and else err.
func unlessEOF(err, complaint error) error {
	if errors.Is(err, io.EOF) {
		return complaint
	}
	return err
}

func tooLarge(line int, size int) error {
	return errorf(line, "%v", &poset.SizeError{Size: size})
}

var errTooDeep = fmt.Errorf("brackets are nested deeper than the limit of %d", maxDepth)

// notes collects the conventions that a reading rests on, each once.
type notes []string

func (n *notes) add(note string) {
	if note != "" && !slices.Contains(*n, note) {
		*n = append(*n, note)
	}
}

func (n notes) String() string { return strings.Join(n, "; ") }
