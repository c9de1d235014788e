package tree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/posetdb/posetdb/poset"
)

// canonicalChildren is the definition: the extensions that are their own class.
func canonicalChildren(t *testing.T, indices []poset.Set) []poset.Set {
	t.Helper()
	p, err := poset.New(indices...)
	if err != nil {
		t.Fatal(err)
	}
	var last []poset.Set
	for vector := range p.Ideals() {
		child, _ := p.Extend(vector)
		if class, _ := child.Class(); class.Equal(child) {
			last = append(last, child.Down(p.Size()))
		}
	}
	return last
}

func checkChildren(t *testing.T, c *Cursor) []poset.Set {
	t.Helper()
	var got []poset.Set
	c.Visit(c.n+1, func(indices []poset.Set) bool {
		got = append(got, indices[len(indices)-1])
		return true
	})
	if want := canonicalChildren(t, c.Indices()); !slices.Equal(got, want) {
		t.Fatalf("children of %v end in %v, want %v", c.Indices(), got, want)
	}
	return got
}

func TestChildrenOfEverySmallClass(t *testing.T) {
	for _, limit := range []int{nodeLimit, 3} { // the low limit sends most posets down the plain path
		for size := range 9 {
			probe := New(Config{})
			probe.search.limit = limit
			New(Config{}).Visit(size, func(indices []poset.Set) bool {
				probe.Seek(indices)
				checkChildren(t, probe)
				return true
			})
		}
	}
}

func TestChildrenAlongRandomPaths(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	c := New(Config{})
	for range 300 {
		c.Seek(nil)
		for early := 1 + random.IntN(6); c.n < 14 && c.Candidates() < 600; {
			// Early children have wide levels, and so the most ties.
			last := checkChildren(t, c)
			c.Seek(append(slices.Clone(c.Indices()), last[random.IntN(min(len(last), early*(1+c.n/3)))]))
		}
	}
}

func TestChildrenOfAVerySymmetricPoset(t *testing.T) {
	var indices []poset.Set
	for x := range 14 {
		indices = append(indices, poset.Singleton(x)|poset.Singleton(x)>>7)
	}
	c := New(Config{})
	c.Seek(indices)
	if !c.frames[c.n].plain {
		t.Error("seven disjoint 2-chains should pass the node limit")
	}
	checkChildren(t, c)
}

func BenchmarkCount(b *testing.B) {
	var classes uint64
	for b.Loop() {
		classes += New(Config{}).Count(10)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(classes), "ns/class")
}
