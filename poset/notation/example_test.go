package notation_test

import (
	"fmt"
	"strings"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
)

func ExampleParse() {
	l, _ := notation.Parse("top > left > bottom, top > right > bottom", notation.Options{})
	fmt.Println(l.Poset, l.Labels)
	_, err := notation.Parse("a < b\nb < a", notation.Options{})
	fmt.Println(err)
	// Output:
	// 1,3,5,15 [bottom left right top]
	// line 2: the relations have a cycle: a < b < a; remove or reverse one of them
}

func ExampleReader() {
	r := notation.NewReader(strings.NewReader("Poset({0: [1, 2]})\nPoset({0: [1], 2: []})"), notation.Options{})
	for {
		l, err := r.Next()
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(l.Line, l.Notation, l.Poset)
	}
	// Output:
	// 1 sage 1,3,5
	// 2 sage 1,3,4
	// EOF
}

func ExampleAppend() {
	text, _ := notation.Append(nil, poset.Chain(3), notation.Sage)
	fmt.Println(string(text))
	// Output: Poset(([0,1,2], [[0,1],[1,2]]))
}
