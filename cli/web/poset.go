package web

import (
	"context"
	"fmt"
	"html/template"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
)

// A posetPage is computed from the poset alone, so it is the same within the catalog and beyond it.
type posetPage struct {
	Key, Note, Standing string
	Size                int
	Names               []string
	Class               cell   // empty if the poset is its own class
	Relabeling          string // from the writer's names to the key's numbers
	Covers, Twins       []string
	Drawing, Lattice    template.HTML
	Matrix              []matrixRow
	Canonical           poset.Canonical
	Group               *query.Group // nil if it is out of reach
	Numbers, Flags      []fact
	Relatives           relatives
	Copies              []copyable
	Drawings            []link
	Takeaway            takeaway
}

type matrixRow struct {
	Name    string
	Entries []bool
}

// A fact is the value of an invariant.
type fact struct {
	poset.Invariant
	Value cell
}

type copyable struct{ Name, Text string }

func (s *server) poset(r *http.Request) (*posetPage, error) {
	w, err := posetOf(r)
	if err != nil {
		return nil, err
	}
	a, page := addressOf(r), &posetPage{Key: keyText(w.Poset), Note: w.Note, Size: w.Poset.Size()}
	if page.Relatives.Pager, err = newPager(a); err != nil {
		return nil, err
	}
	err = s.within(r, s.posets, func(ctx context.Context) error {
		page.describeOrder(w)
		page.describeClass(w)
		held := s.standing(ctx, page)
		columns, row := query.Profile(w.Poset)
		page.listFacts(row, held)
		page.Takeaway = s.takeaway(a, w.command("show"), &query.Answer{Columns: columns})
		for _, format := range drawingFormats {
			page.Drawings = append(page.Drawings, downloadLink(a, string(format.name)))
		}
		if err := page.draw(w); err != nil {
			return err
		}
		orbits := row[slices.IndexFunc(columns, func(c export.Column) bool { return c.Name == "extension_orbits" })]
		return page.Relatives.find(ctx, a, w.Poset, orbits)
	})
	if err != nil {
		return nil, err
	}
	return page, nil
}

func (page *posetPage) describeOrder(w written) {
	p := w.Poset
	for _, cover := range p.Covers() {
		page.Covers = append(page.Covers, w.name(cover.Lower)+"<"+w.name(cover.Upper))
	}
	for _, class := range p.TwinClasses() {
		var names []string
		for x := range class.All() {
			names = append(names, w.name(x))
		}
		page.Twins = append(page.Twins, "{"+strings.Join(names, ",")+"}")
	}
	var pairs []string
	for x := range p.Size() {
		row := matrixRow{Name: w.name(x)}
		for y := range p.Size() {
			row.Entries = append(row.Entries, p.Down(x).Has(y))
		}
		page.Matrix, pairs = append(page.Matrix, row), append(pairs, fmt.Sprintf("%s\u00a0→\u00a0%d", row.Name, x))
	}
	if w.Labels != nil {
		page.Relabeling = strings.Join(pairs, ", ")
	}
}

func (page *posetPage) describeClass(w written) {
	canonical, err := w.Poset.Canonical()
	if err != nil {
		page.Class = newCell(poset.NotComputedValue())
		return
	}
	group := query.DescribeGroup(w.Poset, canonical, w.name)
	page.Canonical, page.Group, page.Names = canonical, &group, data.NamesOf(canonical.Poset.String())
	if !canonical.Poset.Equal(w.Poset) {
		page.Class = keyCell(canonical.Poset)
	}
}

// standing says whether the catalog holds the class. A build that has locked the file does not hold up the page.
func (s *server) standing(ctx context.Context, page *posetPage) (held bool) {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	answer, err := s.session.SQL(ctx, "SELECT 1 FROM classes WHERE pascal = :key", map[string]string{"key": page.Canonical.Poset.String()})
	if err == nil {
		err = answer.Each(func([]poset.Value) error {
			held = true
			return nil
		})
	}
	switch {
	case err != nil:
		page.Standing = fmt.Sprintf("Computed for this page: the catalog could not be read (%v).", err)
	case held:
		page.Standing = "The catalog holds its class."
	default:
		page.Standing = "Beyond the catalog, and computed for this page."
	}
	return held
}

// listFacts leads from each key to its poset, and from each number to the classes of this size that share it.
func (page *posetPage) listFacts(row []poset.Value, held bool) {
	for i, invariant := range poset.NaturalInvariants() {
		f := fact{invariant, newCell(row[i])}
		if p, err := poset.ParseKey(row[i].String()); err == nil && invariant.Type == poset.KeyType && row[i].Kind() == poset.Text {
			f.Value = keyCell(p)
		}
		if held && row[i].Kind() == poset.Integer && !invariant.Labeled {
			f.Value.Address = searchAddress(strconv.Itoa(page.Size), invariant.Name+" = "+f.Value.Text).String()
		}
		if invariant.Type != poset.FlagType {
			page.Numbers = append(page.Numbers, f)
			continue
		}
		if row[i].Kind() == poset.Integer {
			f.Value.Text = [...]string{"no", "yes"}[row[i].Int()]
			f.Value.Style = f.Value.Text
		}
		page.Flags = append(page.Flags, f)
	}
}
