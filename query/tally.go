package query

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/store"
)

// saveInterval is how much counting an interruption repeats, unless saving is slow.
const saveInterval = time.Second

// A tallier counts by generating.
type tallier struct {
	Session
	ctx     context.Context
	census  Census
	program *program // its columns are the groups' values, then the weight
	by      []expression
	notes   []string
}

func (s Session) newTallier(ctx context.Context, census Census) (t *tallier, err error) {
	t = &tallier{Session: s, ctx: ctx, census: census}
	weight, err := t.census.weightSQL()
	if err != nil {
		return nil, err
	}
	if t.census.Sizes, err = census.Sizes.generated(); err != nil {
		return nil, err
	}
	if t.program, err = s.compileProgram(ctx, false, census.Filter, "by", census.By); err != nil {
		return nil, err
	}
	if t.by = t.program.columns; t.random() && census.Shard.IsPart() {
		return nil, mistakef("filter", "a random count cannot be saved, so it cannot be sharded: use `posetdb list --count --shard`")
	}
	weights, err := t.program.list("weight", weight)
	t.program.columns = slices.Concat(t.by, weights)
	return t, err
}

func (t *tallier) random() bool {
	return t.program.filter.random() || slices.ContainsFunc(t.by, expression.random)
}

func (t *tallier) questions() (questions []store.Question) {
	for n := t.census.Sizes.First; n <= t.census.Sizes.Last; n++ {
		questions = append(questions, store.Question{
			Scope:    store.Scope{Family: t.census.Family.String(), Filter: t.program.filter.tokens.String(), Shard: t.census.Shard},
			Grouping: joinEach(t.by, func(e expression) string { return e.tokens.String() }), Weight: t.census.Weight, N: n})
	}
	return questions
}

// Questions returns what a census that generates saves in a catalog: one tally for each size.
func (s Session) Questions(ctx context.Context, census Census) ([]store.Question, error) {
	t, err := s.newTallier(ctx, census)
	if err != nil {
		return nil, err
	}
	return t.questions(), nil
}

func (s Session) countGenerated(ctx context.Context, census Census) (*Answer, error) {
	t, err := s.newTallier(ctx, census)
	if err != nil {
		return nil, err
	}
	tallies, err := t.load()
	if err != nil {
		return nil, err
	}
	d := domain{table: store.Classes, sizes: t.census.Sizes, scope: store.Scope{Family: census.Family.String(), Shard: census.Shard}}
	var checksum store.Checksum
	for i := range tallies {
		if err := t.finish(&tallies[i]); err != nil {
			return nil, err
		}
		d.rows, checksum = d.rows+tallies[i].Examined, checksum.Plus(tallies[i].Checksum())
	}
	a, err := tabulate(t.census, t.by, d, t.program.filter, tallies)
	if err != nil {
		return nil, err
	}
	a.Warnings, a.Notes = t.program.warnings, append(a.Notes, t.notes...)
	a.warnIf(s.gaveBig)
	a.Provenance = []string{"coverage: " + d.String() + ", generated", "checksum of the counts: " + checksum.String()}
	return a, nil
}

// load returns a tally for each size, as far as the catalog has it.
func (t *tallier) load() (tallies []store.Tally, err error) {
	if t.random() {
		t.Catalog = nil
	}
	var saved []store.Tally
	if t.Catalog != nil {
		if saved, err = t.Catalog.Tallies(t.ctx); err != nil {
			return nil, err
		}
	}
	var fresh []store.Tally
	for _, q := range t.questions() {
		tally := store.Tally{Question: q}
		if i := slices.IndexFunc(saved, func(s store.Tally) bool { return s.Question == q }); i >= 0 {
			tally = saved[i]
			t.notes = appendNew(t.notes, "used the tallies saved in "+t.Catalog.Path())
		} else {
			fresh = append(fresh, tally)
		}
		tallies = append(tallies, tally)
	}
	if t.census.Shard.IsPart() && len(fresh) > 0 {
		err = t.save(fresh...) // so that a part that stops between two sizes is seen to be unfinished
	}
	return tallies, err
}

// save stores tallies if there is a catalog. Only a shard, whose result they are, fails for want of that.
func (t *tallier) save(tallies ...store.Tally) error {
	if t.Catalog == nil {
		return nil
	}
	// Even an interrupted count is saved, but it does not wait long for readers.
	patience := 2 * time.Second
	if t.census.Shard.IsPart() {
		patience = store.Patience
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.ctx), patience)
	defer cancel()
	err := t.Catalog.SaveTallies(ctx, tallies...)
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("%s is in use by another program", t.Catalog.Path())
	}
	if err == nil || t.census.Shard.IsPart() {
		return err
	}
	t.notes = appendNew(t.notes, "not all of the tallies could be saved: "+err.Error())
	return nil
}

type tallyWorker struct{ *evaluator }

func (w tallyWorker) Do(b generate.Batch) (store.Tally, error) {
	var c counter
	var examined int64
	for p := range b.Posets() {
		examined++
		if ok, err := w.Matches(p); err != nil {
			return store.Tally{}, err
		} else if ok {
			row, err := w.values()
			if err != nil {
				return store.Tally{}, err
			}
			c.add(row)
		}
	}
	t := c.tally()
	t.Examined, t.NextBatch = examined, b.Number+1
	return t, nil
}

func (t *tallier) finish(tally *store.Tally) error {
	if tally.Finished {
		return nil
	}
	walk := generate.Walk{Size: tally.N, Family: t.census.Family, Shard: t.census.Shard, FirstBatch: tally.NextBatch, Jobs: t.Jobs}
	meter, err := t.newMeter(t.ctx, walk)
	if err != nil {
		return err
	}
	meter.add(tally.Examined, 0)
	due := time.Now().Add(saveInterval)
	err = generate.Run(t.ctx, walk, func(ctx context.Context) (generate.Worker[store.Tally], error) {
		e, err := t.newEvaluator(ctx, t.program)
		return tallyWorker{e}, err
	}, func(batch store.Tally) (err error) {
		tally.Add(batch)
		tally.NextBatch = batch.NextBatch
		meter.add(batch.Examined, 0)
		if start := time.Now(); start.After(due) {
			err = t.save(*tally)
			due = time.Now().Add(max(saveInterval, 20*time.Since(start)))
		}
		return err
	})
	if err != nil {
		if t.ctx.Err() != nil && tally.NextBatch > 0 {
			return errors.Join(err, t.save(*tally))
		}
		return err
	}
	tally.Finished = true
	if err := tally.Check(); err != nil {
		return err
	}
	meter.finish()
	return t.save(*tally)
}
