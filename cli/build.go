package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"time"

	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/internal/shell"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/store"
)

func buildCommand() command {
	return command{
		name: "build", summary: "create the catalog, or add the sizes that it lacks",
		about: "A size appears whole or not at all, and is compared with its published total. After an interruption of any kind the same command resumes. " +
			"No finished size is ever removed.",
		examples: []string{"posetdb build", "posetdb build --max-size 11 --dry-run", "posetdb build --db lattices.db --family lattice --max-size 12",
			`posetdb build --db rigid.db --where "rigid and self_dual" --max-size 10`},
		flags: []option{
			{name: "max-size", value: "N", usage: "classes of up to N elements (default: 9)"},
			{name: "max-natural", value: "N", usage: "naturally labeled posets of up to N elements; 0 for none (default: 7, or --max-size if less)"},
			{name: "max-extensions", value: "N", usage: "extensions to children of up to N elements; 0 for none (default: 9, or --max-size if less)"},
			familyOption,
			{name: "where", value: "FILTER", usage: "store only the classes that pass FILTER"},
			shardOption,
			{name: "dry-run", usage: "print the estimate of rows, disk and time, and write nothing"},
		},
		run: runBuild,
	}
}

// buildOptions reads the flags of build, and gives the filter's warnings.
func (c *call) buildOptions() generate.Options {
	c.takesNoArguments()
	opts := generate.Options{MaxSize: c.number("max-size", 1, 9), Family: c.family(), Shard: c.shard(), Jobs: c.jobs()}
	opts.MaxNatural = c.number("max-natural", 0, min(7, opts.MaxSize))
	opts.MaxExtensions = c.number("max-extensions", 0, min(9, opts.MaxSize))
	if c.has("where") {
		filter, err := query.NewFilter(c.ctx, c.text("where"))
		if c.fail(err); err == nil {
			opts.Filter = filter
			c.warn(filter.Warnings()...)
		}
	}
	return opts
}

func runBuild(c *call) error {
	opts, path := c.buildOptions(), c.path()
	if c.err != nil {
		return c.err
	}
	if c.on("dry-run") {
		cost, err := generate.Estimate(c.ctx, path, opts)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(c.stdout, describeCost(cost))
		return cmp.Or(cost.Refusal(), err)
	}
	d, start, grows := c.newDisplay(false), time.Now(), false
	defer d.clear()
	d.sizeLines = true
	opts.Progress, opts.Waiting = d.report, d.waiting
	opts.Estimated = func(cost generate.Cost) {
		if grows = len(cost.Sizes) > 0; grows {
			c.note(describeCost(cost))
		}
	}
	if err := generate.Build(c.ctx, path, opts); err != nil {
		return markResumable(err)
	}
	if !grows {
		return c.summarize("Nothing to do")
	}
	return c.summarize("Done in " + words.Duration(time.Since(start).Seconds()))
}

func describeCost(cost generate.Cost) string {
	if len(cost.Sizes) == 0 {
		return "Nothing to build: the catalog has these sizes already."
	}
	var tables []string
	for _, t := range store.Tables() {
		first, last, rows := 0, 0, 0.0
		for _, size := range cost.Sizes {
			if size.Table == t {
				first, last, rows = cmp.Or(first, size.N), size.N, rows+size.Rows
			}
		}
		if last > 0 {
			tables = append(tables, fmt.Sprintf("\n  %s of %s, about %s rows", t, words.Sizes(first, last), words.Amount(rows)))
		}
	}
	_, bytes, seconds := cost.Total()
	text := fmt.Sprintf("To build:%s\nEstimate: %s of disk", strings.Join(tables, ""), words.Bytes(bytes))
	if !math.IsInf(cost.Free, 1) {
		text += fmt.Sprintf(" (%s free)", words.Bytes(cost.Free))
	}
	text += ", and a time of " + words.Duration(seconds)
	if cost.Rough {
		text += "; extrapolated from the small sizes, so rough"
	}
	return text + "."
}

// summarize ends a build or a merge with what the catalog holds and what to do next.
func (c *call) summarize(opening string) error {
	return c.withCatalog(func(s query.Session) error {
		status, err := s.Catalog.Status(c.ctx)
		info, statErr := os.Stat(c.path())
		if err := errors.Join(err, statErr); err != nil {
			return err
		}
		classes, _ := status.Sum(store.Classes, 1, status.Max(store.Classes))
		if status.Max(store.Classes) == 0 {
			c.note(fmt.Sprintf("%s: %s holds the counts. To print them, run the count again with this --db and without --shard.", opening, c.path()))
			return nil
		}
		c.note(fmt.Sprintf("%s: %s takes %s for %s.\nNow %s.", opening, c.path(), words.Bytes(float64(info.Size())), words.Count(classes, "class", "classes"), query.Describe(status)))
		next := []string{"posetdb", "sql", "select n, count(*), sum(natural_labelings) from classes group by n"}
		if c.has("db") {
			next = append(next, "--db", c.path())
		}
		if status.Goal.IsPart() {
			c.note("When every shard is done, join the parts with `posetdb merge`.")
		} else {
			c.note("Try: " + shell.Join(next...))
		}
		return nil
	})
}
