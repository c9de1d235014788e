package export

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// A cell is a value as LaTeX, Typst and HTML show it.
type cell struct {
	kind  cellKind
	text  string      // in Unicode, as it should look; "" for NULL
	pad   int         // unseen characters after a number, which line up the decimal points
	poset poset.Poset // of a diagramCell
}

type cellKind uint8

const (
	textCell cellKind = iota
	numberCell
	setCell
	flagCell
	remarkCell // our words rather than the user's
	diagramCell
)

const (
	thinSpace = "\u202f"
	minusSign = "−"
	checkMark = "✓"
	noMark    = "–"
)

type alignment uint8

const (
	left alignment = iota
	centre
	right
)

func (a alignment) String() string { return [...]string{"left", "center", "right"}[a] }

// A displayColumn is one column of a block of rows, ready to be set.
type displayColumn struct {
	heading heading
	align   alignment
	entry   bool // of a triangle
	cells   []cell
}

func (s *spec) display(rows [][]poset.Value) []displayColumn {
	columns := make([]displayColumn, len(s.columns))
	for i := range columns {
		c := displayColumn{heading: s.heading(i), entry: s.isEntry(i), cells: make([]cell, len(rows))}
		t := s.displayType(i, rows)
		switch {
		case t == poset.FlagType || t == DiagramType:
			c.align = centre
		case s.numeric(i, rows):
			c.align = right
		}
		for r, row := range rows {
			if !s.isZeroEntry(i, row[i]) {
				c.cells[r] = newCell(row[i], t)
			}
		}
		if c.align == right {
			alignPoints(c.cells)
		}
		columns[i] = c
	}
	return columns
}

// displayType lets an untyped column pass for the one that it is named after.
func (s *spec) displayType(i int, rows [][]poset.Value) poset.Type {
	column := s.columns[i]
	if column.Type != "" || s.isEntry(i) {
		return column.Type
	}
	t := typeNamed(column.Name)
	if t != poset.FlagType {
		return t
	}
	// Unless each row is a poset, "lattice" may well be a count of lattices.
	isKey := func(c Column) bool { return typeNamed(c.Name) == poset.KeyType }
	isNoFlag := func(row []poset.Value) bool { return row[i].Kind() != poset.Null && !isFlag(row[i]) }
	if !slices.ContainsFunc(s.columns, isKey) || slices.ContainsFunc(rows, isNoFlag) {
		return ""
	}
	return t
}

func typeNamed(name string) poset.Type {
	switch name {
	case "diagram":
		return DiagramType
	case "child":
		return poset.KeyType
	}
	invariant, _ := poset.LookupInvariant(name)
	return invariant.Type
}

func isFlag(v poset.Value) bool { return v.Kind() == poset.Integer && v.Int()&^1 == 0 }

var braces = strings.NewReplacer("[", "{", "]", "}")

func newCell(v poset.Value, t poset.Type) cell {
	text := v.String()
	switch {
	case v.Kind() == poset.Null:
		return cell{}
	case v.Kind() == poset.NotComputed:
		return cell{kind: remarkCell, text: text}
	case t == poset.FlagType && isFlag(v):
		return cell{kind: flagCell, text: [...]string{noMark, checkMark}[v.Int()]}
	case v.Kind() != poset.Text:
		return cell{kind: numberCell, text: numberText(v)}
	case t == poset.PartitionType && isPartition(v.Bytes()):
		return cell{kind: setCell, text: braces.Replace(text[1 : len(text)-1])}
	case t == poset.KeyType || t == DiagramType:
		if p, err := poset.ParseKey(text); err == nil && t == DiagramType {
			return cell{kind: diagramCell, poset: p}
		} else if err == nil {
			return cell{kind: setCell, text: "{" + text + "}"}
		}
	}
	return cell{text: oneLine(text)}
}

var superscripts = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// numberText groups the digits before the point in threes, and rounds nothing.
func numberText(v poset.Value) string {
	digits, negative := strings.CutPrefix(v.String(), "-")
	if math.IsInf(v.Float(), 0) {
		digits = "∞"
	}
	if mantissa, exponent, ok := strings.Cut(digits, "e"); ok {
		power, _ := strconv.Atoi(exponent)
		digits = mantissa + "×10" + superscripts.Replace(strconv.Itoa(power))
	}
	for i := len(digits) - len(afterWholePart(digits)) - 3; i > 0; i -= 3 {
		digits = digits[:i] + thinSpace + digits[i:]
	}
	if negative {
		return minusSign + digits
	}
	return digits
}

func afterWholePart(number string) string {
	return strings.TrimLeft(number, "0123456789"+thinSpace+minusSign)
}

// alignPoints pads the numbers in plain decimals to as many places as the longest has.
func alignPoints(cells []cell) {
	places := func(c cell) (int, bool) {
		rest := afterWholePart(c.text)
		return len(rest), c.kind == numberCell && (rest == "" || rest[0] == '.' && allDigits(rest[1:]))
	}
	most := 0
	for _, c := range cells {
		if n, ok := places(c); ok {
			most = max(most, n)
		}
	}
	for i, c := range cells {
		if n, ok := places(c); ok {
			cells[i].pad = most - n
		}
	}
}

// padding returns text as wide as the room to leave after a number.
func (c cell) padding() string {
	if c.pad > 0 && !strings.Contains(c.text, ".") {
		return "." + strings.Repeat("0", c.pad-1)
	}
	return strings.Repeat("0", c.pad)
}

// diagramWidth and diagramHeight bound the drawing in a cell, in millimetres.
const diagramWidth = 22

func (c cell) diagramHeight() float64 {
	var levels [poset.MaxSize]int
	for y := range c.poset.Size() {
		for x := range c.poset.LowerCovers(y).All() {
			levels[y] = max(levels[y], levels[x]+1)
		}
	}
	return min(5+3.5*float64(slices.Max(levels[:])), 30)
}
