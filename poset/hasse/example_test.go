package hasse_test

import (
	"fmt"
	"log"
	"os"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/hasse"
)

func Example() {
	p, err := poset.ParseKey("1,3,5,9,19,45,127")
	if err != nil {
		log.Fatal(err)
	}
	// With no names given, the elements are named by their numbers.
	fmt.Print(hasse.New(p, hasse.Options{Labels: []string{}, Twins: true}).Text())
	// Output:
	//   6
	//  / \
	// 4   5
	// |  /|
	// 1 2 3
	//  \|/
	//   0
	// twins: {2, 3}
}

func ExampleNewIdealLattice() {
	cube, err := hasse.NewIdealLattice(poset.Antichain(3), hasse.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(cube.Text())
	// Output:
	//   o
	//  /|\
	// o o o
	// |X X|
	// * * *
	//  \|/
	//   o
}

func ExampleWrite() {
	chain := hasse.New(poset.Chain(2), hasse.Options{Labels: []string{"a", "b"}})
	if err := hasse.Write(os.Stdout, hasse.DOT, []*hasse.Diagram{chain}, hasse.SheetOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph hasse {
	//   rankdir=BT;
	//   edge [arrowhead=none];
	//   node [shape=ellipse, width=0.3, height=0.3, margin=0.02];
	//   0 [label="a"];
	//   1 [label="b"];
	//   0 -> 1;
	// }
}
