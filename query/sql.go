package query

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query/export"
	"github.com/posetdb/posetdb/store"
)

// SQL runs one statement, which can neither change the catalog nor write a
// file. Each of the parameters gives a value to :name, @name or $name; one that
// is written as a plain number is a number.
func (s Session) SQL(ctx context.Context, text string, parameters map[string]string) (*Answer, error) {
	s.gaveBig = new(atomic.Bool)
	status, err := s.status(ctx)
	if err != nil {
		return nil, err
	}
	tokens, err := oneStatement(text)
	if err != nil {
		return nil, err
	}
	c := storedCompiler(tableOf(tokens.Has("posets", "ordered_posets")), status)
	if err := c.checkTraps("sql", c.withTexts(tokens, parameters)); err != nil {
		return nil, err
	}
	if status.Goal.IsPart() && c.table == store.Posets {
		c.warn("in one part, posets shows only the rows whose class is in the same part: join the parts with `posetdb merge` first")
	}
	a := &Answer{gaveBig: s.gaveBig, SQL: text, Warnings: c.warnings, Provenance: catalogProvenance(status)}
	if status.Goal.Restricted() || slices.ContainsFunc(store.Tables(), func(t store.Table) bool { return tokens.Has(string(t), t.Ordered()) }) {
		a.Notes = []string{Describe(status)}
	}
	var values []poset.Value
	err = s.prepared(ctx, c, "sql", text, func(stmt *sqlite.Stmt) (err error) {
		for _, name := range stmt.Columns() {
			a.Columns = append(a.Columns, export.Column{Name: name, Type: c.typeInSQL(tokens, name)})
		}
		if !stmt.ReadOnly() || len(a.Columns) == 0 {
			return errReadOnly("sql")
		}
		values, err = bindings(stmt.Parameters(), parameters)
		return err
	})
	a.rows = func(visit func([]poset.Value) error) error {
		return s.prepared(ctx, c, "sql", text, func(stmt *sqlite.Stmt) error {
			if err := stmt.Bind(values...); err != nil {
				return err
			}
			return stmt.Each(visit)
		})
	}
	return a, err
}

func oneStatement(text string) (sqltext.Tokens, error) {
	tokens, err := sqltext.Lex(text)
	if err != nil {
		return nil, mistakef("sql", "in the SQL, %w", err)
	}
	statements := sqltext.Statements(text)
	switch {
	case len(statements) == 0:
		return nil, mistakef("sql", `there is no SQL to run: give a query, such as "select * from classes where n = 3"`)
	case len(statements) > 1:
		return nil, mistakef("sql", "there are %d statements, and none was run: give one at a time", len(statements))
	}
	return tokens, nil
}

// typeInSQL returns the type of the catalog's column with the given name,
// unless the statement could have given that name to something else.
func (c *compiler) typeInSQL(tokens sqltext.Tokens, name string) poset.Type {
	if name == "diagram" {
		return export.DiagramType
	}
	if tokens.Has("with", "union", "values", "explain", "pragma") {
		return ""
	}
	for i, t := range tokens {
		before := tokens.At(i - 1)
		used := before.Kind == sqltext.Symbol && !before.Is(")") || before.Is("select", "distinct", "where", "and", "or", "not", "by", "on", "having")
		if strings.EqualFold(t.Content(), name) && !used {
			return ""
		}
	}
	for _, table := range store.Tables() {
		if column, ok := c.lookup(table, name); ok {
			return column.Type
		}
	}
	return ""
}

func catalogProvenance(status store.Status) []string {
	lines := []string{"coverage: " + Describe(status)}
	for _, t := range store.Tables() {
		if rows, checksum := status.Sum(t, 1, status.Max(t)); status.Max(t) > 0 {
			lines = append(lines, fmt.Sprintf("checksum of %s: %s (%d rows)", t, checksum, rows))
		}
	}
	return lines
}
