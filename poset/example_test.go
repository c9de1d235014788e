package poset_test

import (
	"fmt"
	"log"

	"github.com/posetdb/posetdb/poset"
)

// The pentagon, from its covers in any numbering.
func Example() {
	p, _, err := poset.FromRelations(5, []poset.Relation{
		{Lower: 4, Upper: 3}, {Lower: 3, Upper: 2}, {Lower: 2, Upper: 0}, {Lower: 4, Upper: 1}, {Lower: 1, Upper: 0},
	})
	if err != nil {
		log.Fatal(err)
	}
	var a poset.Analysis
	a.Reset(p)
	for _, name := range []string{"class", "lattice", "modular", "linear_extensions"} {
		invariant, _ := poset.LookupInvariant(name)
		fmt.Println(name, a.Value(invariant))
	}
	// Output:
	// class 1,3,5,11,31
	// lattice 1
	// modular 0
	// linear_extensions 3
}

func ExamplePoset_Canonical() {
	p, err := poset.ParseKey("1,3,4,12")
	if err != nil {
		log.Fatal(err)
	}
	c, err := p.Canonical()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Poset, c.TwinSymmetries, c.QuotientSymmetries, c.Generators)
	// Output: 1,2,5,10 1 2 [[2 3 0 1]]
}

func ExamplePoset_IdealOrbits() {
	orbits, err := poset.Antichain(2).IdealOrbits()
	if err != nil {
		log.Fatal(err)
	}
	for _, orbit := range orbits {
		fmt.Println("least vector", orbit.Least, "of", orbit.Size)
	}
	// Output:
	// least vector 0 of 1
	// least vector 1 of 2
	// least vector 3 of 1
}

func ExampleTopology_Grow() {
	t, err := poset.FirstTopology(2)
	if err != nil {
		log.Fatal(err)
	}
	grown, err := t.Grow(poset.Singleton(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t, grown, grown.Poset())
	// Output: {ε,0,1,01} {ε,0,1,01,12,012} 1,2,6
}
