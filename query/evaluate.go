package query

import (
	"context"
	"slices"

	"github.com/posetdb/posetdb/internal/packed"
	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/poset"
)

// An evaluator runs a program on one goroutine.
type evaluator struct {
	conn       *sqlite.Conn
	subject    subject
	conditions []*formula
	columns    []*formula
	row        []poset.Value
}

func (s Session) newEvaluator(ctx context.Context, p *program) (e *evaluator, err error) {
	e = &evaluator{}
	if e.conn, err = s.open(ctx, sqlite.Memory); err != nil {
		return nil, err
	}
	for i, expression := range slices.Concat(p.conditions, p.columns) {
		f, err := e.newFormula(p.compiler, expression, i < len(p.conditions))
		if err != nil {
			e.Close()
			return nil, err
		}
		if i < len(p.conditions) {
			e.conditions = append(e.conditions, f)
		} else {
			e.columns = append(e.columns, f)
		}
	}
	return e, nil
}

func (e *evaluator) Close() {
	for _, f := range slices.Concat(e.conditions, e.columns) {
		f.stmt.Close()
	}
	e.conn.Close()
}

// Matches turns to p, and reports whether it passes the filter.
func (e *evaluator) Matches(p poset.Poset) (bool, error) {
	e.subject.reset(p)
	for _, f := range e.conditions {
		if value, err := f.value(); value.Int() == 0 {
			return false, err
		}
	}
	return true, nil
}

// values returns the columns of the poset last given to Matches, valid until the next.
func (e *evaluator) values() ([]poset.Value, error) {
	e.row = e.row[:0]
	for _, f := range e.columns {
		value, err := f.value()
		if err != nil {
			return nil, err
		}
		e.row = append(e.row, value)
	}
	return e.row, nil
}

// A formula computes one expression. SQLite does the arithmetic, so that it
// means just what it does in a catalog, but sees each set of small inputs once.
type formula struct {
	compiler *compiler
	field    string
	inputs   []input
	stmt     *sqlite.Stmt           // nil if the one input is the value
	known    map[string]poset.Value // by inputs; nil if these seldom repeat
	values   []poset.Value
	key      []byte
}

const maxKnown = 1 << 16

func (e *evaluator) newFormula(c *compiler, x expression, condition bool) (f *formula, err error) {
	references := referencesOf([]expression{x})
	f = &formula{compiler: c, field: x.field, values: make([]poset.Value, len(references))}
	for _, r := range references {
		f.inputs = append(f.inputs, e.subject.input(r))
	}
	if x.bare && (!condition || x.column.Type == poset.FlagType) {
		return f, nil
	}
	if !x.random() && !slices.ContainsFunc(references, isKey) {
		f.known = map[string]poset.Value{}
	}
	sql := "(" + x.sql + ")"
	if condition {
		sql += " IS TRUE"
	}
	f.stmt, err = e.conn.Prepare("SELECT " + sql + " FROM " + c.inputRow(references))
	return f, c.blame(x.field, err)
}

func (f *formula) value() (poset.Value, error) {
	if f.stmt == nil {
		return f.inputs[0].value(), nil
	}
	f.key = f.key[:0]
	for i := range f.inputs {
		value := f.inputs[i].value()
		if kind := value.Kind(); kind == poset.NotComputed || kind == poset.BigInteger {
			return poset.NotComputedValue(), nil // SQL would take it for NULL, or round it
		}
		if f.values[i] = value; f.known != nil {
			f.key = packed.Append(f.key, value)
		}
	}
	if value, ok := f.known[string(f.key)]; ok {
		return value, nil
	}
	if err := f.stmt.Bind(f.values...); err != nil {
		return poset.Value{}, err
	}
	row, err := f.stmt.Next()
	if row == nil {
		return poset.Value{}, f.compiler.blame(f.field, err)
	}
	if f.known != nil && len(f.known) < maxKnown {
		f.known[string(f.key)] = row[0].Clone()
	}
	return row[0], nil
}
