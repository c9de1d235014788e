package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/latex"
	"github.com/posetdb/posetdb/poset/hasse"
)

func latexSetting(set setting) string {
	size := [...]string{"", `\small`, `\footnotesize`}[set.size]
	return fmt.Sprintf("%s\\setlength{\\tabcolsep}{%gem}\n", size, set.gap/20)
}

func latexColumns(aligns []alignment) string {
	letters := ""
	for _, a := range aligns {
		letters += a.String()[:1]
	}
	return "{@{}" + letters + "@{}}"
}

func latexHead(p panel) string {
	head := "\\toprule\n"
	if n := p.endEntry - p.firstEntry; n > 0 {
		head += fmt.Sprintf("%s\\multicolumn{%d}{c}{%s} \\\\\n\\cmidrule(%s){%d-%d}\n", strings.Repeat("& ", p.firstEntry),
			n, latexStack(setLines(p.across, latexHeading), "b", centre), latexTrim(p), p.firstEntry+1, p.endEntry)
	}
	texts := make([]string, len(p.headings))
	for k, lines := range p.headings {
		texts[k] = latexStack(setLines(lines, latexHeading), "b", p.aligns[k])
	}
	return head + latexRow(texts) + "\\midrule\n"
}

// latexTrim shortens the rule over the entries where it borders on another column.
func latexTrim(p panel) string {
	if p.endEntry < len(p.aligns) {
		return "lr"
	}
	return "l"
}

func (t *latexTable) body(p panel) {
	texts := make([]string, len(p.aligns))
	isDiagram := func(lines []cell) bool { return len(lines) > 0 && lines[0].kind == diagramCell }
	for r, row := range p.rows {
		if r > 0 && slices.ContainsFunc(row, isDiagram) {
			t.out.print(fmt.Sprintf("\\addlinespace[%dpt]\n", diagramGap))
		}
		for k, lines := range row {
			texts[k] = latexStack(setLines(lines, latexCell), "t", p.aligns[k])
		}
		t.out.print(latexRow(texts))
	}
	if len(p.rows) == 0 {
		t.out.print(fmt.Sprintf("\\multicolumn{%d}{@{}c@{}}{%s} \\\\\n", len(texts), latexCell(noRows)))
	}
}

// latexTemplate returns an unseen row of the widest cells, with which a
// longtable's head lines up with its body on the first run.
func latexTemplate(p panel) string {
	texts := make([]string, len(p.aligns))
	for k := range texts {
		var widest cell
		most := 0.0
		for _, row := range p.rows {
			for _, c := range row[k] {
				if width := c.width(); width > most {
					widest, most = c, width
				}
			}
		}
		if texts[k] = fmt.Sprintf(`\makebox[%dmm]{}`, diagramWidth); widest.kind != diagramCell {
			texts[k] = latexCell(widest)
		}
	}
	return strings.Join(texts, " & ") + " \\kill\n"
}

func latexRow(texts []string) string { return strings.Join(texts, " & ") + " \\\\\n" }

func latexStack(lines []string, anchor string, align alignment) string {
	if len(lines) <= 1 {
		return strings.Join(lines, "")
	}
	return `\begin{tabular}[` + anchor + "]" + latexColumns([]alignment{align}) + strings.Join(lines, `\\`) + `\end{tabular}`
}

func latexHeading(h heading) string {
	if h.isFormula() {
		return "$" + h.latex + "$"
	}
	return latex.Escape(h.text)
}

var latexBraces = strings.NewReplacer("{", `\{`, "}", `\}`)

func latexCell(c cell) string {
	switch {
	case c.kind == diagramCell:
		return hasse.New(c.poset, hasse.Options{}).InlineTikZ(diagramWidth, c.diagramHeight())
	case c.kind == setCell && c.text != "":
		return "$" + latexBraces.Replace(c.text) + "$"
	case c.kind == flagCell && c.text == checkMark:
		return `$\checkmark$`
	case c.kind == flagCell:
		return "--"
	case c.kind == remarkCell:
		return `\emph{` + c.text + "}"
	case c.kind == numberCell:
		return latexNumber(c)
	}
	return latex.Escape(c.text)
}

func latexNumber(c cell) string {
	if c.power != "" {
		return "$" + strings.Replace(c.text, minusSign, "-", 1) + `\times10^{` + strings.Replace(c.power, minusSign, "-", 1) + "}$"
	}
	text := strings.Replace(latex.Escape(c.text), latex.Escape(minusSign), "$-$", 1)
	if c.pad > 0 {
		text += `\hphantom{` + c.padding() + "}"
	}
	return text
}
