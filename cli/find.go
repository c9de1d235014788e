package cli

import "github.com/posetdb/posetdb/query"

const aboutFilters = "A FILTER is an SQL expression over the columns that `posetdb columns` lists. The prefixes parent., dual. and twin_poset. reach a related class, and with --natural so does class."

func findCommand() command {
	return command{
		name: "find", arguments: "[FILTER]", summary: "list the catalog's posets that pass a filter",
		about: aboutFilters + " Rows come in catalog order, so the first is a smallest example. A note says what the answer covers.",
		examples: []string{`posetdb find "lattice and not modular" --limit 1`, `posetdb find "parent.rigid and aut_order > 2" --columns pascal,parent,aut_order`,
			`posetdb find --natural "class = canonical('N')"`, "posetdb find --size 4 --columns diagram,pascal,ideals -o four.tex --standalone"},
		flags: withRows(sizeOption, naturalOption, columnsOption, orderOption, limitOption, explainOption),
		run: func(c *call) error {
			search := c.search(c.phrase())
			search.Columns = c.list("columns")
			var o output
			if !c.on("explain") {
				o = c.output()
			}
			return c.withCatalog(func(s query.Session) error {
				a, err := s.Find(c.ctx, search)
				if err != nil {
					return err
				}
				if c.on("explain") {
					c.warn(a.Warnings...)
					return c.writeLine(a.SQL)
				}
				return c.deliver(o, a)
			})
		},
	}
}

func (c *call) search(filter string) query.Search {
	return query.Search{Filter: filter, Sizes: c.sizes(), Natural: c.on("natural"), Order: c.list("order"), Limit: int64(c.number("limit", 1, 0))}
}
