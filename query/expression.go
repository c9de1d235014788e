package query

import (
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/query/export"
	"github.com/posetdb/posetdb/store"
)

// An expression is a user's SQL expression, with its references resolved.
type expression struct {
	field      string // the part of the question that it comes from
	column     export.Column
	tokens     sqltext.Tokens
	sql        string
	references []reference
	bare       bool // it is one reference and nothing more
}

func (e expression) random() bool { return e.tokens.Has("random", "randomblob") }

// A compiler turns the expressions of one question into SQL.
type compiler struct {
	table    store.Table
	columns  map[store.Table][]store.Column
	reach    reach
	warnings []string
}

func storedCompiler(table store.Table, status store.Status) *compiler {
	c := &compiler{table: table, columns: status.Columns}
	if status.Goal.Restricted() {
		c.reach = byFunction
	}
	return c
}

func inputCompiler(table store.Table) *compiler {
	return &compiler{table: table, reach: byInput, columns: map[store.Table][]store.Column{store.Classes: store.Classes.Columns(), table: table.Columns()}}
}

func tableOf(natural bool) store.Table {
	if natural {
		return store.Posets
	}
	return store.Classes
}

func (c *compiler) lookup(table store.Table, name string) (store.Column, bool) {
	i := slices.IndexFunc(c.columns[table], func(column store.Column) bool { return column.Name == name })
	if i < 0 {
		return store.Column{}, false
	}
	return c.columns[table][i], true
}

// lex refuses what could reach outside the place where an expression is put.
func lex(field, text string) (sqltext.Tokens, error) {
	tokens, err := sqltext.Lex(text)
	if field == "filter" && tokens.At(len(tokens)-1).Is(";") {
		tokens = tokens[:len(tokens)-1]
	}
	switch {
	case err != nil:
		return nil, mistakef(field, "in %s, %w", spoken(field), err)
	case !tokens.Balanced():
		return nil, mistakef(field, "the parentheses of %s do not match", spoken(field))
	case tokens.Has(";") || tokens.At(0).Is("select", "where", "with"):
		return nil, mistakef(field, "%s takes an expression, such as `height = 3`, not a statement: `posetdb sql` runs those", spoken(field))
	}
	for _, t := range tokens {
		if t.Kind == sqltext.Symbol && strings.ContainsAny(t.Text[:1], ":@$?") {
			return nil, mistakef(field, "%s has the parameter %s: write the value itself, or use `posetdb sql --param`", spoken(field), t.Text)
		}
	}
	return tokens, nil
}

// filter compiles a condition. Its SQL is "" if text is empty.
func (c *compiler) filter(text string) (expression, error) {
	tokens, err := lex("filter", text)
	if err != nil {
		return expression{}, err
	}
	return c.compile("filter", tokens)
}

// list compiles expressions that are separated by commas.
func (c *compiler) list(field, text string) ([]expression, error) {
	tokens, err := lex(field, text)
	if err != nil || len(tokens) == 0 {
		return nil, err
	}
	var list []expression
	for _, item := range tokens.Split(",") {
		items := []sqltext.Tokens{item}
		switch {
		case len(item) == 0:
			return nil, mistakef(field, "--%s has an empty entry: remove the spare comma in %q", field, text)
		case len(item) == 1 && item[0].Is("*", "all") && field == "columns":
			items = nil
			for _, column := range c.columns[c.table] {
				items = append(items, sqltext.Tokens{{Kind: sqltext.Word, Text: column.Name}})
			}
		}
		for _, item := range items {
			e, err := c.item(field, item)
			if err != nil {
				return nil, err
			}
			list = append(list, e)
		}
	}
	return list, nil
}

// item compiles an expression that may end in AS and a name, or be a diagram.
func (c *compiler) item(field string, tokens sqltext.Tokens) (expression, error) {
	name := ""
	if last := len(tokens) - 1; last >= 2 && tokens[last-1].Is("as") && field != "order" {
		name, tokens = tokens[last].Content(), tokens[:last-1]
	}
	if field == "by" && len(tokens.Split("collate")) > 1 {
		return expression{}, mistakef(field, "--by groups by exact values, and takes no collation: use lower() or trim()")
	}
	if field == "order" {
		return c.orderItem(tokens)
	}
	last := len(tokens) - 1
	diagram := field == "columns" && tokens[last].Name() == "diagram" && (last == 0 || tokens[last-1].Is("."))
	if diagram {
		if name == "" {
			name = strings.ToLower(tokens.String())
		}
		tokens = append(slices.Clone(tokens[:last]), sqltext.Token{Kind: sqltext.Word, Text: "pascal"})
	}
	e, err := c.compile(field, tokens)
	if name != "" {
		e.column.Name = name
	}
	if diagram {
		e.column.Type = export.DiagramType
	}
	return e, err
}

// orderItem compiles a term of ORDER BY. A column of keys sorts in catalog order, not as text.
func (c *compiler) orderItem(tokens sqltext.Tokens) (expression, error) {
	end := len(tokens)
	for end > 1 && tokens[end-1].Is("asc", "desc", "nulls", "first", "last") {
		end--
	}
	e, err := c.compile("order", tokens[:end])
	if e.bare && e.column.Name == "pascal" {
		e.sql = string(c.table) + ".position"
	} else if e.bare && isKey(e.references[0]) {
		e.sql = "sort_key(" + e.sql + ")"
	}
	e.sql = strings.TrimSpace(e.sql + " " + tokens[end:].String())
	return e, err
}

func (c *compiler) compile(field string, tokens sqltext.Tokens) (expression, error) {
	e := expression{field: field, tokens: tokens, column: export.Column{Name: tokens.String()}}
	if err := c.checkTraps(field, tokens); err != nil {
		return e, err
	}
	var sql sqltext.Tokens
	for i := 0; i < len(tokens); i++ {
		r, length, err := c.referenceAt(field, tokens, i)
		if err != nil {
			return e, err
		}
		if sql = append(sql, tokens[i]); length == 0 {
			continue
		}
		if len(r.path) > 0 {
			sql[len(sql)-1].Text = c.relatedSQL(r)
		}
		if e.references, i = append(e.references, r), i+length-1; length == len(tokens) {
			e.bare, e.column = true, export.Column{Name: r.String(), Type: r.column.Type}
		}
	}
	e.sql = sql.String()
	return e, nil
}

func columnsOf(list []expression) []export.Column {
	columns := make([]export.Column, len(list))
	for i, e := range list {
		columns[i] = e.column
	}
	return columns
}

// selected returns the expression as an entry of a SELECT list.
func (e expression) selected() string {
	if e.bare && e.sql == e.column.Name {
		return e.sql
	}
	return e.sql + " AS " + sqltext.QuoteName(e.column.Name)
}

func joinEach(list []expression, write func(expression) string) string {
	texts := make([]string, len(list))
	for i, e := range list {
		texts[i] = write(e)
	}
	return strings.Join(texts, ", ")
}
