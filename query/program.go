package query

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/sqltext"
)

// A program is a filter and some columns, to be computed for posets that are in no catalog.
type program struct {
	*compiler
	filter expression
	// conditions together mean filter. They are tried in turn, so that a
	// poset that fails one costs nothing for the columns of the next.
	conditions []expression
	columns    []expression
}

// compileProgram compiles a filter, and columns that come from the given field.
func (s Session) compileProgram(ctx context.Context, natural bool, filter, field, columns string) (p *program, err error) {
	p = &program{compiler: inputCompiler(tableOf(natural))}
	if p.filter, err = p.compiler.filter(filter); err != nil {
		return nil, err
	}
	for _, part := range conjuncts(p.filter.tokens) {
		condition, err := p.compile("filter", part)
		if err != nil {
			return nil, err
		}
		if len(p.filter.tokens) > 0 {
			p.conditions = append(p.conditions, condition)
		}
	}
	if p.columns, err = p.list(field, columns); err != nil {
		return nil, err
	}
	conn, err := s.open(ctx, sqlite.Memory)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	all := append(slices.Clone(p.columns), p.filter)
	return p, p.check(conn, p.inputRow(referencesOf(all)), all...)
}

func referencesOf(expressions []expression) (references []reference) {
	for _, e := range expressions {
		for _, r := range e.references {
			if !slices.ContainsFunc(references, func(known reference) bool { return known.String() == r.String() }) {
				references = append(references, r)
			}
		}
	}
	return references
}

// inputRow returns a table of one row, with a parameter for each reference.
func (c *compiler) inputRow(references []reference) string {
	cells := []string{"NULL"}
	for _, r := range references {
		cells = append(cells, fmt.Sprintf("CAST(? AS %s) AS %s", r.column.SQLType(), sqltext.QuoteName(r.String())))
	}
	return "(SELECT " + strings.Join(cells, ", ") + ") AS " + string(c.table)
}
