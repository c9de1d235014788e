package generate_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strconv"
	"testing"

	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/internal/testcatalog"
	"github.com/posetdb/posetdb/internal/testenv"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/store"
)

func must[T any](value T, err error) T { return testcatalog.Must(value, err) }

func collect(t *testing.T, w generate.Walk) (all []poset.Poset) {
	t.Helper()
	cloner := generate.WorkerFunc[[]poset.Poset](func(b generate.Batch) (posets []poset.Poset, err error) {
		for p := range b.Posets() {
			posets = append(posets, p.Clone())
		}
		return posets, nil
	})
	err := generate.Run(t.Context(), w, func(context.Context) (generate.Worker[[]poset.Poset], error) { return cloner, nil },
		func(posets []poset.Poset) error {
			all = append(all, posets...)
			return nil
		})
	if err != nil {
		t.Fatal(err)
	}
	if count := must(w.Count(t.Context(), nil)); count != int64(len(all)) {
		t.Errorf("%+v counts %d posets but yields %d", w, count, len(all))
	}
	return all
}

func same(a, b []poset.Poset) bool { return slices.EqualFunc(a, b, poset.Poset.Equal) }

func classesOf(posets []poset.Poset) (classes []poset.Poset) {
	for _, p := range posets {
		classes = append(classes, must(p.Class()))
	}
	slices.SortFunc(classes, poset.Compare)
	return slices.CompactFunc(classes, poset.Poset.Equal)
}

func TestWalksAgainstTheDefinition(t *testing.T) {
	natural := []poset.Poset{{}}
	for n := 1; n <= 6; n++ {
		var next []poset.Poset
		for _, p := range natural {
			for vector := range poset.Singleton(n - 1) {
				if child, err := p.Extend(vector); err == nil {
					next = append(next, child)
				}
			}
		}
		natural = next
		for _, jobs := range []int{1, 3} {
			if !same(collect(t, generate.Walk{Size: n, Natural: true, Jobs: jobs}), natural) {
				t.Errorf("size %d, %d jobs: the naturally labeled posets differ", n, jobs)
			}
			if !same(collect(t, generate.Walk{Size: n, Jobs: jobs}), classesOf(natural)) {
				t.Errorf("size %d, %d jobs: the classes differ", n, jobs)
			}
		}
	}
}

func TestNextOrderIsThePapers(t *testing.T) {
	var want []poset.Poset
	for topology, more := must(poset.FirstTopology(6)), true; more; {
		want = append(want, topology.Poset())
		var err error
		if topology, more, err = topology.Next(); err != nil {
			t.Fatal(err)
		}
	}
	if !same(collect(t, generate.Walk{Size: 6, Natural: true, NextOrder: true}), want) {
		t.Error("the walk does not follow First and Next")
	}
}

func TestClassesAreNautys(t *testing.T) {
	testenv.Need(t, "nauty-genposetg")
	for n := 1; n <= 8; n++ {
		reader := notation.NewReader(bytes.NewReader(must(exec.Command("nauty-genposetg", strconv.Itoa(n), "t", "q").Output())), notation.Options{})
		var theirs []poset.Poset
		for {
			read, err := reader.Next()
			if errors.Is(err, io.EOF) {
				break
			}
			theirs = append(theirs, must(read, err).Poset)
		}
		if ours := collect(t, generate.Walk{Size: n}); len(ours) != len(theirs) || !same(ours, classesOf(theirs)) {
			t.Errorf("size %d: our %d classes are not genposetg's %d", n, len(ours), len(theirs))
		}
	}
}

func TestFamiliesAreTheirDefinitions(t *testing.T) {
	value := func(p poset.Poset, name string) int64 {
		var a poset.Analysis
		a.Reset(p)
		invariant, _ := poset.LookupInvariant(name)
		return a.Value(invariant).Int()
	}
	members := map[string]func(poset.Poset) bool{"avoid=diamond": func(p poset.Poset) bool { return !must(p.Contains(must(poset.ParseKey("1,3,5,15")))) }}
	for family, flag := range map[string]string{"series-parallel": "series_parallel", "interval-order": "interval_order", "semiorder": "semiorder",
		"meet-semilattice": "meet_semilattice", "lattice": "lattice"} {
		members[family] = func(p poset.Poset) bool { return value(p, flag) == 1 }
	}
	for _, measure := range []string{"width", "height", "dimension"} {
		for k := int64(1); k <= 4; k++ {
			members[fmt.Sprintf("%s<=%d", measure, k)] = func(p poset.Poset) bool { return value(p, measure) <= k }
		}
	}
	families := [][]string{{"lattice", "height<=4"}, {"lattice", "avoid=diamond"}, {"width<=3", "dimension<=2", "interval-order"}}
	for name := range members {
		families = append(families, []string{name})
	}
	for _, walk := range []generate.Walk{{Size: 1}, {Size: 2}, {Size: 3}, {Size: 8}, {Size: 6, Natural: true}} {
		all := collect(t, walk)
		for _, names := range families {
			walk.Family = must(generate.ParseFamily(names...))
			want := slices.DeleteFunc(slices.Clone(all), func(p poset.Poset) bool {
				return slices.ContainsFunc(names, func(name string) bool { return !members[name](p) })
			})
			if got := collect(t, walk); !same(got, want) {
				t.Errorf("%v at size %d, natural %t: %d posets, want %d", names, walk.Size, walk.Natural, len(got), len(want))
			}
		}
	}
}

func TestFamilyNames(t *testing.T) {
	family := must(generate.ParseFamily("Width <= 02", "series_parallel", "avoid=a<c, b<c, b<d", "width<=2"))
	if want := "avoid=1,2,5,11 and series-parallel and width<=2"; family.String() != want {
		t.Errorf("got %q, want %q", family, want)
	}
	for name, says := range map[string]string{"connected": "is no family", "width": "needs a bound", "height<=0": "1 or more", "avoid=a<b<a": "pattern", "avoid=chain(21)": "21 elements"} {
		_, err := generate.ParseFamily(name)
		testcatalog.WantError(t, err, says)
	}
}

func TestShardsAreABalancedPartition(t *testing.T) {
	var joined []poset.Poset
	for i := range 5 {
		joined = append(joined, collect(t, generate.Walk{Size: 8, Shard: store.Shard{Index: i, Count: 5}})...)
	}
	if slices.SortFunc(joined, poset.Compare); !same(joined, collect(t, generate.Walk{Size: 8})) {
		t.Error("the shards do not partition size 8")
	}
	if testing.Short() {
		return
	}
	for i := range 64 {
		if count := must(generate.Walk{Size: 10, Shard: store.Shard{Index: i, Count: 64}}.Count(t.Context(), nil)); count > 2567284*3/2/64 {
			t.Errorf("shard %d/64 of size 10 has %d classes, over 1.5 times the mean", i, count)
		}
	}
}

func TestAWalkStopsWithItsContext(t *testing.T) {
	for _, jobs := range []int{1, 2} {
		ctx, cancel := context.WithCancel(t.Context())
		if _, err := (generate.Walk{Size: 15, Jobs: jobs}).Count(ctx, func(int64) { cancel() }); !errors.Is(err, context.Canceled) {
			t.Errorf("%d jobs: got %v", jobs, err)
		}
		cancel()
	}
}

func ExampleWalk_Count() {
	lattices, err := generate.ParseFamily("lattice")
	if err != nil {
		panic(err)
	}
	fmt.Println(generate.Walk{Size: 10, Family: lattices}.Count(context.Background(), nil))
	// Output: 5994 <nil>
}
