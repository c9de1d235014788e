// Package sqltext cuts SQL into tokens as SQLite does, so that what is inside a
// string or a comment is never taken for code.
package sqltext

import (
	"errors"
	"regexp"
	"strings"
)

// A Kind is a sort of token.
type Kind uint8

// The kinds. The zero Token, of kind None, lies before and after every text.
const (
	None   Kind = iota
	Word        // a name or a keyword
	Quoted      // a name in quotes or brackets
	String
	Number
	Symbol
)

// A Token is a piece of SQL.
type Token struct {
	Kind   Kind
	Text   string
	Spaced bool // white space or a comment comes before it
}

// Is reports whether t is one of the given keywords, in any case, or symbols.
func (t Token) Is(texts ...string) bool {
	for _, text := range texts {
		if (t.Kind == Word || t.Kind == Symbol) && strings.EqualFold(t.Text, text) {
			return true
		}
	}
	return false
}

// Content returns the text without its quotes.
func (t Token) Content() string {
	if t.Kind != Quoted && t.Kind != String {
		return t.Text
	}
	end := t.Text[len(t.Text)-1:]
	return strings.ReplaceAll(t.Text[1:len(t.Text)-1], end+end, end)
}

// Name returns a name in lower case, and "" for any other token.
func (t Token) Name() string {
	if t.Kind != Word && t.Kind != Quoted {
		return ""
	}
	return strings.ToLower(t.Content())
}

// Tokens is SQL without its white space and comments.
type Tokens []Token

var patterns = []struct {
	kind    Kind
	pattern *regexp.Regexp
}{
	{None, regexp.MustCompile(`^(?:[ \t\r\n\f\x{feff}]+|--[^\n]*|(?s:/\*.*?(?:\*/|$)))`)},
	{String, regexp.MustCompile(`^'(?:[^']|'')*'`)},
	{Quoted, regexp.MustCompile("^(?:\"(?:[^\"]|\"\")*\"|`(?:[^`]|``)*`|\\[[^\\]]*\\])")},
	{Number, regexp.MustCompile(`^(?:0[xX][0-9a-fA-F_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?)`)},
	{Word, regexp.MustCompile(`^[A-Za-z_[:^ascii:]][\w$[:^ascii:]]*`)},
	{Symbol, regexp.MustCompile(`^(?:[:@$?][\w[:^ascii:]]+|<=|>=|<>|!=|==|<<|>>|\|\||->>|->|[^'"` + "`" + `\[])`)},
}

// ErrOpenQuote reports a string or a name that never ends.
var ErrOpenQuote = errors.New("a quote is opened and never closed")

// Lex returns the tokens of sql. The only error is ErrOpenQuote.
func Lex(sql string) (Tokens, error) {
	var tokens Tokens
	for spaced := false; sql != ""; {
		before := len(sql)
		for _, p := range patterns {
			if text := p.pattern.FindString(sql); text != "" {
				if p.kind != None {
					tokens = append(tokens, Token{p.kind, text, spaced})
				}
				sql, spaced = sql[len(text):], p.kind == None
				break
			}
		}
		if len(sql) == before {
			return nil, ErrOpenQuote
		}
	}
	return tokens, nil
}

// At returns the i-th token, or the zero Token if there is none.
func (ts Tokens) At(i int) Token {
	if i < 0 || i >= len(ts) {
		return Token{}
	}
	return ts[i]
}

// Has reports whether some token Is one of the texts.
func (ts Tokens) Has(texts ...string) bool {
	for _, t := range ts {
		if t.Is(texts...) {
			return true
		}
	}
	return false
}

// Balanced reports whether each parenthesis is closed, and only after it is opened.
func (ts Tokens) Balanced() bool {
	depth := 0
	for _, t := range ts {
		if depth += t.nesting(); depth < 0 {
			return false
		}
	}
	return depth == 0
}

func (t Token) nesting() int {
	switch {
	case t.Is("("):
		return 1
	case t.Is(")"):
		return -1
	}
	return 0
}

// Split cuts ts at each separator outside parentheses.
func (ts Tokens) Split(separator string) []Tokens {
	var parts []Tokens
	start, depth := 0, 0
	for i, t := range ts {
		if depth += t.nesting(); depth <= 0 && t.Is(separator) {
			parts, start = append(parts, ts[start:i]), i+1
		}
	}
	return append(parts, ts[start:])
}

// String returns the SQL with one space for each stretch of white space and comments.
func (ts Tokens) String() string {
	var text strings.Builder
	for i, t := range ts {
		if t.Spaced && i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(t.Text)
	}
	return text.String()
}

// QuoteName returns name as an SQL identifier.
func QuoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
