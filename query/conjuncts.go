package query

import (
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/internal/sqltext"
)

// conjuncts returns conditions that together mean the same as a filter.
func conjuncts(tokens sqltext.Tokens) []sqltext.Tokens {
	for _, word := range []string{"or", "between", "case"} {
		if len(tokens.Split(word)) > 1 {
			return []sqltext.Tokens{tokens}
		}
	}
	return tokens.Split("and")
}

// leastSize returns a size that a filter plainly demands, as n >= 12 does, or 0.
func leastSize(filter expression) (least int) {
	for _, part := range conjuncts(filter.tokens) {
		if len(part) != 3 {
			continue
		}
		n, _ := strconv.Atoi(part[2].Text)
		switch name := part[0].Name(); {
		case name == "n" && part[1].Is("=", "==", ">="):
			least = max(least, n)
		case name == "n" && part[1].Is(">"):
			least = max(least, n+1)
		case (name == "pascal" || name == "class") && part[1].Is("=", "==") && part[2].Kind == sqltext.String:
			least = max(least, strings.Count(part[2].Text, ",")+1)
		}
	}
	return least
}
