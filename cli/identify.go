package cli

import "github.com/posetdb/posetdb/query"

func identifyCommand() command {
	return command{
		name: "identify", arguments: "[FILE]", summary: "give the class of each poset in a file or on standard input",
		about:    "It streams, and needs no catalog. The columns pascal, parent, vector and twin_classes are for the poset as it is labeled in the input.",
		examples: []string{"nauty-genposetg 9 t q | posetdb identify", "posetdb identify posets.txt --columns ideals,dimension"},
		flags:    withRows(withPoset(columnsOption)...),
		run: func(c *call) error {
			o := c.output()
			if c.err != nil {
				return c.err
			}
			s, err := c.openPosets()
			if err != nil {
				return err
			}
			defer s.close()
			a, err := query.Session{}.Identify(c.ctx, s.next, c.list("columns"))
			if err != nil {
				return err
			}
			return c.deliver(o, a)
		},
	}
}
