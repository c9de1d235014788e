package export

import (
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// A heading stands above a column. A formula is also given in each language's math mode.
type heading struct {
	text, latex, typst string
}

func (h heading) isFormula() bool { return h.latex != "" }

// headings has the columns that are not best headed by the words of their name.
var headings = map[string]heading{
	"n":                   {"n", `n`, `n`},
	"pascal":              {"P", `P`, `P`},
	"dual":                {"P*", `P^{*}`, `P^*`},
	"ideals":              {"|J(P)|", `|J(P)|`, `abs(J(P))`},
	"twin_poset":          {"P/∼", `P/{\sim}`, `P slash class("normal", tilde.op)`},
	"aut_order":           {"|Aut P|", `|\mathrm{Aut}\,P|`, `abs(op("Aut") P)`},
	"twin_symmetries":     {"|ker π|", `|{\ker\pi}|`, `abs(ker pi)`},
	"quotient_symmetries": {"|Im π|", `|\mathrm{Im}\,\pi|`, `abs(op("Im") pi)`},
	"linear_extensions":   {"e(P)", `e(P)`, `e(P)`},
	"mobius":              {"μ(P)", `\mu(P)`, `mu(P)`},
	"dimension":           {"dim P", `\dim P`, `dim P`},
	"balance":             {"δ(P)", `\delta(P)`, `delta(P)`},
	"self_dual":           {text: "self-dual"},
	"meet_semilattice":    {text: "meet-semilattice"},
	"join_semilattice":    {text: "join-semilattice"},
	"series_parallel":     {text: "series-parallel"},
	"three_plus_one_free": {text: "(3+1)-free"},
}

func (s *spec) heading(i int) heading {
	name := s.header(i)
	switch {
	case len(s.Headers) != 0:
		return plainHeading(name)
	case s.isEntry(i) && name != "" && isNegativeNumber([]byte(name)):
		return heading{text: minusSign + name[1:]}
	case s.isEntry(i):
		return plainHeading(name)
	}
	return headingNamed(name)
}

// across returns the heading that spans the entries of a triangle.
func (s *spec) across() heading {
	if s.Triangle == nil {
		return heading{}
	}
	return headingNamed(s.Triangle.Across)
}

func headingNamed(name string) heading {
	if h, ok := headings[name]; ok {
		return h
	}
	if _, ok := poset.LookupInvariant(name); ok {
		name = strings.ReplaceAll(name, "_", " ")
	}
	return plainHeading(name)
}

func plainHeading(text string) heading { return heading{text: oneLine(text)} }
