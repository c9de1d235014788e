package web

import (
	"cmp"
	"context"
	"errors"
	"html/template"
	"strings"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/hasse"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
)

// drawing fits a diagram in a box of CSS pixels. The package hasse escapes its labels.
func drawing(d *hasse.Diagram, width, height float64) template.HTML {
	return template.HTML(d.InlineSVG(width, height))
}

// A card is a thumbnail that leads to a poset's page.
type card struct {
	Address, Key, Name, Note string
	Drawing                  template.HTML
}

// newCard numbers the elements if the labeling matters.
func newCard(p poset.Poset, numbered bool, note string) card {
	c := card{Address: posetAddress(p).String(), Key: keyText(p), Note: note}
	if names := data.NamesOf(p.String()); len(names) > 0 {
		c.Name = names[0]
	}
	opts := hasse.Options{Twins: true}
	if numbered {
		opts.Labels = []string{}
	}
	c.Drawing = drawing(hasse.New(p, opts), 124, 116)
	return c
}

func keyText(p poset.Poset) string { return cmp.Or(p.String(), emptyKey) }

// A table is an answer, or the beginning of one, ready for a page.
type table struct {
	Headings []heading
	Rows     [][]cell
	Cut      bool // there are more rows
}

type heading struct {
	Text, Definition string
	Address, Sorted  string // the link that sorts by the column, and the value of aria-sort
	Number           bool
}

type cell struct {
	Text, Address string
	Style         string // a class of the style sheet
	Drawing       template.HTML
}

func newCell(v poset.Value) cell {
	switch v.Kind() {
	case poset.Null:
		return cell{Text: "NULL", Style: "absent"}
	case poset.NotComputed:
		return cell{Text: "not computed", Style: "absent"}
	case poset.Text:
		return cell{Text: strings.ToValidUTF8(v.String(), "\uFFFD"), Style: "text"}
	}
	return cell{Text: v.String(), Style: "number"}
}

func keyCell(p poset.Poset) cell {
	return cell{Text: keyText(p), Address: posetAddress(p).String(), Style: "key"}
}

var errEnough = errors.New("the page is full")

// readTable reads an answer until it has the given number of rows or a page's worth of bytes.
func readTable(ctx context.Context, answer *query.Answer, most int64) (t table, err error) {
	bytes := 0
	err = answer.Each(func(row []poset.Value) error {
		if t.Cut = int64(len(t.Rows)) == most || bytes > maxPageBytes; t.Cut {
			return errEnough
		}
		cells := make([]cell, len(row))
		for i, value := range row {
			cells[i] = newCell(value)
		}
		const markupBytes = 20 // around each cell
		t.Rows, bytes = append(t.Rows, cells), bytes+bytesOf(row)+markupBytes*len(row)
		return nil
	})
	if err != nil && !t.Cut {
		return table{}, err
	}
	for i, column := range answer.Columns {
		invariant, _ := poset.LookupInvariant(column.Name)
		h := heading{Text: column.Name, Number: len(t.Rows) > 0 && t.Rows[0][i].Style == "number"}
		if column.Type == invariant.Type {
			h.Definition = invariant.Definition
		}
		t.Headings = append(t.Headings, h)
		if column.Type == poset.KeyType || column.Type == export.DiagramType || invariant.Type == poset.KeyType {
			if err := t.linkKeys(ctx, i); err != nil {
				return table{}, err
			}
		}
	}
	return t, nil
}

// linkKeys leads from each key in a column to its poset, with a thumbnail unless the table is long.
func (t table) linkKeys(ctx context.Context, column int) error {
	const mostDrawn = 200
	for _, row := range t.Rows {
		c := &row[column]
		p, err := poset.ParseKey(c.Text)
		if err != nil || c.Style != "text" {
			continue
		}
		if *c = keyCell(p); len(t.Rows) <= mostDrawn {
			c.Drawing = drawing(hasse.New(p, hasse.Options{Twins: true}), 56, 44)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
