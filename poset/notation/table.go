package notation

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/posetdb/posetdb/poset"
)

// keyColumns are the columns that can give a row's poset, the preferred first.
var keyColumns = []string{"pascal", "class", "child"}

const noKeyColumn = "no column is named pascal, class or child"

// keyColumn returns the index of the column with the posets, or -1.
func keyColumn(names []string) int {
	for _, name := range keyColumns {
		if i := slices.Index(names, name); i >= 0 {
			return i
		}
	}
	return -1
}

// keyColumnNote says which column was taken, if there was a choice.
func keyColumnNote(names []string, column int) string {
	if names[column] != "pascal" && slices.ContainsFunc(names, func(name string) bool {
		return name != names[column] && (name == "parent" || slices.Contains(keyColumns, name))
	}) {
		return "the posets were read from the column " + names[column]
	}
	return ""
}

// A tableReader reads the key in each row of TSV, CSV, Markdown or an aligned table.
type tableReader struct {
	header
	source *source
	column int
	note   string
	offset int // where the column begins in the latest full row of an aligned table
	sets   slab[poset.Set]
}

func newTableReader(s *source, h header) (decoder, error) {
	r := &tableReader{header: h, source: s, column: keyColumn(h.cells)}
	title, err := h.skipTitle(s)
	var n notes
	n.add(title)
	n.add(keyColumnNote(h.cells, r.column))
	r.note = n.String()
	r.key(h.text, h.cells)
	return r.next, err
}

func (r *tableReader) next() (Labeled, error) {
	for {
		row, line, err := r.nextRow(r.source)
		if err != nil {
			return Labeled{}, err
		}
		// Our CSV writes a row of one empty cell, the key of the empty poset, as "".
		if isBlank([]byte(row)) && (row != `""` || len(r.cells) > 1) || isRule(row) {
			continue
		}
		cells := r.split(row)
		key, found := r.key(row, cells)
		p, ok := plainKey(key, &r.sets)
		l := Labeled{Poset: p, Line: line, Notation: Table, Note: r.note}
		switch name := r.cells[r.column]; {
		case ok:
			return l, nil
		case isComment(strings.TrimSpace(row)) || strings.EqualFold(key, name): // files that were joined
			continue
		case !found:
			return l, errorf(line, "the row has %d cells, but the header has %d, so its %s cannot be found; in CSV, put a key in quotes", len(cells), len(r.cells), name)
		case key == "" && !r.saysEmpty(cells):
			return l, errorf(line, "the row has no %s: remove the row, or write {} for the empty poset", name)
		}
		l.Poset, err = parsePascal(key, line)
		return l, err
	}
}

// saysEmpty reports whether an empty key in this row is the empty poset rather than NULL.
func (r *tableReader) saysEmpty(cells []string) bool {
	size := slices.Index(r.cells, "n")
	return len(r.cells) == 1 || size >= 0 && size < len(cells) && cells[size] == "0"
}

// key finds the cell with the poset.
func (r *tableReader) key(row string, cells []string) (key string, found bool) {
	if r.delimiter == wideGap {
		return r.alignedKey(row, cells)
	}
	// Editors trim the tabs at the end of a row; a comma that is missing is a fault.
	if r.overflows(cells) || r.column >= len(cells) || r.delimiter != "\t" && len(cells) < len(r.cells) {
		return "", false
	}
	return cells[r.column], true
}

// alignedKey goes by position in a row with blank cells.
func (r *tableReader) alignedKey(row string, cells []string) (key string, found bool) {
	for i, at := range alignedCell.FindAllStringIndex(row, -1) {
		offset := runewidth.StringWidth(row[:at[0]])
		if len(cells) == len(r.cells) && i == r.column {
			r.offset = offset
			return cells[i], true
		}
		if len(cells) != len(r.cells) && offset == r.offset {
			return cells[i], true
		}
	}
	return "", len(cells) < len(r.cells)
}

// recordPoset reads a row of JSON.
func recordPoset(v value) (Labeled, error) {
	names := make([]string, len(v.items))
	for i, item := range v.items {
		if item.key != nil {
			names[i] = strings.ToLower(item.key.text)
		}
	}
	column := keyColumn(names)
	if column < 0 {
		return Labeled{}, errorf(v.line, "%s is neither a row with a poset (%s) nor a dictionary with a list of upper covers for each element", quote(v.label()), noKeyColumn)
	}
	p, err := parsePascal(v.items[column].label(), v.line)
	return Labeled{Poset: p, Line: v.line, Notation: Table, Note: keyColumnNote(names, column)}, err
}
