package slurm

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/store"
)

// contents is what a catalog or a part holds. That of a missing file is the zero value.
type contents struct {
	store.Status
	tallies []store.Tally
}

func read(ctx context.Context, path string) (c contents, err error) {
	catalog, err := store.Open(ctx, path)
	if errors.Is(err, store.ErrNoCatalog) {
		return c, nil
	} else if err != nil {
		return c, err
	}
	if c.Status, err = catalog.Status(ctx); err == nil {
		c.tallies, err = catalog.Tallies(ctx)
	}
	return c, errors.Join(err, catalog.Close())
}

func (c contents) answers(questions []store.Question) bool {
	for _, q := range questions {
		if !slices.ContainsFunc(c.tallies, func(t store.Tally) bool { return t.Question == q && t.Finished }) {
			return false
		}
	}
	return true
}

// merged reports whether the catalog has all that the run would add.
func (r Run) merged(ctx context.Context) (bool, error) {
	c, err := read(ctx, r.Catalog)
	if err != nil || r.Questions != nil {
		return err == nil && c.answers(r.Questions), err
	}
	if err := c.Accepts(r.Catalog, r.Goal.Scope); err != nil {
		return false, err
	}
	lacksIndex := c.Holds(c.Goal) && !c.Finished()
	return c.Holds(r.Goal) && !lacksIndex, nil
}

// finishedParts returns the shards whose parts are finished. It opens no part that a task may be writing.
func (r Run) finishedParts(ctx context.Context, queued map[int]bool) (map[int]bool, error) {
	entries, err := os.ReadDir(r.Folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, usage.Errorf("cannot keep the parts in %s (%w): name another folder with --parts", r.Folder, err)
	}
	finished := map[int]bool{}
	for _, entry := range entries {
		if isPart, _ := filepath.Match("part-*-of-*.db", entry.Name()); !isPart {
			continue
		}
		path := filepath.Join(r.Folder, entry.Name())
		var index int
		if _, err := fmt.Sscanf(entry.Name(), "part-%d", &index); err != nil || index < 0 || index >= r.Shards || entry.Name() != r.partName(strconv.Itoa(index)) {
			return nil, foreign(path, fmt.Sprintf("it is none of %d shards", r.Shards))
		}
		if !queued[index] {
			if finished[index], err = r.partFinished(ctx, path, index); err != nil {
				return nil, err
			}
		}
	}
	return finished, nil
}

func (r Run) partFinished(ctx context.Context, path string, index int) (bool, error) {
	c, err := read(ctx, path)
	if err != nil {
		return false, err
	}
	var shard store.Shard
	if r.Shards > 1 {
		shard = store.Shard{Index: index, Count: r.Shards}
	}
	goal, questions := r.Goal, slices.Clone(r.Questions)
	goal.Shard = shard
	for i := range questions {
		questions[i].Shard = shard
	}
	if c.Goal.MaxSize > 0 && c.Goal != goal {
		return false, foreign(path, "it comes from `"+c.Goal.Command(filepath.Base(path))+"`")
	}
	for _, t := range c.tallies {
		someonesOwn := !t.IsPart() && c.Goal.MaxSize > 0 // a count saved in a part of a build does not hinder the merge
		if !someonesOwn && !slices.Contains(questions, t.Question) {
			return false, foreign(path, "it holds "+t.String())
		}
	}
	if questions != nil {
		return c.answers(questions), nil
	}
	return c.Goal == goal && c.Finished(), nil
}

func foreign(path, reason string) error {
	return usage.Errorf("the part %s belongs to a different run: %s. Name another folder with --parts, or delete the old parts if they are merged", path, reason)
}
