package web

import (
	"context"
	"net/http"
	"slices"
	"strconv"

	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/store"
)

// A schemaTable is a table that SQL can read. Only the three tables of rows define their columns.
type schemaTable struct {
	Name    string
	Columns []store.Column
}

func readSchema(ctx context.Context, session query.Session) (schema []schemaTable, err error) {
	for _, name := range query.TableNames() {
		if slices.ContainsFunc(store.Tables(), func(t store.Table) bool { return t.Ordered() == name }) {
			continue
		}
		answer, err := session.SQL(ctx, "SELECT * FROM "+name, nil)
		if err != nil {
			return nil, err
		}
		t := schemaTable{Name: name}
		for _, column := range answer.Columns {
			t.Columns = append(t.Columns, store.Column{Name: column.Name})
		}
		schema = append(schema, t)
	}
	status, err := session.Catalog.Status(ctx)
	for i, t := range schema {
		if columns := status.Columns[store.Table(t.Name)]; columns != nil {
			schema[i].Columns = columns
		}
	}
	return schema, err
}

type glossaryPage struct {
	Tables    []schemaTable
	Functions []query.Function
}

// glossary gives each column once: posets has those of classes too.
func (s *server) glossary(*http.Request) (glossaryPage, error) {
	page := glossaryPage{Functions: query.Functions()}
	for _, t := range s.schema {
		if table := store.Table(t.Name); slices.Contains(store.Tables(), table) {
			page.Tables = append(page.Tables, schemaTable{t.Name, table.Own(t.Columns)})
		}
	}
	return page, nil
}

type homePage struct {
	Holds    string
	Coverage table
	Cards    []card
}

// showcase names the posets on the home page.
var showcase = []string{"N", "diamond", "pentagon", "M3", "bowtie", "crown(6)", "fence(7)", "boolean(3)", "chain(3)*chain(3)", "pascal(12)", "crown(10)", "boolean(4)"}

func (s *server) home(r *http.Request) (page homePage, err error) {
	for _, name := range showcase {
		read, err := notation.Parse(name, notation.Options{})
		if err != nil {
			return page, err
		}
		class, err := read.Poset.Class()
		if err != nil {
			return page, err
		}
		c := newCard(class, false, "")
		c.Name, c.Key = name, ""
		page.Cards = append(page.Cards, c)
	}
	status, err := s.session.Catalog.Status(r.Context())
	if err != nil {
		return page, err
	}
	page.Holds, page.Coverage = query.Describe(status), coverageTable(status)
	return page, nil
}

func coverageTable(status store.Status) table {
	t := table{Headings: []heading{{Text: "n", Number: true}}}
	for _, name := range store.Tables() {
		t.Headings = append(t.Headings, heading{Text: string(name), Number: true})
	}
	for n := 1; n <= status.Max(store.Classes); n++ {
		row, search := []cell{newCell(poset.IntValue(int64(n)))}, searchAddress(strconv.Itoa(n), "")
		links := map[store.Table]string{store.Classes: search.String(), store.Posets: search.With("natural", "yes").String()}
		for _, name := range store.Tables() {
			c := cell{Text: "–", Style: "number zero"}
			if rows, _ := status.Sum(name, n, n); n >= name.FirstSize() && n <= status.Max(name) {
				c = cell{Text: words.Number(rows), Address: links[name], Style: "number"}
			}
			row = append(row, c)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
