package export

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/posetdb/posetdb/poset"
)

// maxPadding bounds what one huge cell adds to every other line of its column.
const maxPadding = 200

// displayWidth does not follow the locale, which would change the bytes written.
var displayWidth = &runewidth.Condition{StrictEmojiNeutral: true}

// aligned writes the terminal table and Markdown: text padded into columns. A
// column widens when a later block needs it to.
type aligned struct {
	out    *output
	spec   *spec
	escape func(string) string
	rule   func(width int, right bool) string
	// What opens a line, parts its cells and closes it.
	open, gap, shut string

	widths []int
	right  []bool // nil until the header is written
	line   []byte
}

func newTerminalTable(out *output, s *spec) encoder {
	a := &aligned{out: out, spec: s, escape: visible, gap: "  ", widths: make([]int, len(s.columns))}
	a.rule = func(width int, _ bool) string { return strings.Repeat("─", width) }
	if s.Caption != "" {
		out.print(visible(s.Caption), "\n\n")
	}
	return &lookahead{block: a.block, eager: true}
}

func (a *aligned) block(rows [][]poset.Value, _ bool) error {
	lines := make([][]string, len(rows))
	for r, row := range rows {
		lines[r] = make([]string, len(row))
		for i, cell := range row {
			lines[r][i] = a.text(i, cell)
		}
		a.widen(lines[r])
	}
	if a.right == nil {
		a.writeHeader(rows)
	}
	for _, line := range lines {
		a.write(line)
	}
	return nil
}

func (a *aligned) text(i int, cell poset.Value) string {
	switch {
	case a.spec.isZeroEntry(i, cell):
		return ""
	case cell.Kind() == poset.Text:
		return a.escape(string(cell.Bytes()))
	}
	return cell.String()
}

func (a *aligned) writeHeader(rows [][]poset.Value) {
	header := make([]string, len(a.widths))
	for i := range header {
		name := a.spec.header(i)
		if t := a.spec.Triangle; t != nil && t.Across != "" && i == t.Stub-1 && len(a.spec.Headers) == 0 {
			name += ` \ ` + t.Across
		}
		header[i] = a.escape(name)
		a.right = append(a.right, a.spec.numeric(i, rows))
	}
	a.widen(header)
	a.write(header)
	for i := range header {
		header[i] = a.rule(a.widths[i], a.right[i])
	}
	a.write(header)
}

func (a *aligned) widen(cells []string) {
	for i, cell := range cells {
		a.widths[i] = max(a.widths[i], min(textWidth(cell), maxPadding), 1)
	}
}

func (a *aligned) write(cells []string) {
	line := append(a.line[:0], a.open...)
	end := len(line)
	for i, cell := range cells {
		if i > 0 {
			line = append(line, a.gap...)
		}
		padding := a.widths[i] - textWidth(cell)
		for ; a.right[i] && padding > 0; padding-- {
			line = append(line, ' ')
		}
		if line = append(line, cell...); cell != "" {
			end = len(line)
		}
		for ; padding > 0; padding-- {
			line = append(line, ' ')
		}
	}
	if a.shut == "" {
		line = line[:end]
	}
	a.line = append(append(line, a.shut...), '\n')
	a.out.bytes(a.line)
}

func textWidth(s string) int {
	for i := range len(s) {
		if s[i] > '~' {
			return displayWidth.StringWidth(s)
		}
	}
	return len(s)
}
