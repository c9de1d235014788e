package web

import (
	"fmt"
	"strings"
	"testing"

	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/internal/testcatalog"
	"github.com/posetdb/posetdb/store"
)

func TestPagesOfASearchHoldEachMatchOnce(t *testing.T) {
	s := newSite(t, Options{})
	for target, sql := range map[string]string{
		"/search?size=..5":                                                 "classes WHERE n <= 5 ORDER BY position",
		"/search?size=4..5&lattice=no&height=2..":                          "classes WHERE n IN (4, 5) AND NOT lattice AND height >= 2 ORDER BY position",
		"/search?width=..2&ideals=7..9&mobius=-1":                          "classes WHERE width <= 2 AND ideals IN (7, 8, 9) AND mobius = -1 ORDER BY position",
		"/search?order=ideals+desc&self_dual=yes":                          "classes WHERE self_dual ORDER BY ideals DESC, position",
		"/search?natural=yes":                                              "posets ORDER BY position",
		at("/search", "height", "3", "filter", "rigid or lattice; -- why"): "classes WHERE height = 3 AND (rigid OR lattice) ORDER BY position",
	} {
		want := s.column("SELECT pascal FROM ordered_" + sql)
		if len(want) == 0 {
			t.Fatalf("%s matches nothing", sql)
		}
		var inGallery, inTable []string
		for next := []string{target}; len(next) > 0; {
			r := s.get(200, next[0])
			inGallery, next = append(inGallery, r.cards()...), r.all(`rel="next" href="([^"]*)"`)
			inTable = append(inTable, s.get(200, r.all(`href="([^"]*)">Table<`)[0]).all(`<tr><td class="key"><a href="/poset/([^"]*)"`)...)
		}
		wantList(t, target, inGallery, want)
		wantList(t, target+" as a table", inTable, want)
		s.get(200, strings.Replace(target, "/search", "/search/total", 1)).says(matches(int64(len(want))))
	}
}

func TestTheTotalComesAfterTheFirstPage(t *testing.T) {
	s := newSite(t, Options{})
	const total = "297 matches among all 405 classes of sizes 1 to 6."
	first := s.get(200, "/search?connected=yes").omits("297").says("Count the matches among all 405 classes")
	s.get(200, first.all(`href="([^"]*)">Count the matches`)[0]).says(total)
	s.get(200, first.all(`data-total="([^"]*)"`)[0]).says("297 matches")
	s.get(200, "/search?connected=yes&page=7").says(total, "289 to 297")
	s.get(200, "/search?connected=yes&page=8").says("The results end before this page", "Count the matches")
	s.get(200, "/search?height=9").says("No match among all 405 classes")
	s.get(400, "/search/total?filter=heiht").says("no such column")
}

func TestHeadingsSort(t *testing.T) {
	s := newSite(t, Options{})
	const heading = `href="([^"]*)">ideals<`
	rising := s.get(200, s.get(200, "/search?size=3&view=table").all(heading)[0])
	falling := s.get(200, rising.all(heading)[0])
	wantList(t, "rising", rising.all(`href="/poset/([^"]*)"`)[:1], []string{"1,3,7"})
	wantList(t, "falling", falling.all(`href="/poset/([^"]*)"`)[:1], []string{"1,2,4"})
}

func TestErrorsAppearBesideTheirField(t *testing.T) {
	s := newSite(t, Options{})
	for _, c := range []struct{ target, field, piece string }{
		{"/search?filter=heiht%3D2", "filter", "did you mean height"},
		{"/search?filter=rigid)+or+(lattice&height=2", "filter", "parentheses"},
		{"/search?size=7", "size", "cannot answer for size 7"},
		{"/search?size=5&natural=yes", "size", "cannot answer for size 5"},
		{"/search?size=big", "size", "is no size"},
		{"/search?order=zzz", "order", "no such column"},
		{"/search?columns=zzz&view=table", "columns", "no such column"},
		{at("/search", "columns", "hex(zeroblob(40000))", "view", "table"), "columns", "too long for a page"},
		{"/search?width=4..2", "width", "is no range"},
		{"/search?covers=..", "covers", "is no range"},
		{"/search?rigid=maybe", "rigid", "neither yes nor no"},
		{"/counts?by=pascal", "by", "not in this list"},
		{"/counts?weight=heavy", "weight", "is no weight"},
		{"/counts?filter=(", "filter", "parentheses"},
		{"/counts?size=9", "size", "cannot answer for size 9"},
		{"/sql?sql=select+zzz+from+classes;", "sql", "no such column"},
		{at("/poset", "text", "a<b<a"), "text", "cycle"},
		{"/poset?text=1&from=klingon", "from", "klingon"},
	} {
		s.get(400, c.target).blames(c.field, c.piece)
	}
}

func TestAnAddressIsNeverHalfUnderstood(t *testing.T) {
	s := newSite(t, Options{})
	s.get(400, "/search?heiht=2").says("did you mean height")
	s.get(400, "/search/download?format=csv&heiht=2").says("did you mean height")
	s.get(400, "/counts?lattice=yes").says("unknown parameter")
	s.get(400, "/search?natural=no").says("natural=yes")
	s.get(400, "/search?size=3&size=4").says("twice")
	s.get(400, "/search?filter=n%2=0+and+n%x").says("malformed")
	s.get(400, "/search?page=0").says("is no page")
	wantList(t, "without the blank fields", []string{s.get(200, "/search?size=3&filter=&height=+").address}, []string{"/search?size=3"})
}

func TestRestrictedCatalogsSaySo(t *testing.T) {
	lattices, part := testcatalog.Sizes(6, 0, 6), testcatalog.Sizes(6, 0, 0)
	lattices.Family, part.Shard = testcatalog.Must(generate.ParseFamily("lattice")), store.Shard{Index: 0, Count: 2}
	for statement, opts := range map[string]generate.Options{"(restricted to these)": lattices, "(only one part of the whole)": part} {
		s := serveFile(t, testcatalog.Build(t, opts), Options{})
		for _, target := range []string{"/", "/search", "/search?height=2", "/counts?by=height", "/sql?sql=select+1", "/search/download?format=latex"} {
			s.get(200, target).says(statement)
		}
	}
	// The links are those of the poset, not those that the catalog kept.
	r := serveFile(t, testcatalog.Build(t, lattices), Options{}).get(200, "/poset/1,2").says("Beyond the catalog")
	wantList(t, "extensions", r.part("extends-to", "section").cards(), []string{"1,2,4", "1,2,5", "1,2,7"})
}

func TestEachCountLeadsToItsClasses(t *testing.T) {
	s := newSite(t, Options{})
	for _, target := range []string{"/counts?size=..5", "/counts?by=mobius&size=5", "/counts?by=rigid&size=4..5&filter=lattice+or+width%3D3"} {
		r := s.get(200, target)
		links, counts := r.all(`class="number"><a href="([^"]*)"`), r.all(`class="number"><a href="[^"]*">(\d+)<`)
		if len(links) < 5 || len(links) != len(counts) || len(r.all(`(<rect x=)`)) < 4 {
			t.Fatalf("%s has the links %q, the counts %q, or too small a chart", target, links, counts)
		}
		for i, link := range links {
			if got := s.get(200, strings.Replace(link, "/search", "/search/total", 1)).text(); !strings.HasPrefix(got, counts[i]+" match") {
				t.Errorf("%s counts %s, but %s has %s", target, counts[i], link, got)
			}
		}
	}
	s.get(200, "/counts?weight=labeled").says("130,023", "A001035")
	s.get(200, "/counts?filter=height%3D9&by=width").says("None among all 405 classes").omits("<rect")
}

func TestChartShowsShares(t *testing.T) {
	r := newSite(t, Options{}).get(200, "/counts?size=3&by=height")
	var want []string
	for _, ends := range [][2]float64{{0, 20}, {20, 60}, {80, 20}} { // 1, 3 and 1 of the 5 classes
		want = append(want, fmt.Sprintf(`x="%.3f%%" width="%.3f%%"`, ends[0], ends[1]))
	}
	wantList(t, "segments", r.all(`<rect (x="[^"]*" width="[^"]*")`), want)
}
