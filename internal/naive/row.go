package naive

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// The patterns that define the hereditary families.
var (
	letterN      = fromOrder(4, func(x, y int) bool { return x == 0 && y >= 2 || x == 1 && y == 3 })
	twoPlusTwo   = fromOrder(4, func(x, y int) bool { return x == 0 && y == 1 || x == 2 && y == 3 })
	threePlusOne = fromOrder(4, func(x, y int) bool { return x < y && y < 3 })
)

// Row returns every column of the table classes for a nonempty poset, as text,
// with "" for NULL. All describe the class of p, except that twin_classes is in
// the labels of p; so Row(Canonical(p)) is exactly the catalog's row.
func Row(p poset.Poset) map[string]string {
	class := Canonical(p)
	dual := Canonical(Dual(p))
	parent := fromOrder(p.Size()-1, class.Less)
	row := map[string]string{"pascal": class.String(), "parent": parent.String(), "dual": dual.String()}
	numbers, flags := map[string]int{"n": p.Size()}, map[string]bool{"self_dual": row["dual"] == row["pascal"]}
	addTwins(p, row, numbers)
	addCounts(p, numbers)
	addShape(p, numbers, flags)
	addFamilies(p, flags)
	flags["rigid"] = numbers["aut_order"] == 1

	row["balance"] = ""
	if numbers["height"] < p.Size() {
		row["balance"] = strconv.FormatFloat(float64(numbers["balanced_extensions"])/float64(numbers["linear_extensions"]), 'f', -1, 64)
	}
	for name, number := range numbers {
		row[name] = strconv.Itoa(number)
	}
	for name, flag := range flags {
		row[name] = "0"
		if flag {
			row[name] = "1"
		}
	}
	return row
}

func factorial(n int) int {
	if n == 0 {
		return 1
	}
	return n * factorial(n-1)
}

func addTwins(p poset.Poset, row map[string]string, numbers map[string]int) {
	classes := TwinClasses(p)
	text, err := json.Marshal(classes)
	if err != nil {
		panic(err)
	}
	var sizes []int
	numbers["twin_count"], numbers["twin_symmetries"] = len(classes), 1
	for _, class := range classes {
		sizes = append(sizes, len(class))
		numbers["twin_symmetries"] *= factorial(len(class))
	}
	slices.SortFunc(sizes, func(a, b int) int { return b - a })
	row["twin_classes"] = string(text)
	row["twin_sizes"] = strings.ReplaceAll(strings.Trim(fmt.Sprint(sizes), "[]"), " ", ",")
	row["twin_poset"] = Canonical(TwinPoset(p)).String()
}

func addCounts(p poset.Poset, numbers map[string]int) {
	group, ideals, classes := Automorphisms(p), Ideals(p), TwinClasses(p)
	actions := map[string]bool{} // the different ways in which the group permutes the twin classes
	for _, g := range group {
		var action []byte
		for _, class := range classes {
			action = append(action, byte(slices.IndexFunc(classes, func(c []int) bool { return slices.Contains(c, g[class[0]]) })))
		}
		actions[string(action)] = true
	}
	numbers["ideals"] = len(ideals)
	numbers["aut_order"] = len(group)
	numbers["quotient_symmetries"] = len(actions)
	numbers["extension_orbits"] = len(orbitsUnder(group, ideals))
	numbers["linear_extensions"] = CountLinearExtensions(p)
	numbers["natural_labelings"] = numbers["linear_extensions"] / len(group)
	numbers["labelings"] = factorial(p.Size()) / len(group)
	numbers["balanced_extensions"] = BalancedExtensions(p)
}

func addShape(p poset.Poset, numbers map[string]int, flags map[string]bool) {
	chains := maximalChainLengths(p)
	numbers["height"] = largest(p, true)
	numbers["width"] = largest(p, false)
	numbers["minima"] = len(where(p, func(x int) bool { return minimal(p, x) }))
	numbers["maxima"] = len(where(p, func(x int) bool { return maximal(p, x) }))
	numbers["covers"] = pairs(p, func(x, y int) bool { return covered(p, x, y) })
	numbers["relations"] = pairs(p, p.Less)
	numbers["components"] = components(p, func(x, y int) bool { return related(p, x, y) })
	numbers["summands"] = summands(p)
	numbers["maximal_chains"] = len(chains)
	numbers["mobius"] = mobius(p)
	numbers["core_size"] = coreSize(p)
	numbers["dimension"] = Dimension(p)
	flags["connected"] = numbers["components"] == 1
	flags["graded"] = slices.Min(chains) == slices.Max(chains)
	flags["ranked"] = ranked(p)
}

func addFamilies(p poset.Poset, flags map[string]bool) {
	meet := bounds(p, func(x, y int) bool { return atMost(p, x, y) })
	join := bounds(p, func(x, y int) bool { return atMost(p, y, x) })
	flags["meet_semilattice"] = meet != nil
	flags["join_semilattice"] = join != nil
	flags["lattice"] = meet != nil && join != nil
	flags["modular"] = flags["lattice"] && everyTriple(p, func(x, y, z int) bool {
		return !atMost(p, x, z) || join[x][meet[y][z]] == meet[join[x][y]][z]
	})
	flags["distributive"] = flags["lattice"] && everyTriple(p, func(x, y, z int) bool {
		return meet[x][join[y][z]] == join[meet[x][y]][meet[x][z]]
	})
	flags["series_parallel"] = !Contains(p, letterN)
	flags["interval_order"] = !Contains(p, twoPlusTwo)
	flags["three_plus_one_free"] = !Contains(p, threePlusOne)
	flags["semiorder"] = flags["interval_order"] && flags["three_plus_one_free"]
}
