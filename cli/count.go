package cli

import (
	"errors"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/store"
)

func countCommand() command {
	return command{
		name: "count", arguments: "[FILTER]", summary: "count the classes that pass a filter, by size",
		about: aboutFilters + " Totals are exact. With --generate the classes are generated rather than read, so any --size will do; " +
			"if there is a catalog, the tallies are saved in it, to resume from and to reuse. A --shard saves them in its own --db, for `posetdb merge`.",
		examples: []string{"posetdb count connected", `posetdb count "width <= 2" --weight natural`,
			`posetdb count --by height -o heights.tex --caption "Posets by height"`, "posetdb count --size 11 --by height,width --generate"},
		flags: withRows(sizeOption,
			option{name: "by", value: "LIST", repeats: true, usage: "split by columns or expressions; the last goes across"},
			option{name: "long", usage: "a row for each group instead of a triangle"},
			option{name: "weight", value: "NAME", choices: []string{"classes", "natural", "labeled"}, usage: "count each class once (classes), or by its natural or labeled posets"},
			option{name: "generate", usage: "generate the classes instead of reading the catalog"},
			familyOption, shardOption, explainOption),
		run: runCount,
	}
}

func (c *call) census() query.Census {
	return query.Census{Filter: c.phrase(), Sizes: c.sizes(), By: c.list("by"), Long: c.on("long"), Weight: data.Weight(c.text("weight")),
		Generate: c.on("generate"), Family: c.family(), Shard: c.shard()}
}

func runCount(c *call) error {
	census := c.census()
	if c.exclusive("explain", "generate"); c.on("explain") {
		return c.withCatalog(func(s query.Session) error {
			sql, err := s.CountSQL(c.ctx, census)
			if err != nil {
				return err
			}
			return c.writeLine(sql)
		})
	}
	o, jobs := c.output(), c.jobs()
	count := func(s query.Session) error {
		d := c.newDisplay(false)
		s.Progress = d.report
		a, err := s.Count(c.ctx, census)
		if d.clear(); err != nil && census.Generate && s.Catalog != nil {
			return markResumable(err)
		} else if err != nil {
			return err
		}
		return c.deliver(o, a)
	}
	err := c.withCatalog(count)
	if !census.Generate || !errors.Is(err, store.ErrNoCatalog) {
		return err
	}
	if !c.has("shard") {
		if c.has("db") {
			c.note("there is no catalog at " + c.path() + ", so the tallies are not saved")
		}
		return count(query.Session{Jobs: jobs})
	}
	// A shard's tallies are its result, so it creates its part, once the question is known to be sound.
	if _, err := (query.Session{}).Questions(c.ctx, census); err != nil {
		return err
	}
	w, err := store.OpenWriter(c.ctx, c.path())
	if err != nil {
		return err
	}
	if err := w.Close(); err != nil {
		return err
	}
	return c.withCatalog(count)
}
