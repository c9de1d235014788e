package cli

import (
	"os"
	"path/filepath"
	"time"

	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/store"
)

func mergeCommand() command {
	return command{
		name: "merge", arguments: "PART...", summary: "join the parts of a sharded build or count",
		about: "The catalog gets the rows and checksums of a single run, whatever the order of the parts. " +
			"A missing, repeated, unfinished or mismatched part is refused by name. The parts are left as they are. " +
			"If they are too many for a command line, quote the pattern.",
		examples: []string{"posetdb merge part-*.db --db posets.db"},
		run: func(c *call) error {
			d, start := c.newDisplay(false), time.Now()
			defer d.clear()
			d.sizeLines = true
			opts, path := store.MergeOptions{Jobs: c.jobs(), Progress: d.report, Waiting: d.waiting}, c.path()
			if c.err != nil {
				return c.err
			}
			if err := store.Merge(c.ctx, path, expand(c.line.arguments()), opts); err != nil {
				return markResumable(err)
			}
			return c.summarize("Merged in " + words.Duration(time.Since(start).Seconds()))
		},
	}
}

// expand replaces each pattern that is not itself a file's name by the files that match it, if any do.
func expand(patterns []string) (paths []string) {
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(pattern)
		if _, err := os.Stat(pattern); err == nil || len(matches) == 0 {
			matches = []string{pattern}
		}
		paths = append(paths, matches...)
	}
	return paths
}
