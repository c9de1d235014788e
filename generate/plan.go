package generate

import (
	"context"
	"iter"

	"github.com/posetdb/posetdb/poset"
)

// The batches are part of the file format: saved progress, positions and shards
// name them by number. Changing how they are cut needs a migration that
// discards unfinished work, and a refusal to merge older parts.
//
// A batch is a run of subtrees, whose roots are two levels above the posets, or
// one where that would be too heavy. Weight estimates work. A batch weighs 1/256
// of all before it, within bounds, so that a walk of any length has enough
// batches to balance shards and few enough to cost nothing.
const (
	lightestBatch = 1 << 12
	heaviestBatch = 1 << 17
	batchShare    = 256
	// naturalRows allows for a natural walk keeping every candidate, where a canonical one rejects most.
	naturalRows = 6
)

// roots holds Pascal index sets end to end, each followed by a zero, which is no index.
type roots []poset.Set

func (r roots) all(yield func([]poset.Set) bool) {
	start := 0
	for end, index := range r {
		if index == 0 {
			if !yield(r[start:end]) {
				return
			}
			start = end + 1
		}
	}
}

// A planner cuts a walk into batches.
type planner struct {
	Walk
	ctx           context.Context
	walker        *walker
	yield         func(Batch) bool
	batch         Batch
	weight, total int64 // of the batch; of all before it
}

// batches yields the walk's own batches. It ends early if ctx is done.
func (w Walk) batches(ctx context.Context) iter.Seq[Batch] {
	return func(yield func(Batch) bool) {
		p := planner{Walk: w, ctx: ctx, walker: w.newWalker(), yield: yield}
		if p.rowsEach = max(w.rowsEach, 1); w.Natural {
			p.rowsEach *= naturalRows
		}
		if p.descend() && p.weight > 0 {
			p.endBatch()
		}
	}
}

func (p *planner) limit() int64 { return min(max(p.total/batchShare, lightestBatch), heaviestBatch) }

func (p *planner) wanted() bool {
	return p.batch.Number >= p.FirstBatch && p.Shard.Takes(p.batch.Number)
}

func (p *planner) descend() bool {
	k := p.walker
	if levels := k.depth - len(k.Indices()); levels <= 2 {
		weight, breadth := p.rowsEach, int64(k.Breadth())+1
		for range levels {
			weight *= breadth
		}
		if levels < 2 || weight <= p.limit() {
			return p.addRoot(weight)
		}
	}
	for i := range k.Candidates() {
		if k.Accepts(i) {
			k.Push(i)
			if !p.descend() {
				return false
			}
			k.Pop()
		}
	}
	return p.ctx.Err() == nil
}

func (p *planner) addRoot(weight int64) bool {
	if p.wanted() {
		p.batch.roots = append(append(p.batch.roots, p.walker.Indices()...), 0)
	}
	p.weight += weight
	return p.weight < p.limit() || p.endBatch()
}

func (p *planner) endBatch() bool {
	more := !p.wanted() || p.yield(p.batch)
	p.batch, p.total, p.weight = Batch{Number: p.batch.Number + 1}, p.total+p.weight, 0
	return more
}
