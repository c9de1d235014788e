// Package slurm shares a build or a count over a Slurm cluster: job arrays
// write one part for each shard, and a job that waits for them merges the parts.
//
// It keeps no record of its own. What is done is read from the parts, and what
// is under way from the names of the jobs in the queue.
package slurm

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/store"
)

// A Run is one build or count, split into shards. Its paths are absolute.
type Run struct {
	Program, Catalog, Folder string
	Shards                   int

	// Goal is what a build stores, and Questions are what a count saves, unsharded. One of them is set.
	Goal      store.Goal
	Questions []store.Question

	// Work is the command of each shard, and Report the one, if any, that follows the merge.
	// Neither has the program's name, --db, --jobs or --shard.
	Work, Report []string

	// Options go to sbatch for every job, and MergeOptions after them for the merge.
	Options, MergeOptions []string
}

// Check returns an error for a folder or an option that the jobs cannot work with.
func (r Run) Check() error {
	if strings.ContainsAny(r.Folder, "\r\n\\") {
		return usage.Errorf("Slurm cannot write logs in the folder %q, whose name has a line break or a backslash: name another with --parts", r.Folder)
	}
	for _, options := range [][]string{r.Options, r.MergeOptions} {
		for _, option := range options {
			if err := checkOption(option); err != nil {
				return err
			}
		}
	}
	return nil
}

// reserved are the options of sbatch that would hide the jobs from a later run, or break their order.
var reserved = []struct{ long, short string }{
	{"--array", "-a"}, {"--job-name", "-J"}, {"--dependency", "-d"}, {"--kill-on-invalid-dep", ""},
	{"--chdir", "-D"}, {"--output", "-o"}, {"--error", "-e"},
	{"--wrap", ""}, {"--wait", "-W"}, {"--test-only", ""}, {"--quiet", "-Q"}, {"--clusters", "-M"},
}

func checkOption(option string) error {
	name, _, _ := strings.Cut(option, "=")
	if !strings.HasPrefix(name, "-") || strings.Trim(name, "-") == "" || strings.ContainsAny(name, " \t") || strings.ContainsAny(option, "\r\n") {
		return usage.Errorf("%q is not one option of sbatch: give each as one word on one line, as in --sbatch=--qos=long", option)
	}
	for _, r := range reserved {
		// sbatch takes any prefix of a long name, and a value glued to a short one.
		if strings.HasPrefix(r.long, name) || name[:2] == r.short {
			return usage.Errorf("%s cannot be passed on to sbatch, since posetdb must control %s to keep track of its jobs: drop it", option, r.long)
		}
	}
	return nil
}

// partName takes the index as text, which may also be a pattern or a shell variable.
func (r Run) partName(index string) string { return fmt.Sprintf("part-%s-of-%d.db", index, r.Shards) }

// folderPrefix starts the name of every job that writes in the folder.
func (r Run) folderPrefix() string { return "posetdb-" + digest(realPath(r.Folder)) + "-" }

// jobPrefix starts the name of every job of this run.
func (r Run) jobPrefix() string {
	identity := fmt.Sprintf("%q %d %q %q", realPath(r.Catalog), r.Shards, r.Goal.Command(""), r.Questions)
	return r.folderPrefix() + digest(identity) + "-"
}

func digest(text string) string { return fmt.Sprintf("%.4x", sha256.Sum256([]byte(text))) }

// realPath resolves the links in as much of a path as exists.
func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}
