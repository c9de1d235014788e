package cli

import (
	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
)

func listCommand() command {
	return command{
		name: "list", arguments: "[FILTER] --size N", summary: "generate posets without a catalog",
		about: aboutFilters + " It runs on all cores in flat memory, and computes only the columns that are named. Without --columns it prints bare keys.",
		examples: []string{"posetdb list --size 5", "posetdb list --size 10 --format digraph6", "posetdb list --size 14 --family lattice --count",
			`posetdb list "balance < 0.35" --size 10 --columns pascal,balance`, "posetdb list --size 3 --natural --order next --format topology"},
		flags: withRows(sizeOption, naturalOption,
			option{name: "order", value: "NAME", choices: []string{"catalog", "next"}, usage: "catalog, or with --natural next: the paper's First/Next order"},
			option{name: "count", usage: "print only how many there are"},
			columnsOption, limitOption, familyOption, shardOption),
		run: runList,
	}
}

func runList(c *call) error {
	listing := query.Listing{Filter: c.phrase(), Sizes: c.sizes(), Natural: c.on("natural"), Family: c.family(), Shard: c.shard(),
		Columns: c.list("columns"), Limit: int64(c.number("limit", 1, 0)), CountOnly: c.on("count")}
	switch order := c.text("order"); {
	case order == "next" && listing.Natural:
		listing.NextOrder = true
	case order == "next":
		c.fail(usage.Errorf("--order next runs through the naturally labeled posets: add --natural"))
	case order != "" && order != "catalog":
		c.fail(usage.Errorf("--order is %q: list knows catalog and next; `posetdb find --order` sorts by columns", order))
	}
	c.exclusive("count", "columns")
	c.exclusive("count", "limit")
	o, d := c.listOutput(listing), c.newDisplay(!listing.CountOnly)
	defer d.clear()
	s := query.Session{Jobs: c.jobs(), Progress: d.report}
	if c.err != nil {
		return c.err
	}
	a, err := s.List(c.ctx, listing)
	if err != nil {
		return err
	}
	if listing.CountOnly && !o.chosen {
		return c.deliverNumber(a)
	}
	return c.deliver(o, a)
}

func (c *call) listOutput(listing query.Listing) output {
	o := c.output()
	if !o.chosen && listing.Columns == "" {
		o.format = export.Keys
	}
	return o
}
