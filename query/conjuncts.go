package query

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
)

// conjuncts returns conditions that together mean the same as a filter.
func conjuncts(tokens sqltext.Tokens) (parts []sqltext.Tokens) {
	if last := len(tokens) - 1; tokens.At(0).Is("(") && tokens.At(last).Is(")") && tokens[1:last].Balanced() && !tokens[1].Is("select", "with", "values") {
		return conjuncts(tokens[1:last])
	}
	if len(tokens.Split("or")) > 1 || len(tokens.Split("case")) > 1 {
		return []sqltext.Tokens{tokens}
	}
	start, end, owed := 0, -1, 0 // each BETWEEN has an AND of its own
	for _, piece := range tokens.Split("and") {
		end += len(piece) + 1
		if owed += len(piece.Split("between")) - 1; owed > 0 && end < len(tokens) {
			owed--
			continue
		}
		if start == 0 && end == len(tokens) {
			return []sqltext.Tokens{tokens}
		}
		parts, start = append(parts, conjuncts(tokens[start:end])...), end+1
	}
	return parts
}

// askedSize returns the greatest size that a filter plainly asks about, as
// n >= 12, n between 8 and 11 or pascal = canonical('boolean(4)') do, or 0.
func askedSize(filter expression) (greatest int) {
	for _, part := range conjuncts(filter.tokens) {
		if len(part) == 3 && part[2].Name() != "" {
			mirrored := map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<="}[part[1].Text]
			part = sqltext.Tokens{part[2], {Kind: part[1].Kind, Text: cmp.Or(mirrored, part[1].Text)}, part[0]}
		}
		if len(part) < 3 || !part[1].Is("=", "==", "is", "in", "between", "<", "<=", ">", ">=") {
			continue
		}
		name, operator, rest := part[0].Name(), part[1], part[2:]
		if slices.ContainsFunc(rest, func(t sqltext.Token) bool {
			return t.Kind != sqltext.Number && t.Kind != sqltext.String && !t.Is("(", ")", ",", "and", "canonical")
		}) {
			continue
		}
		for _, t := range rest {
			n, _ := strconv.Atoi(t.Content())
			switch {
			case (name == "pascal" || name == "class") && t.Kind == sqltext.String && operator.Is("=", "==", "is", "in"):
				read, _ := notation.Parse(t.Content(), notation.Options{}) // what is no poset has its own error
				n = read.Poset.Size()
			case name != "n" || n > poset.MaxCatalogSize && operator.Is("<", "<=", "between"):
				n = 0 // a bound that high stands for every size
			case operator.Is(">"):
				n++
			case operator.Is("<"):
				n--
			}
			greatest = max(greatest, n)
		}
	}
	return greatest
}
