package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
)

func idealsCommand() command {
	methods := stringsOf(poset.Methods())
	return command{
		name: "ideals", arguments: "POSET", summary: "list the poset vectors of a poset",
		about: "Each row has an ideal's binary index, its 0/1 vector, the antichain that generates it, and the key and class of the extension by it. " + aboutPosets,
		examples: []string{"posetdb ideals diamond", "posetdb ideals 1,3,5,15 --method sieve --explain", "posetdb ideals 'pascal(64)' --count",
			"posetdb ideals 'antichain(4)' --orbits"},
		flags: withRows(withPoset(
			option{name: "method", value: "NAME", choices: methods, usage: "the paper's construction: " + strings.Join(methods, ", ")},
			option{name: "orbits", usage: "a row for each orbit of the automorphism group, with its size"},
			option{name: "count", usage: "print only how many there are"},
			option{name: "explain", usage: "show the sieve's forbidden residues and survivors, level by level"})...),
		run: runIdeals,
	}
}

func runIdeals(c *call) error {
	o, method := c.output(), poset.Method(cmp.Or(c.text("method"), string(poset.GrowMethod)))
	if !slices.Contains(poset.Methods(), method) {
		c.fail(usage.Errorf("%q is no method: use one of %s", method, strings.Join(stringsOf(poset.Methods()), ", ")))
	} else if c.on("explain") && method != poset.SieveMethod {
		c.fail(usage.Errorf("--explain shows the steps of the sieve: add --method sieve"))
	}
	c.exclusive("explain", "count")
	c.exclusive("explain", "orbits")
	c.exclusive("method", "orbits")
	p, err := c.poset()
	if err != nil {
		return err
	}
	var a *query.Answer
	switch {
	case c.on("count"):
		a, err = countIdeals(c, p.Poset, method)
	case c.on("explain"):
		a, err = query.SieveSteps(p.Poset)
	case c.on("orbits"):
		a, err = query.IdealOrbits(c.ctx, p)
	default:
		a, err = query.Ideals(c.ctx, p, method)
	}
	if err != nil {
		return err
	}
	if c.on("count") && !o.chosen {
		return c.deliverNumber(a)
	}
	if p.Labels != nil && !c.on("count") {
		c.note(fmt.Sprintf("the vectors are for the key %s, with %s", p.Poset, relabeling(p)))
	}
	return c.deliver(o, a)
}

func countIdeals(c *call, p poset.Poset, method poset.Method) (*query.Answer, error) {
	var count poset.Value
	if c.has("method") && method != poset.GrowMethod {
		vectors, err := p.Vectors(method)
		if err != nil {
			return nil, usage.Errorf("%w", err)
		}
		count = poset.IntValue(int64(len(vectors)))
	} else {
		var analysis poset.Analysis
		analysis.Reset(p)
		column, _ := poset.LookupInvariant(map[bool]string{false: "ideals", true: "extension_orbits"}[c.on("orbits")])
		if count = analysis.Value(column); count.Kind() == poset.NotComputed {
			return nil, usage.Errorf("the count is %w", poset.ErrOutOfReach)
		}
	}
	return query.NewAnswer([]export.Column{{Name: "count", Type: poset.IntegerType, Wide: count.Kind() == poset.BigInteger}}, [][]poset.Value{{count}}), nil
}

// relabeling says which number each of the user's names got.
func relabeling(p notation.Labeled) string {
	pairs := make([]string, len(p.Labels))
	for x, label := range p.Labels {
		pairs[x] = fmt.Sprintf("%s → %d", printable(label), x)
	}
	return strings.Join(pairs, ", ")
}
