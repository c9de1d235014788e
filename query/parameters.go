package query

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/poset"
)

var (
	plainInteger = regexp.MustCompile(`^(0|-?[1-9]\d*)$`)
	nearlyNumber = regexp.MustCompile(`^\s*[-+]?[\d.]+\s*([/^]\s*\d+)?\s*$`)
	plainReal    = regexp.MustCompile(`^[-+]?(\d+\.\d*|\.\d+|\d+(\.\d*)?[eE][-+]?\d+|\.\d+[eE][-+]?\d+)$`)
)

// withTexts returns the tokens with each parameter that is text written out, for the traps to see.
func (c *compiler) withTexts(tokens sqltext.Tokens, parameters map[string]string) sqltext.Tokens {
	tokens = slices.Clone(tokens)
	for i, t := range tokens {
		text, ok := parameters[t.Text[1:]]
		if !ok || t.Kind != sqltext.Symbol || parameterValue(text).Kind() != poset.Text {
			continue
		}
		tokens[i].Kind, tokens[i].Text = sqltext.String, "'"+strings.ReplaceAll(text, "'", "''")+"'"
		if nearlyNumber.MatchString(text) && !tokens.At(i-1).Is("(", ",") {
			c.warn(fmt.Sprintf("the parameter %s is the text %q, which SQL puts above every number: give a plain decimal of at most 64 bits", t.Text, text))
		}
	}
	return tokens
}

func parameterValue(text string) poset.Value {
	if integer, err := strconv.ParseInt(text, 10, 64); err == nil && plainInteger.MatchString(text) {
		return poset.IntValue(integer)
	} else if real, err := strconv.ParseFloat(text, 64); err == nil && plainReal.MatchString(text) {
		return poset.RealValue(real)
	}
	return poset.TextValue(text)
}

func bindings(wanted []string, given map[string]string) ([]poset.Value, error) {
	unused := maps.Clone(given)
	values := make([]poset.Value, len(wanted))
	for i, written := range wanted {
		name := strconv.Itoa(i + 1)
		if written != "" {
			name = written[1:]
		}
		text, ok := given[name]
		if !ok {
			return nil, mistakef("sql", "the parameter %s has no value: add --param %s=VALUE", cmp.Or(written, "?"), name)
		}
		delete(unused, name)
		values[i] = parameterValue(text)
	}
	if names := slices.Sorted(maps.Keys(unused)); len(names) > 0 {
		return nil, mistakef("sql", "the query has no parameter :%s: write that in the query, or drop its --param", names[0])
	}
	return values, nil
}
