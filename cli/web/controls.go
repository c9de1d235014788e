package web

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/poset"
)

// commonNumbers are the integer columns that always have a control on the search page.
var commonNumbers = []string{"height", "width", "dimension", "aut_order", "ideals", "linear_extensions"}

func invariantsOf(types ...poset.Type) []poset.Invariant {
	return slices.DeleteFunc(poset.Invariants(), func(i poset.Invariant) bool { return !slices.Contains(types, i.Type) })
}

// numberControls returns the common integer columns, then any other that the address restricts.
func numberControls(a address) (controls []poset.Invariant) {
	for _, name := range commonNumbers {
		invariant, _ := poset.LookupInvariant(name)
		controls = append(controls, invariant)
	}
	for _, invariant := range invariantsOf(poset.IntegerType) {
		if a.Get(invariant.Name) != "" && !slices.Contains(commonNumbers, invariant.Name) {
			controls = append(controls, invariant)
		}
	}
	return controls
}

// conditions returns what the controls ask for, in SQL.
func conditions(a address) (all []string, err error) {
	for _, invariant := range numberControls(a) {
		if text := a.Get(invariant.Name); text != "" {
			condition, err := rangeCondition(invariant.Name, text)
			if err != nil {
				return nil, err
			}
			all = append(all, condition)
		}
	}
	for _, flag := range invariantsOf(poset.FlagType) {
		switch value := a.Get(flag.Name); value {
		case "":
		case "yes":
			all = append(all, flag.Name)
		case "no":
			all = append(all, "not "+flag.Name)
		default:
			return nil, mistakef(flag.Name, "%q is neither yes nor no", value)
		}
	}
	return all, nil
}

// rangeCondition reads "3", "2..4", "2.." or "..4".
func rangeCondition(name, text string) (string, error) {
	first, last, isRange := strings.Cut(strings.TrimSpace(text), "..")
	low, lowErr := strconv.ParseInt(strings.TrimSpace(first), 10, 64)
	high, highErr := strconv.ParseInt(strings.TrimSpace(last), 10, 64)
	switch {
	case lowErr == nil && !isRange:
		return fmt.Sprintf("%s = %d", name, low), nil
	case lowErr == nil && last == "":
		return fmt.Sprintf("%s >= %d", name, low), nil
	case highErr == nil && first == "":
		return fmt.Sprintf("%s <= %d", name, high), nil
	case lowErr == nil && highErr == nil && low <= high:
		return fmt.Sprintf("%s between %d and %d", name, low, high), nil
	}
	return "", mistakef(name, "%q is no range: give a number, or a rising range such as 2..4, 2.. or ..4", text)
}

// joinFilter returns the condition that all the others and the user's filter hold.
func joinFilter(others []string, filter string) string {
	if len(others) == 0 {
		return filter
	}
	// A comment or a final semicolon would swallow or break the parenthesis.
	if statements := sqltext.Statements(filter); len(statements) > 0 {
		others = append(others, "("+strings.Join(statements, "; ")+")")
	}
	return strings.Join(others, " and ")
}

// searchParameters are those of a search, besides the controls.
var searchParameters = []string{"size", "filter", "natural", "order", "columns", "view", "page", "total", "format"}

func checkSearchParameters(a address) error {
	known := slices.Clone(searchParameters)
	for _, invariant := range invariantsOf(poset.IntegerType, poset.FlagType) {
		known = append(known, invariant.Name)
	}
	if natural := a.Get("natural"); natural != "" && natural != "yes" {
		return usage.Errorf("natural is %q in the address: write natural=yes, or leave it out", natural)
	}
	return a.only(known...)
}
