package query

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// Sizes is a range of sizes. A zero First means from 1, and a zero Last up to the catalog's greatest.
type Sizes struct{ First, Last int }

// ParseSizes reads "7", "4..7", "4.." or "..7". The empty text is every size.
func ParseSizes(text string) (Sizes, error) {
	first, last, isRange := strings.Cut(text, "..")
	if !isRange {
		last = first
	}
	var ends [2]int
	for i, end := range []string{strings.TrimSpace(first), strings.TrimSpace(last)} {
		n, err := strconv.Atoi(end)
		if end != "" && (err != nil || n < 1 || n > poset.MaxCatalogSize || n < ends[0]) {
			return Sizes{}, mistakef("size", "%q is no size: give a number from 1 to %d, or a rising range such as 4..7", text, poset.MaxCatalogSize)
		}
		ends[i] = n
	}
	return Sizes{ends[0], ends[1]}, nil
}

// String returns "size 7" or "sizes 4 to 7".
func (s Sizes) String() string { return words.Sizes(s.First, s.Last) }

// generated fills in a range that no catalog bounds.
func (s Sizes) generated() (Sizes, error) {
	if s.First = max(s.First, 1); s.Last < s.First || s.Last > poset.MaxCatalogSize {
		return s, mistakef("size", "generating needs a size from 1 to %d: add --size 7, or a range such as --size 1..7", poset.MaxCatalogSize)
	}
	return s, nil
}

// A domain is the rows among which a question looks.
type domain struct {
	table store.Table
	sizes Sizes
	scope store.Scope
	rows  int64
}

// storedDomain fills in the sizes from the catalog. It fails if the catalog
// lacks one of them, or a size that the filter needs.
func (s Session) storedDomain(status store.Status, table store.Table, sizes Sizes, needed int) (domain, error) {
	held := status.Max(table)
	if sizes.First = max(sizes.First, 1); sizes.Last == 0 {
		sizes.Last = max(held, sizes.First, needed)
	}
	if sizes.Last > poset.MaxCatalogSize {
		return domain{}, mistakef("size", "no catalog has size %d, since its rows have at most %d elements: `posetdb show` takes one poset of up to %d", sizes.Last, poset.MaxCatalogSize, poset.MaxSize)
	}
	if sizes.Last > held {
		goal := status.Goal
		goal.MaxSize = max(goal.MaxSize, sizes.Last)
		if table == store.Posets {
			goal.MaxNatural = max(goal.MaxNatural, sizes.Last)
		}
		has := "no " + nouns[table][1]
		if held > 0 {
			has = nouns[table][1] + " of " + words.Sizes(1, held)
		}
		return domain{}, mistakef("size", "%s has %s, so it cannot answer for size %d. Add that with\n  %s\nor do without the catalog, by `posetdb list` or `posetdb count --generate`",
			s.Catalog.Path(), has, sizes.Last, goal.Command(s.Catalog.Path()))
	}
	if table == store.Posets && status.Goal.IsPart() {
		return domain{}, mistakef("size", "%s is one part, shard %s, and its posets' classes lie in the others: join them with `posetdb merge` first", s.Catalog.Path(), status.Goal.Shard)
	}
	rows, _ := status.Sum(table, sizes.First, sizes.Last)
	return domain{table, sizes, status.Goal.Scope, rows}, nil
}

var nouns = map[store.Table][2]string{
	store.Classes:    {"class", "classes"},
	store.Posets:     {"naturally labeled poset", "naturally labeled posets"},
	store.Extensions: {"extension", "extensions"},
}

// String returns words such as "all 202,680 classes of sizes 1 to 9".
func (d domain) String() string {
	rows := words.Count(d.rows, nouns[d.table][0], nouns[d.table][1]) + " of " + d.sizes.String()
	switch {
	case d.scope.Restricted():
		return "the " + rows + restriction(d.scope)
	case d.rows == 1:
		return "the " + rows
	}
	return "all " + rows
}

// restriction returns the words that end a statement of coverage.
func restriction(scope store.Scope) string {
	switch {
	case scope.IsPart():
		return " " + scope.String() + " (only one part of the whole)"
	case scope.Restricted():
		return " " + scope.String() + " (restricted to these)"
	}
	return ""
}

func (d domain) provenance(status store.Status) []string {
	_, checksum := status.Sum(d.table, d.sizes.First, d.sizes.Last)
	return []string{"coverage: " + d.String(), "checksum: " + checksum.String()}
}

// found says how many rows of the domain an answer has.
func (d domain) found(matches int64, more bool) string {
	switch {
	case more:
		return fmt.Sprintf("--limit cut this short after %s; there are more among %s", words.Count(matches, "row", "rows"), d)
	case matches == 0:
		return "none among " + d.String()
	}
	return words.Count(matches, "match", "matches") + " among " + d.String()
}

// Describe returns a sentence on what a catalog holds.
func Describe(status store.Status) string {
	var tables []string
	for _, t := range store.Tables() {
		if held := status.Max(t); held == 0 {
			tables = append(tables, "no "+string(t))
		} else {
			tables = append(tables, fmt.Sprintf("%s of %s", t, words.Sizes(t.FirstSize(), held)))
		}
	}
	text := fmt.Sprintf("the catalog has %s, %s and %s", tables[0], tables[1], tables[2])
	if status.Goal.Restricted() {
		text += ", for the classes" + restriction(status.Goal.Scope)
	}
	if !status.Finished() {
		text += "; its build is not finished"
	}
	return text
}
