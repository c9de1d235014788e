package data_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/posetdb/posetdb/data"
)

func TestLookupIgnoresOnlySpelling(t *testing.T) {
	for want, conditions := range map[string][]string{"A000112": {"", ""}, "A006251": {"WIDTH<=2"}, "A003430": {"series-parallel", "series_parallel"},
		"A293498": {"dimension<=2", "semiorder"}, "": {"not connected"}} {
		if s, _ := data.Lookup(data.Classes, conditions...); s.ID != want {
			t.Errorf("%q is %q, want %q", conditions, s.ID, want)
		}
	}
}

func ExampleCheck() {
	fmt.Println(data.Check(big.NewInt(53), 7, data.Classes, "lattice"))
	fmt.Println(data.Check(big.NewInt(54), 7, data.Classes, "lattice"))
	// Output:
	// <nil>
	// size 7 came to 54, but OEIS A006966 has 53
}
