package verify

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

func isClass(key string) string {
	return "EXISTS (SELECT 1 FROM class_rows WHERE pascal = " + key + ")"
}

func (v *verifier) checkPosets() error {
	last, whole := v.status.Max(store.Posets), !v.scope.IsPart()
	_, err := v.run(scan{table: store.Posets, rules: []rule{
		{"posets link to their class", isClass("r.class"), 1, last, whole},
		{"posets link to their parent", "EXISTS (SELECT 1 FROM poset_rows WHERE pascal = r.parent)", 2, last, v.closedUnderParents()},
	}})
	return err
}

func (v *verifier) checkExtensions() error {
	_, err := v.run(scan{table: store.Extensions, rules: []rule{
		{"extensions link to their classes", isClass("r.parent") + " AND " + isClass("r.child"), 2, v.status.Max(store.Extensions), !v.scope.IsPart()},
	}})
	return err
}

func (v *verifier) closedUnderParents() bool {
	return v.scope.Filter == "" && !v.scope.IsPart() && !strings.Contains(" "+v.scope.Family+" ", " lattice ")
}

// The first extras of the scan of classes. The cells for the published counts follow.
const (
	naturalCell = iota
	labeledCell
	idealsCell
	orbitsCell
	rigidCell
	incomingCell
	publishedCells
)

func (v *verifier) checkClasses() error {
	last, extended := v.status.Max(store.Classes), v.status.Max(store.Extensions)
	all := !v.scope.Restricted()
	sumOver := func(column, end string) string {
		return fmt.Sprintf("(SELECT sum(%s) FROM extension_rows WHERE %s = r.pascal)", column, end)
	}
	// Without their indexes, which an unfinished build lacks, look-ups by class and by child would each read a whole table.
	natural, incoming := v.status.Max(store.Posets), extended
	if !v.status.Finished() {
		natural, incoming = 0, 0
		v.report(Check{Skipped, "look-ups by class and by child", "the build is not finished"})
	}
	published := v.publishedCounts()
	extras := []string{"r.natural_labelings", "r.labelings", "r.ideals", "r.extension_orbits", "r.rigid",
		fmt.Sprintf("iif(r.n <= %d, %s, 0)", incoming, sumOver("orbits", "child"))}
	totals, err := v.run(scan{
		table: store.Classes,
		rules: []rule{
			{"classes link to their parent", isClass("r.parent"), 2, last, v.closedUnderParents()},
			{"classes link to their dual, and back", "(SELECT dual FROM class_rows WHERE pascal = r.dual) = r.pascal", 1, last, all},
			{"classes link to their twin poset", "r.twin_poset = r.pascal OR " + isClass("r.twin_poset"), 1, last, all},
			{"natural_labelings count the rows of posets", "(SELECT count(*) FROM poset_rows WHERE class = r.pascal) = r.natural_labelings", 1, natural, !v.scope.IsPart()},
			{"vectors sum to ideals", sumOver("vectors", "parent") + " = r.ideals", 1, extended - 1, all},
			{"orbits sum to extension_orbits", sumOver("orbits", "parent") + " = r.extension_orbits", 1, extended - 1, all},
		},
		extras: append(extras, published.cells()...),
		add: func(s sums, r row) {
			addIdentitySums(s, r)
			published.add(s, r.extras)
		},
	})
	if err != nil {
		return err
	}
	if all {
		v.checkIdentities(totals, last, incoming)
	} else {
		v.skip("identities between sizes")
	}
	published.report(v, totals, last)
	return nil
}

func addIdentitySums(s sums, r row) {
	cell := func(i int) *big.Int { return big.NewInt(r.extras[i].Int()) }
	natural, tops := cell(naturalCell), maximalOrbits(r.poset, r.extras[rigidCell].Int() == 1)
	s.add(sumKey{what: "natural"}, natural)
	s.add(sumKey{what: "vectors"}, natural.Mul(natural, cell(idealsCell)))
	s.add(sumKey{what: "orbits"}, cell(orbitsCell))
	s.add(sumKey{what: "tops"}, big.NewInt(tops))
	s.add(sumKey{"incoming", tops}, cell(incomingCell))
}

// maximalOrbits returns the number of orbits of the automorphism group on the maximal elements.
func maximalOrbits(p poset.Poset, rigid bool) (orbits int64) {
	left := p.Maximal(p.Elements())
	if rigid {
		return int64(left.Len())
	}
	canonical, _ := p.Canonical() // it cannot fail at a catalog's sizes
	for _, orbit := range p.TwinClasses() {
		if orbit&left == 0 {
			continue
		}
		for before := poset.Set(0); before != orbit; {
			before = orbit
			for _, generator := range canonical.Generators {
				orbit |= orbit.Map(generator)
			}
		}
		left &^= orbit
		orbits++
	}
	return orbits
}

func differ(got, want *big.Int) string {
	if got.Cmp(want) == 0 {
		return ""
	}
	return fmt.Sprintf("%v against %v", got, want)
}

func (v *verifier) checkIdentities(totals map[int]sums, last, extended int) {
	v.eachSize("natural labelings follow from the ideals one size down", 2, last, func(n int) string {
		return differ(totals[n].get("natural", 0), totals[n-1].get("vectors", 0))
	})
	v.eachSize("orbits of maximal elements are the orbits of vectors one size down", 2, last, func(n int) string {
		return differ(totals[n].get("tops", 0), totals[n-1].get("orbits", 0))
	})
	// Each orbit of vectors counts as one over the number of orbits of maximal elements of its extension.
	v.eachSize("the corrected Burnside sum is the number of classes", 2, extended, func(n int) string {
		sum := new(big.Rat)
		for tops := int64(1); tops <= int64(n); tops++ {
			sum.Add(sum, new(big.Rat).SetFrac(totals[n].get("incoming", tops), big.NewInt(tops)))
		}
		if classes, _ := v.status.Sum(store.Classes, n, n); sum.Cmp(big.NewRat(classes, 1)) != 0 {
			return fmt.Sprintf("%s against %d", sum.RatString(), classes)
		}
		return ""
	})
}
