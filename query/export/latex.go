package export

import "strings"

// latexFrame returns what goes before and after LaTeX that needs the given
// packages: the rest of a document, or a note of what a fragment needs.
func latexFrame(standalone bool, packages []string) (open, shut string) {
	use := `\usepackage{` + strings.Join(packages, ",") + "}\n"
	if !standalone {
		return "% Needs " + use, ""
	}
	return "\\documentclass{article}\n" + use + "\\begin{document}\n", "\\end{document}\n"
}
