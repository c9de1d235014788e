package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// TableNames returns the tables and views that are meant for queries.
func TableNames() []string {
	var names []string
	for _, t := range store.Tables() {
		names = append(names, string(t), t.Ordered())
	}
	return append(names, "coverage", "glossary", "names")
}

// blame turns SQLite's complaint about a user's SQL into a FieldError with a
// mend, and leaves any other error as it is. SQLite has one code for all such
// complaints, so only the choice of the mend rests on their text.
func (c *compiler) blame(field string, err error) error {
	switch sqlite.CodeOf(err) {
	case sqlite.Denied:
		return errReadOnly(field)
	case sqlite.TooBig:
		return mistakef(field, "a value in the query is too large: ask for less at a time")
	case sqlite.Mistake, sqlite.Mismatch:
	default:
		return err
	}
	problem, name, _ := strings.Cut(err.Error(), ": ")
	name, _, _ = strings.Cut(name, " - should")
	switch name = strings.Trim(name, `"`); {
	case problem == "no such column":
		return c.noSuchColumn(field, name)
	case problem == "no such table" && c.reach == byInput:
		return mistakef(field, "there is no table %s to read while posets are generated: use the columns, their prefixes and the functions, or `posetdb find`", name)
	case problem == "no such table":
		return mistakef(field, "no such table: %s%s", name, cmp.Or(words.Suggest(name, TableNames()), "; there are "+strings.Join(TableNames(), ", ")))
	case problem == "no such function":
		var known []string
		for _, f := range Functions() {
			known = append(known, f.Name)
		}
		return mistakef(field, "no such function: %s%s", name, cmp.Or(words.Suggest(name, known), "; `posetdb sql --help` lists those on posets"))
	case problem == "integer overflow":
		return mistakef(field, "integer overflow: a sum passes 64 bits; bigsum() is exact")
	case strings.HasPrefix(problem, "cannot modify") || strings.HasSuffix(problem, "may not be modified"):
		return errReadOnly(field)
	case strings.HasPrefix(problem, "misuse of") && field != "sql":
		return mistakef(field, "%v: %s is about one poset at a time; `posetdb sql` works on groups", err, spoken(field))
	case field == "sql":
		return mistakef(field, "%w", err)
	}
	return mistakef(field, "in %s: %w", spoken(field), err)
}

// spoken returns how a message names a field.
func spoken(field string) string {
	if field == "filter" {
		return "the filter"
	}
	return "--" + field
}

func errReadOnly(field string) error {
	return mistakef(field, "SQL is read-only here: it cannot change the catalog, its settings or any other file. Use SELECT, and -o FILE to save the result")
}

func (c *compiler) noSuchColumn(field, qualified string) error {
	dot := strings.LastIndexByte(qualified, '.') + 1
	prefix, name := strings.ToLower(qualified[:max(dot-1, 0)]), strings.ToLower(qualified[dot:])
	var known []string
	for table, columns := range c.columns {
		if field == "sql" || table == c.table && dot == 0 || table == store.Classes {
			for _, column := range columns {
				known = append(known, column.Name)
			}
		}
	}
	_, isInvariant := poset.LookupInvariant(name)
	mend := cmp.Or(words.Suggest(name, known), "; `posetdb columns` lists them, and text goes in 'single quotes'")
	switch {
	case slices.Contains(known, name) && field == "sql":
		mend = "; `posetdb columns " + name + "` says which tables have it"
	case slices.Contains(known, name):
		mend = cmp.Or(words.Suggest(prefix, prefixes[:3]), "; the prefixes are parent., dual. and twin_poset.")
	case name == "class" || name == "vector":
		mend = "; only naturally labeled posets have it, with --natural, and a class's key is pascal"
	case isInvariant:
		mend = "; the catalog has an older format, and `posetdb upgrade` adds it"
	}
	return mistakef(field, "no such column: %s%s", qualified, mend)
}

// check prepares each expression by itself, as a condition on the rows of from.
// That finds the field at fault, and refuses aggregates, which would fold rows together.
func (c *compiler) check(conn *sqlite.Conn, from string, expressions ...expression) error {
	for _, e := range expressions {
		if e.sql == "" || e.bare {
			continue
		}
		stmt, err := conn.Prepare("SELECT 1 FROM " + from + " WHERE (" + e.sql + ")")
		if err != nil {
			return c.blame(e.field, err)
		}
		stmt.Close()
	}
	return nil
}
