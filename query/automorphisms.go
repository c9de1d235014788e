package query

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// A Group is an automorphism group in words, as the semidirect product ker π ⋊ Im π.
type Group struct {
	Order *big.Int
	// Kernel is ker π as a product of symmetric groups, such as "S2 × S3", or "trivial".
	Kernel string
	// The generators are permutations of the elements, in cycle notation.
	KernelGenerators, ImageGenerators []string
}

// DescribeGroup writes out the group of p, given its canonical form and the name of each element.
func DescribeGroup(p poset.Poset, canonical poset.Canonical, name func(x int) string) Group {
	g := Group{Order: new(big.Int).Mul(canonical.TwinSymmetries, canonical.QuotientSymmetries)}
	var factors []string
	for _, class := range p.TwinClasses() {
		var names []string
		for x := range class.All() {
			names = append(names, name(x))
		}
		// A transposition and a full cycle generate a symmetric group.
		if len(names) >= 2 {
			factors = append(factors, fmt.Sprint("S", len(names)))
			g.KernelGenerators = append(g.KernelGenerators, cycle(names[:2]))
		}
		if len(names) >= 3 {
			g.KernelGenerators = append(g.KernelGenerators, cycle(names))
		}
	}
	g.Kernel = cmp.Or(strings.Join(factors, " × "), "trivial")
	for _, image := range canonical.Generators {
		text, seen := "", poset.Set(0)
		for start := range image {
			var names []string
			for x := start; !seen.Has(x); x = image[x] {
				names, seen = append(names, name(x)), seen|poset.Singleton(x)
			}
			if len(names) > 1 {
				text += cycle(names)
			}
		}
		g.ImageGenerators = append(g.ImageGenerators, text)
	}
	return g
}

func cycle(names []string) string { return "(" + strings.Join(names, " ") + ")" }
