package data_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/poset"
)

// The tests of package notation check each key against the meaning of its name.
func TestNamesAreUniqueAndFitTheCatalog(t *testing.T) {
	seen := map[string]bool{}
	for _, n := range data.Names() {
		p, err := poset.ParseKey(n.Pascal)
		if err != nil || p.Size() < 1 || p.Size() > poset.MaxCatalogSize {
			t.Errorf("%s has the key %q: %v", n.Name, n.Pascal, err)
		}
		if seen[strings.ToLower(n.Name)] || !slices.Contains(data.NamesOf(n.Pascal), n.Name) {
			t.Errorf("%s comes twice, or NamesOf lacks it", n.Name)
		}
		seen[strings.ToLower(n.Name)] = true
	}
	if !seen["pentagon"] || !seen["antichain(20)"] || data.NamesOf("1,3,4") != nil {
		t.Error("a usual name is missing, or a key that is not canonical has one")
	}
}

func ExampleNamesOf() {
	fmt.Println(data.NamesOf("1,3,5,15"))
	// Output: [diamond boolean(2) pascal(4)]
}
