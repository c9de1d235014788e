package notation_test

import (
	"strings"
	"testing"

	"github.com/posetdb/posetdb/poset/notation"
)

func TestNumbersWithTwoReadingsInEdges(t *testing.T) {
	for text, says := range map[string]string{
		"5 3\n0 1\n1 2\n0 3\n":              "numbers of elements and of edges",
		"lower,upper\n0,1\n0.00E+00,2\n":    "0 and 0.00E+00 may be one element",
		"lower,upper\n0,1\n\uff11,2\n2,3\n": "may be one element",
	} {
		if _, err := notation.Parse(text, notation.Options{}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v, want %q", text, err, says)
		}
		if read, err := notation.Parse(text, notation.Options{From: notation.Edges}); err != nil || read.Poset.Size() < 4 {
			t.Errorf("%q as edges: got %v and %v", text, read.Poset, err)
		}
	}
}
