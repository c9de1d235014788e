package query

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/store"
)

// checkTraps looks for SQL that does not mean what a mathematician would read
// in it. What can only be a mistake is an error, and the rest a warning.
func (c *compiler) checkTraps(field string, tokens sqltext.Tokens) error {
	for i, t := range tokens {
		next := tokens.At(i + 1)
		switch {
		case t.Is("^") || t.Is("*") && next.Is("*"):
			return mistakef(field, "SQL has no operator for powers: write pow(2, n) for 2^n, or 1 << n to keep it an exact integer")
		case t.Is("&") && next.Is("&") || t.Is("!"):
			return mistakef(field, "SQL writes the logical operators as words: and, or, not")
		case t.Kind == sqltext.Word && strings.ContainsAny(t.Text, "\u00a0‘’“”≤≥≠−"):
			return mistakef(field, "%q has a typeset sign, quote or no-break space, as pasted text does: type it as plain <=, >=, !=, -, ' or a space", t.Text)
		case t.Is("/"):
			c.warn(c.divisionTrap(tokens, i))
		case t.Is("<", "<=", ">", ">=", "=", "==") && tokens.At(i+2).Is("<", "<=", ">", ">=", "=", "==") && tokens.At(i-1).Kind != sqltext.Symbol:
			c.warn(fmt.Sprintf("SQL does not chain comparisons: in `%s` it compares the 0 or 1 of the first; join the two with `and`", tokens[max(i-1, 0):min(i+4, len(tokens))]))
		case t.Is("||") && field == "filter" && !slices.ContainsFunc(tokens, func(t sqltext.Token) bool { return t.Kind == sqltext.String }):
			c.warn("in SQL, || joins text; the logical operator is `or`")
		case t.Kind == sqltext.String && spacedList.MatchString(t.Content()) && comparedWith(tokens, i) >= 0 && !c.holdsKeys(tokens.At(comparedWith(tokens, i))):
			c.warn(fmt.Sprintf("lists are written without spaces, so none equals %s: write %s", t.Text, strings.ReplaceAll(t.Text, " ", "")))
		case t.Kind == sqltext.String && tokens.At(i-1).Is("(", ",") && isPosetFunction(enclosingCall(tokens, i)):
			if read, err := notation.Parse(t.Content(), notation.Options{}); err == nil {
				c.warn(read.Note)
			}
		}
		// In free SQL and in subqueries a name may belong to any table, so there this is only a warning.
		if err := c.keyTrap(tokens, i); err != nil && (field == "sql" || tokens.Has("select")) {
			c.warn(err.Error())
		} else if err != nil {
			return &FieldError{field, err}
		}
	}
	return nil
}

func (c *compiler) warn(text string) { c.warnings = appendNew(c.warnings, text) }

func (c *compiler) divisionTrap(tokens sqltext.Tokens, i int) string {
	isInteger := func(t sqltext.Token) bool {
		column, _ := c.lookup(c.table, t.Name())
		_, err := strconv.Atoi(t.Text)
		return err == nil || column.Type == poset.IntegerType
	}
	start := i - 1
	for tokens.At(start-1).Is("*", "/") && isInteger(tokens.At(start-2)) {
		start -= 2
	}
	left, right := tokens.At(i-1), tokens.At(i+1)
	if !isInteger(left) || !isInteger(right) || tokens.At(start-1).Is("*", "/") {
		return "" // a real factor may come first
	}
	a, errA := strconv.Atoi(left.Text)
	b, errB := strconv.Atoi(right.Text)
	if errA != nil || errB != nil || start != i-1 {
		return fmt.Sprintf("SQL drops the remainder in %s, as both sides are integers: for the fraction, start with 1.0 *", tokens[start:i+2])
	}
	if b == 0 || a%b == 0 {
		return ""
	}
	result := strconv.Itoa(a / b)
	if a < b {
		result = "zero"
	}
	return fmt.Sprintf("SQL makes %d/%d %s, as it divides integers without a remainder: write %d.0/%d", a, b, result, a, b)
}

// enclosingCall returns the token before the parenthesis that the i-th is in.
func enclosingCall(tokens sqltext.Tokens, i int) sqltext.Token {
	return tokens.At(opening(tokens, i) - 1)
}

// opening returns the index of the parenthesis that the i-th token is in, or -1.
func opening(tokens sqltext.Tokens, i int) int {
	for depth := 0; i > 0; {
		if i--; tokens[i].Is(")") {
			depth++
		} else if tokens[i].Is("(") {
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return -1
}

func isPosetFunction(t sqltext.Token) bool {
	return t.Kind == sqltext.Word && slices.ContainsFunc(Functions(), func(f Function) bool { return f.Name == t.Name() })
}

var spacedList = regexp.MustCompile(`^[\d,\[\] ]*, [\d,\[\] ]*$`)

func (c *compiler) holdsKeys(t sqltext.Token) bool {
	column, _ := c.lookup(c.table, t.Name())
	return column.Type == poset.KeyType || t.Name() == "child"
}

var equalities = []string{"=", "==", "!=", "<>", "is"}

// comparedWith returns the index of the name that the i-th token is tested for equality with, or -1.
func comparedWith(tokens sqltext.Tokens, i int) int {
	before, after := tokens.At(i-1), tokens.At(i+1)
	switch {
	case before.Is("||") || after.Is("||"):
		return -1
	case before.Is(equalities...):
		return i - 2
	case before.Is("not") && tokens.At(i-2).Is("is"):
		return i - 3
	case before.Is("(", ",") && enclosingCall(tokens, i).Is("in"):
		if i = opening(tokens, i) - 2; tokens.At(i).Is("not") {
			i--
		}
		return i
	case after.Is(equalities...):
		for i += 2; tokens.At(i + 1).Is("."); {
			i += 2
		}
		return i
	}
	return -1
}

// keyTrap refuses to compare a column of keys with text that no row can have.
func (c *compiler) keyTrap(tokens sqltext.Tokens, i int) error {
	t := tokens[i]
	if t.Kind != sqltext.String && !t.Is("extend", "remove") {
		return nil
	}
	at := comparedWith(tokens, i)
	name := tokens.At(at).Name()
	if !c.holdsKeys(tokens.At(at)) {
		return nil
	}
	labeled := c.table == store.Posets && (name == "pascal" || name == "parent") && !slices.Contains(prefixes, tokens.At(at-2).Name())
	if t.Kind != sqltext.String {
		if !labeled {
			c.warn(fmt.Sprintf("%s holds canonical keys, and %s() need not give one: wrap it in canonical()", name, t.Name()))
		}
		return nil
	}
	read, err := notation.Parse(t.Content(), notation.Options{})
	if err != nil {
		return usage.Errorf("%s holds keys, and %s is no poset: %v", name, t.Text, err)
	}
	class, err := read.Poset.Class()
	switch {
	case err != nil || class.String() == t.Content() || labeled && read.Poset.String() == t.Content():
		return nil
	case labeled:
		return usage.Errorf("%s holds keys, and none is written %s: its key is '%s', and its class '%s'", name, t.Text, read.Poset, class)
	}
	return usage.Errorf("%s holds canonical keys, and %s is not one: write '%s', or canonical(%s)", name, t.Text, class, t.Text)
}
