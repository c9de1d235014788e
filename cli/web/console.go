package web

import (
	"context"
	_ "embed"
	"net/http"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/query"
)

//go:embed cookbook.sql
var cookbook string

// recipes returns the cookbook's queries. Each follows a comment that holds its title.
func recipes() (all []link) {
	for _, entry := range strings.Split("\n"+cookbook, "\n-- ")[1:] {
		title, sql, _ := strings.Cut(entry, "\n")
		all = append(all, link{title, address{path: "/sql"}.With("sql", strings.TrimSpace(sql)).String()})
	}
	return all
}

type consolePage struct {
	Schema    []schemaTable
	Functions []query.Function
	Recipes   []link
	Title     string // of the recipe that is shown, if one is
	Result    *consoleResult
}

type consoleResult struct {
	Extent          string // how many rows are shown
	Notes, Warnings []string
	Table           table
	Takeaway        takeaway
}

func (s *server) console(r *http.Request) (consolePage, error) {
	a, page := addressOf(r), consolePage{Schema: s.schema, Functions: query.Functions(), Recipes: recipes()}
	sql := a.Get("sql")
	if err := a.only("sql"); err != nil || sql == "" {
		return page, err
	}
	if i := slices.IndexFunc(page.Recipes, func(l link) bool { return l.Address == a.With("sql", sql).String() }); i >= 0 {
		page.Title = page.Recipes[i].Text
	}
	err := s.within(r, s.statements, func(ctx context.Context) error {
		answer, err := s.session.SQL(ctx, sql, nil)
		if err != nil {
			return err
		}
		t, err := readTable(ctx, answer, min(s.limits.Rows, maxPageRows))
		if err != nil {
			return err
		}
		page.Result = &consoleResult{words.Count(int64(len(t.Rows)), "row", "rows"), answer.Notes, answer.Warnings, t,
			s.takeaway(a, command{name: "sql", argument: sql}, answer)}
		return nil
	})
	return page, blame("sql", err)
}

func (s *server) sqlFile(r *http.Request) (file, error) {
	a := addressOf(r)
	sql := a.Get("sql")
	return s.rowsFile(a, "query", command{name: "sql", argument: sql}, func(ctx context.Context) (*query.Answer, error) { return s.session.SQL(ctx, sql, nil) })
}
