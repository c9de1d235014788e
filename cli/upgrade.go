package cli

import (
	"fmt"

	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/store"
)

func upgradeCommand() command {
	return command{
		name: "upgrade", summary: "bring a catalog of an older format to the current one",
		about: "It computes the columns that the catalog lacks, in one transaction: an interruption leaves the old catalog whole. " +
			"It needs as much free disk as the catalog takes. An older catalog can be read without this, and `build` upgrades by itself.",
		examples: []string{"posetdb upgrade --db old.db"},
		run: func(c *call) error {
			c.takesNoArguments()
			return c.withCatalog(func(s query.Session) error {
				status, err := s.Catalog.Status(c.ctx)
				if err == nil && status.Version < store.Version() {
					var w *store.Writer
					if w, err = store.OpenWriter(c.ctx, c.path()); err == nil {
						err = w.Close()
					}
				}
				if err == nil {
					c.note(fmt.Sprintf("%s has the current format, version %d", c.path(), store.Version()))
				}
				return err
			})
		},
	}
}
