package web

import (
	"context"
	"io"
	"net/http"
	"strings"

	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query"
)

// A searchForm is a search as its address states it.
type searchForm struct {
	query.Search
	typed   string // the filter box, without the controls
	command command
}

func readSearch(a address) (f searchForm, err error) {
	if err := checkSearchParameters(a); err != nil {
		return f, err
	}
	if f.Sizes, err = query.ParseSizes(a.Get("size")); err != nil {
		return f, err
	}
	controls, err := conditions(a)
	f.typed = a.Get("filter")
	f.Filter, f.Natural, f.Order, f.Columns = joinFilter(controls, f.typed), a.Get("natural") != "", a.Get("order"), a.Get("columns")
	f.command = command{name: "find", argument: f.Filter}.with("--size", a.Get("size")).when("--natural", f.Natural).
		with("--columns", f.Columns).with("--order", f.Order)
	return f, err
}

// find first checks the filter box by itself, since joining could make sense of "a) or (b".
func (s *server) find(ctx context.Context, f searchForm) (*query.Answer, error) {
	if f.typed != "" && f.typed != f.Filter {
		if _, err := s.session.Find(ctx, query.Search{Filter: f.typed, Sizes: f.Sizes, Natural: f.Natural}); err != nil {
			return nil, err
		}
	}
	return s.session.Find(ctx, f.Search)
}

type searchPage struct {
	Numbers, Flags []poset.Invariant
	AsTable        bool
	Result         *searchResult
}

type searchResult struct {
	Coverage string
	Filtered bool
	// Total is "" until it is known, and TotalAddress then gives it to the script.
	Total, TotalAddress string
	Warnings            []string
	Cards               []card
	Table               table
	Pager               pager
	Takeaway            takeaway
}

func (s *server) search(r *http.Request) (searchPage, error) {
	a := addressOf(r)
	page := searchPage{Numbers: numberControls(a), Flags: invariantsOf(poset.FlagType), AsTable: a.Get("view") == "table"}
	form, err := readSearch(a)
	if err != nil {
		return page, err
	}
	result := &searchResult{Filtered: form.Filter != "", TotalAddress: a.below("total").String()}
	if result.Pager, err = newPager(a); err != nil {
		return page, err
	}
	if err := s.within(r, s.searches, func(ctx context.Context) error { return s.fillSearch(ctx, result, a, form, page.AsTable) }); err != nil {
		return page, blame("filter", err)
	}
	page.Result = result
	if result.Total == "" && a.Get("total") != "" {
		result.Total, err = s.countMatches(r, form)
	}
	return page, blame("filter", err)
}

func (s *server) fillSearch(ctx context.Context, result *searchResult, a address, form searchForm, asTable bool) error {
	form.Limit, form.Offset = pageSize, result.Pager.First-1
	answer, err := s.find(ctx, form)
	if err != nil {
		return err
	}
	result.Coverage = strings.TrimPrefix(answer.Provenance[0], "coverage: ")
	defer func() { result.Warnings = answer.Warnings }() // reading the rows may add one
	result.Takeaway = s.takeaway(a, form.command, answer)
	if asTable {
		result.Table, err = readTable(ctx, answer, pageSize)
		result.Table.offerSorting(a)
	} else {
		answer, result.Cards, err = s.gallery(ctx, form.Search)
	}
	if err != nil {
		return err
	}
	if result.Table.Cut {
		return mistakef("columns", "these columns are too long for a page: choose fewer, or use `%s`", result.Takeaway.Command)
	}
	shown := len(result.Cards) + len(result.Table.Rows)
	result.Pager.fill(a.With("total", ""), shown, answer.More)
	if !answer.More && (shown > 0 || form.Offset == 0) {
		result.Total = matches(result.Pager.Last)
	}
	return nil
}

func (s *server) gallery(ctx context.Context, search query.Search) (answer *query.Answer, cards []card, err error) {
	// The order may name one of the chosen columns.
	search.Columns = strings.TrimSuffix("pascal, "+search.Columns, ", ")
	if answer, err = s.session.Find(ctx, search); err != nil {
		return nil, nil, err
	}
	err = answer.Each(func(row []poset.Value) error {
		p, err := poset.ParseKey(row[0].String())
		cards = append(cards, newCard(p, search.Natural, ""))
		return err
	})
	return answer, cards, err
}

// offerSorting makes each heading sort by its column, and reverse the order that it gave.
func (t table) offerSorting(a address) {
	for i := range t.Headings {
		h := &t.Headings[i]
		order := h.Text
		switch a.Get("order") {
		case h.Text:
			order, h.Sorted = h.Text+" desc", "ascending"
		case h.Text + " desc":
			h.Sorted = "descending"
		}
		if h.Text == "pascal" {
			order = "" // catalog order compares keys as numbers, where SQL would compare text
		}
		h.Address = a.With("order", order).With("page", "").String()
	}
}

func matches(count int64) string {
	if count == 0 {
		return "No match"
	}
	return words.Count(count, "match", "matches")
}

func (s *server) countMatches(r *http.Request, form searchForm) (string, error) {
	var count int64
	form.Columns, form.Order = "1", ""
	err := s.within(r, s.totals, func(ctx context.Context) error {
		answer, err := s.find(ctx, form)
		if err != nil {
			return err
		}
		return answer.Each(func([]poset.Value) error {
			count++
			return nil
		})
	})
	if err != nil {
		return "", err
	}
	return matches(count), nil
}

// total answers in plain text, for the script that completes a search page.
func (s *server) total(w http.ResponseWriter, r *http.Request) {
	var text string
	form, err := readSearch(addressOf(r))
	if err == nil {
		text, err = s.countMatches(r, form)
	}
	if err != nil {
		http.Error(w, err.Error(), statusOf(err))
		return
	}
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	_, _ = io.WriteString(w, text+"\n") // it fails only if the browser has left
}

func (s *server) searchFile(r *http.Request) (file, error) {
	a := addressOf(r)
	form, err := readSearch(a)
	if err != nil {
		return file{}, err
	}
	return s.rowsFile(a, "posets", form.command, func(ctx context.Context) (*query.Answer, error) { return s.find(ctx, form) })
}
