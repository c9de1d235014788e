package notation

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	endToken    tokenKind = iota // of the input, or an error
	wordToken                    // a name or a number
	stringToken                  // text is what the quotes hold
	markToken
)

type token struct {
	kind tokenKind
	text string
	line int
}

func (t token) is(mark string) bool { return t.kind == markToken && t.text == mark }
func (t token) isLabel() bool       { return t.kind == wordToken || t.kind == stringToken }

// prompt matches what a transcript has before the input, or in place of it.
var prompt = regexp.MustCompile(`^\s*(?:sage:|\.\.\.\.:|gap>|>+|i\d+ :|Finite \S+ containing .*|<\w+ .*digraph.*>)`)

// A lexer splits DOT, or the expressions of other systems and JSON, into tokens.
type lexer struct {
	source *source
	dot    bool
	rest   string // of the current line
	queue  []token
	err    error // why the tokens have ended
}

// peek returns the token that comes i after the next.
func (l *lexer) peek(i int) token {
	for len(l.queue) <= i {
		l.queue = append(l.queue, l.scan())
	}
	return l.queue[i]
}

func (l *lexer) next() token {
	t := l.peek(0)
	l.queue = l.queue[:copy(l.queue, l.queue[1:])]
	return t
}

// accept reads the next token if it is one of marks.
func (l *lexer) accept(marks ...string) bool {
	for _, mark := range marks {
		if l.peek(0).is(mark) {
			l.next()
			return true
		}
	}
	return false
}

// unexpected complains that t is not what was wanted.
func (l *lexer) unexpected(t token, wanted string) error {
	if t.kind == endToken {
		return unlessEOF(l.err, errorf(t.line, "the input ends where %s should come", wanted))
	}
	return errorf(t.line, "found %s where %s should come", quote(t.text), wanted)
}

func (l *lexer) nextLine() bool {
	var line []byte
	if l.err == nil {
		line, l.err = l.source.next()
	}
	switch l.rest = strings.TrimSpace(string(line)); {
	case !l.dot:
		l.rest = l.rest[len(prompt.FindString(l.rest)):]
	case strings.HasPrefix(l.rest, "'") && dotStart.MatchString(l.rest):
		// A Python prompt shows a string in quotes, with its line ends escaped.
		l.rest = strings.NewReplacer(`\n`, " ", `\'`, "'", `\\`, `\`).Replace(strings.Trim(l.rest, "'"))
	}
	return l.err == nil
}

func (l *lexer) scan() token {
	for {
		l.rest = strings.TrimLeft(l.rest, " \t")
		t := token{kind: markToken, line: l.source.line}
		switch length := l.wordLength(); {
		case l.rest == "" || isRemark(l.rest) || strings.HasPrefix(l.rest, "```") || !l.dot && strings.HasPrefix(l.rest, "--"):
			if !l.nextLine() {
				return token{line: t.line}
			}
			continue
		case l.dot && strings.HasPrefix(l.rest, "/*"):
			l.skipBlockComment()
			continue
		case l.rest[0] == '"' || !l.dot && l.rest[0] == '\'' || l.dot && l.rest[0] == '<':
			return l.quoted()
		case length > 0:
			t.kind, t.text = wordToken, l.rest[:length]
		default:
			t.text = leadingMark(l.rest)
		}
		l.rest = l.rest[len(t.text):]
		return t
	}
}

func leadingMark(text string) string {
	for _, mark := range [...]string{"->", "--", "=>", ":=", ".."} {
		if strings.HasPrefix(text, mark) {
			return mark
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return text[:size]
}

// wordLength measures the name or number that comes next. In an expression it
// may be a little formula, such as x^2*y or 1/2, which names an element.
func (l *lexer) wordLength() int {
	for i, r := range l.rest {
		after := l.rest[i+1:]
		switch {
		case r == '_' || r >= utf8.RuneSelf || unicode.IsLetter(r) || unicode.IsDigit(r):
		case r == '.' && !strings.HasPrefix(after, "."):
		case r == '-' && after != "" && after[0]-'0' <= 9:
		case !l.dot && i > 0 && strings.ContainsRune("^*/+'", r):
		default:
			return i
		}
	}
	return len(l.rest)
}

func (l *lexer) skipBlockComment() {
	start := l.source.line
	for l.rest = l.rest[len("/*"):]; !strings.Contains(l.rest, "*/"); {
		if !l.nextLine() {
			l.err = unlessEOF(l.err, errorf(start, "the /* is never closed"))
			return
		}
	}
	_, l.rest, _ = strings.Cut(l.rest, "*/")
}

// quoted reads a string. In DOT it may span lines, or be HTML in angle brackets.
func (l *lexer) quoted() token {
	var text strings.Builder
	line, opener, closer := l.source.line, l.rest[0], l.rest[0]
	if opener == '<' {
		closer = '>'
	}
	for depth, i := 1, 1; ; i = 0 {
		for ; i < len(l.rest); i++ {
			switch c := l.rest[i]; {
			case c == '\\' && i+1 < len(l.rest) && (l.rest[i+1] == opener || l.rest[i+1] == '\\'):
				i++
			case c == closer:
				depth--
			case c == opener:
				depth++
			}
			if depth == 0 {
				l.rest = l.rest[i+1:]
				return token{stringToken, text.String(), line}
			}
			text.WriteByte(l.rest[i])
		}
		if !l.dot || !l.nextLine() {
			unclosed := errorf(line, "the %c is never closed", opener)
			if l.rest, l.err = "", unlessEOF(l.err, unclosed); l.err == nil {
				l.err = unclosed
			}
			return token{line: line}
		}
	}
}
