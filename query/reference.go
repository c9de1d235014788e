package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// A reference is a column of the row, or of a class reached from it by prefixes.
type reference struct {
	path   []string // such as parent, dual
	column store.Column
}

func (r reference) String() string {
	return strings.Join(append(slices.Clone(r.path), r.column.Name), ".")
}

// A reach is a way to get at a related class.
type reach int

const (
	byLookup   reach = iota // in a catalog that has every class
	byFunction              // in a restricted one, which may lack it
	byInput                 // with no catalog: the caller computes each reference
)

var prefixes = []string{"parent", "dual", "twin_poset", "class"}

// referenceAt returns the reference that starts at the i-th token and its length in tokens, which is 0 if there is none.
func (c *compiler) referenceAt(field string, tokens sqltext.Tokens, i int) (r reference, length int, err error) {
	table, start := c.table, i
	for ; tokens.At(i+1).Is(".") && !tokens.At(start-1).Is("."); i += 2 {
		name := tokens[i].Name()
		if _, ok := c.lookup(table, name); !ok || !slices.Contains(prefixes, name) || isAlias(tokens, name) {
			break
		}
		table, r.path = store.Classes, append(r.path, name)
	}
	if len(r.path) > 0 && inTableSubquery(tokens, start) {
		return r, 0, mistakef(field, "inside a subquery on a table, the prefix %s. could mean either row: join to classes on that key instead", r.path[0])
	}
	var ok bool
	if r.column, ok = c.lookup(table, tokens.At(i).Name()); ok && !tokens.At(i+1).Is("(", ".") {
		return r, i - start + 1, nil
	}
	if len(r.path) > 0 {
		return r, 0, c.noSuchColumn(field, strings.Join(r.path, ".")+"."+tokens.At(i).Content())
	}
	return r, 0, nil
}

// inTableSubquery reports whether the i-th token lies in a subquery that reads one of the catalog's tables.
func inTableSubquery(tokens sqltext.Tokens, i int) bool {
	for i = opening(tokens, i); i >= 0; i = opening(tokens, i) {
		inside := tokens[i:].Split(")")[0]
		if inside.At(1).Is("select", "with") && slices.ContainsFunc(inside, func(t sqltext.Token) bool { return slices.Contains(TableNames(), t.Name()) }) {
			return true
		}
	}
	return false
}

// isAlias reports whether a subquery gives a table the name.
func isAlias(tokens sqltext.Tokens, name string) bool {
	for i, t := range tokens {
		if t.Name() == name && tokens.At(i-1).Is("as", "classes", "posets", "extensions") {
			return true
		}
	}
	return false
}

// relatedSQL returns the SQL for a reference with prefixes.
func (c *compiler) relatedSQL(r reference) string {
	if c.reach == byInput {
		return sqltext.QuoteName(r.String())
	}
	sql := string(c.table) + "." + r.path[0]
	if c.table == store.Posets && r.path[0] == "parent" {
		sql = "canonical(" + sql + ")"
	}
	for _, name := range append(slices.Clone(r.path[1:]), r.column.Name) {
		if c.reach == byLookup {
			sql = fmt.Sprintf("(SELECT %s FROM classes AS related WHERE related.pascal = %s)", name, sql)
		} else {
			sql = fmt.Sprintf("invariant(%s, '%s')", sql, name)
		}
	}
	if c.reach == byFunction {
		sql = fmt.Sprintf("CAST(%s AS %s)", sql, r.column.SQLType())
	}
	return sql
}

func isKey(r reference) bool { return r.column.Type == poset.KeyType }
