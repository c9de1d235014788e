package export

import (
	"slices"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
)

// A listStyle says how a format lists posets.
type listStyle struct {
	notation notation.Notation
	comment  string // what opens a comment; "" for a format that stays bare

	// What opens the list, goes before the first poset, between two, after
	// each and after the last, and closes the list.
	open, first, between, after, last, shut string
}

// Keys and digraph6 stay bare, since programs read them a line at a time.
var listStyles = map[Format]listStyle{
	Keys:     {notation: notation.Pascal, after: "\n"},
	Digraph6: {notation: notation.Digraph6, after: "\n"},
	Topology: {notation: notation.Topology, comment: "# ", after: "\n"},
	Sage: {
		notation: notation.Sage, comment: "# ",
		open: "catalog = [\n", first: "  ", between: ",\n  ", last: "\n", shut: "]\n",
	},
	Macaulay2: {
		notation: notation.Macaulay2, comment: "-- ",
		open: "needsPackage \"Posets\";\ncatalog = {\n", first: "  ", between: ",\n  ", last: "\n", shut: "};\n",
	},
	GAP: {
		notation: notation.GAP, comment: "# ",
		open: "LoadPackage(\"digraphs\");;\ncatalog := [\n", first: "  ", between: ",\n  ", last: "\n", shut: "];;\n",
	},
	Matrix: {notation: notation.Matrix, comment: "% ", first: "\\[\n", between: "\n\\[\n", after: "\n\\]\n"},
}

// posetList writes the poset of each row.
type posetList struct {
	listStyle
	out     *output
	spec    *spec
	column  int // that holds the posets; -1 until the first row tells
	rows    int
	indices []poset.Set
	line    []byte
}

func newPosetList(out *output, s *spec, format Format) (encoder, error) {
	l := &posetList{listStyle: listStyles[format], out: out, spec: s, column: s.keyColumn()}
	if l.column < 0 && !slices.ContainsFunc(s.columns, mayHoldKeys) {
		return nil, l.noKeys()
	}
	if l.comment != "" {
		out.comments(l.comment, "", s.Caption)
		out.comments(l.comment, "", s.Comments...)
	}
	if format == Matrix {
		l.open, l.shut = latexFrame(s.Standalone, []string{"amsmath"})
	}
	out.print(l.open)
	return l, nil
}

// keyColumn returns the column pascal, else the first of keys, else -1.
func (s *spec) keyColumn() int {
	if i := slices.IndexFunc(s.columns, func(c Column) bool { return c.Name == "pascal" }); i >= 0 {
		return i
	}
	return slices.IndexFunc(s.columns, func(c Column) bool { return c.meaning() == poset.KeyType || c.meaning() == DiagramType })
}

// mayHoldKeys leaves out twin_sizes, whose "1" would pass for a key.
func mayHoldKeys(c Column) bool {
	return (c.Type == "" || c.Type == poset.TextType) && c.Name != "twin_sizes"
}

func (l *posetList) noKeys() error {
	return usagef("this format writes posets, and none of the columns %s holds a key: add the column pascal", l.spec.columnList())
}

func (l *posetList) row(cells []poset.Value) error {
	for i := 0; l.column < 0; i++ {
		if i == len(cells) {
			return l.noKeys()
		}
		if p, ok := l.parse(cells[i]); ok && p.Size() > 0 && mayHoldKeys(l.spec.columns[i]) {
			l.column = i
		}
	}
	l.rows++
	p, ok := l.parse(cells[l.column])
	if !ok {
		return usagef("%s is %s in row %d, which is not the key of a poset: leave the row out, or select a column of keys such as 1,3,5,15",
			l.spec.columns[l.column].Name, describe(cells[l.column]), l.rows)
	}
	before := l.between
	if l.rows == 1 {
		before = l.first
	}
	line, err := l.appendPoset(append(l.line[:0], before...), p)
	if err != nil {
		return err
	}
	l.line = append(line, l.after...)
	l.out.bytes(l.line)
	return nil
}

func (l *posetList) appendPoset(buf []byte, p poset.Poset) ([]byte, error) {
	if l.notation != notation.Topology {
		return notation.Append(buf, p, l.notation)
	}
	topology, err := p.Topology()
	return append(buf, topology.String()...), err
}

// parse stands in for poset.ParseKey, which would allocate for each row. The
// poset lasts until the next call.
func (l *posetList) parse(cell poset.Value) (poset.Poset, bool) {
	if cell.Kind() != poset.Text {
		return poset.Poset{}, false
	}
	const safeDigits = 19 // no number as short as this passes 64 bits
	indices := append(l.indices[:0], 0)
	digits := 0
	for _, c := range cell.Bytes() {
		switch last := &indices[len(indices)-1]; {
		case c == ',':
			indices, digits = append(indices, 0), 0
		case isDigit(c) && digits < safeDigits:
			*last, digits = *last*10+poset.Set(c-'0'), digits+1
		default:
			p, err := poset.ParseKey(string(cell.Bytes()))
			return p, err == nil
		}
	}
	l.indices = indices
	p, err := poset.Borrow(indices)
	return p, err == nil || len(cell.Bytes()) == 0
}

func (l *posetList) close() error {
	switch {
	case l.rows > 0:
		l.out.print(l.last)
	case l.notation == notation.Matrix && l.spec.Standalone:
		l.out.print("No posets.\n") // LaTeX writes no file for an empty document
	}
	l.out.print(l.shut)
	return nil
}
