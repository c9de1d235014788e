package export

import (
	"fmt"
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

func (t *latexTable) head(p panel) string {
	head := "\\toprule\n"
	if n := p.endEntry - p.firstEntry; n > 0 {
		head += fmt.Sprintf("%s\\multicolumn{%d}{c}{%s} \\\\\n\\cmidrule(%s){%d-%d}\n", strings.Repeat("& ", p.firstEntry),
			n, latexHeading(t.spec.across()), latexTrim(p), p.firstEntry+1, p.endEntry)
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
	for _, row := range p.rows {
		for k, lines := range row {
			texts[k] = latexStack(setLines(lines, latexCell), "t", p.aligns[k])
		}
		t.out.print(latexRow(texts))
	}
	if len(p.rows) == 0 {
		t.out.print(fmt.Sprintf("\\multicolumn{%d}{@{}c@{}}{%s} \\\\\n", len(texts), latexCell(noRows)))
	}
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
	case c.pad > 0:
		return latex.Escape(c.text) + `\hphantom{` + c.padding() + "}"
	}
	return latex.Escape(c.text)
}
