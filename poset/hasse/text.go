package hasse

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

const (
	defaultWidth = 80
	textGutter   = 4
)

// Text returns the diagram, without its caption, as lines for a terminal of 80
// columns. Edges are straight runs of /, | and \ where those slopes do, and
// cross at X. Otherwise they are box-drawing lines, and an element is covered by
// those that it reaches without going down; a line that breaks a bar passes in
// front of it. A marked dot is *, and a marked label is in brackets. A poset too
// dense to draw plainly is listed instead, with what each element covers.
func (d *Diagram) Text() string {
	return strings.Join(d.textLines(defaultWidth), "\n") + "\n"
}

func (d *Diagram) textLines(width int) []string {
	if d.order() == 0 {
		return []string{"(empty)"}
	}
	lines := d.sketch(width)
	named := d.style != dots
	if lines == nil {
		lines, named = d.listing(width), true
	}
	if named && slices.ContainsFunc(d.elements, func(e element) bool { return e.twin > 0 }) {
		names, note := d.distinctNames(), "twins:"
		for _, class := range d.twinClasses() {
			note += " {" + joinNames(class, names) + "}"
		}
		lines = append(lines, wrap(note, float64(width), columnWidth)...)
	}
	return lines
}

// distinctNames returns names that tell the elements apart in a list.
func (d *Diagram) distinctNames() []string {
	names := make([]string, d.order())
	uses := map[string]int{}
	for _, e := range d.elements {
		uses[e.label]++
	}
	for v, e := range d.elements {
		name := e.label
		if terminal.StringWidth(name) == 0 || strings.ContainsAny(name, `,"#[]{}/|\`+string(boxes)) {
			name = strconv.Quote(name)
		}
		switch {
		case d.style == dots:
			name = strconv.Itoa(v)
		case uses[e.label] > 1:
			name += "#" + strconv.Itoa(v)
		}
		if e.marked {
			name = "[" + name + "]"
		}
		names[v] = name
	}
	return names
}

func joinNames(elements []int, names []string) string {
	parts := make([]string, len(elements))
	for i, v := range elements {
		parts[i] = names[v]
	}
	return strings.Join(parts, ", ")
}

// listing gives the levels from the top down, and what each element covers.
func (d *Diagram) listing(width int) []string {
	names, height := d.distinctNames(), d.heights()
	sorted := identity(d.order())
	slices.SortStableFunc(sorted, func(v, w int) int { return height[w] - height[v] })
	margin := len("level :  ") + len(strconv.Itoa(slices.Max(height)))
	var lines []string
	for _, members := range runs(sorted, func(v, w int) bool { return height[v] == height[w] }) {
		head := "level " + strconv.Itoa(height[members[0]]) + ":"
		for _, same := range runs(members, func(v, w int) bool { return slices.Equal(d.down[v], d.down[w]) }) {
			sentence := joinNames(same, names)
			if below := d.down[same[0]]; len(below) > 0 {
				verb := " covers "
				if len(same) > 1 {
					verb = " each cover "
				}
				sentence += verb + joinNames(below, names)
			}
			indent := margin
			for _, line := range wrap(sentence, float64(max(20, width-margin-2)), columnWidth) {
				lines = append(lines, terminal.FillRight(head, indent)+line)
				head, indent = "", margin+2
			}
		}
	}
	return lines
}

// A block is the lines of one diagram and of its caption.
type block struct{ drawing, caption []string }

func widest(lines []string) int {
	width := 0
	for _, line := range lines {
		width = max(width, terminal.StringWidth(line))
	}
	return width
}

func (b block) width() int { return max(widest(b.drawing), widest(b.caption)) }

// writeText fills each row with as many diagrams as fit.
func writeText(out printer, diagrams []*Diagram, opts SheetOptions) {
	width := cmp.Or(max(0, opts.Width), defaultWidth)
	var pending []block
	used := 0
	for _, d := range diagrams {
		b := block{d.textLines(width), wrap(d.caption, float64(width), columnWidth)}
		if len(pending) > 0 && (used+b.width() > width || len(pending) == opts.Columns) {
			writeTextRow(out, pending)
			out.printf("\n\n")
			pending, used = nil, 0
		}
		pending = append(pending, b)
		used += b.width() + textGutter
	}
	writeTextRow(out, pending)
}

func writeTextRow(out printer, blocks []block) {
	above, below := 0, 0
	for _, b := range blocks {
		above = max(above, len(b.drawing))
		if len(b.caption) > 0 {
			below = max(below, 1+len(b.caption))
		}
	}
	lines := make([]string, above+below)
	left := 0
	for _, b := range blocks {
		put := func(top int, part []string) {
			indent := left + (b.width()-widest(part))/2
			for i, line := range part {
				lines[top+i] = terminal.FillRight(lines[top+i], indent) + line
			}
		}
		put(above-len(b.drawing), b.drawing)
		put(above+1, b.caption)
		left += b.width() + textGutter
	}
	for _, line := range lines {
		out.printf("%s\n", strings.TrimRight(line, " "))
	}
}
