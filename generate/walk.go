// Package generate lists posets in catalog order, and fills a catalog with them.
//
// A [Walk] goes depth first through the paper's tree of extensions. It is cut
// into numbered batches that depend on nothing but the size and the family, so
// the same batches serve cores, shards and resuming, and results do not depend
// on how the work was split.
package generate

import (
	"context"
	"iter"

	"github.com/posetdb/posetdb/generate/internal/tree"
	"github.com/posetdb/posetdb/internal/parallel"
	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// A Walk meets each poset of one size once.
type Walk struct {
	Size int
	// Natural asks for all naturally labeled posets rather than one canonical poset for each class.
	Natural bool
	// NextOrder, with Natural, asks for the paper's First/Next order rather than catalog order.
	NextOrder bool
	Family    Family
	Shard     store.Shard
	// FirstBatch skips the batches before it, to resume.
	FirstBatch int64
	// Jobs is the number of cores to use; 0 means all.
	Jobs int

	// rowsEach is about how many rows each poset gives, if more than one, to keep batches small.
	rowsEach int64
}

// A Batch is a run of consecutive posets of a Walk. It is valid until its worker gets the next.
type Batch struct {
	Number int64
	roots  roots
	walker *walker
}

// A Worker turns batches into results, one at a time.
type Worker[Result any] interface {
	Do(Batch) (Result, error)
	Close()
}

// WorkerFunc is a Worker that has nothing to close.
type WorkerFunc[Result any] func(Batch) (Result, error)

// Do calls f.
func (f WorkerFunc[Result]) Do(b Batch) (Result, error) { return f(b) }

// Close does nothing.
func (WorkerFunc[Result]) Close() {}

// Run makes a worker for each core, gives them the batches of the walk, and
// passes their results to take in order. Memory does not grow with the walk.
func Run[Result any](ctx context.Context, w Walk, newWorker func(context.Context) (Worker[Result], error), take func(Result) error) error {
	if w.Size < 1 || w.Size > poset.MaxCatalogSize {
		return usage.Errorf("cannot generate posets of size %d: give a size from 1 to %d", w.Size, poset.MaxCatalogSize)
	}
	return parallel.Ordered(ctx, w.Jobs, w.batches(ctx), func(ctx context.Context) (parallel.Worker[Batch, Result], error) {
		worker, err := newWorker(ctx)
		return walkingWorker[Result]{worker, w.newWalker()}, err
	}, take)
}

type walkingWorker[Result any] struct {
	Worker[Result]
	walker *walker
}

func (w walkingWorker[Result]) Do(b Batch) (Result, error) {
	b.walker = w.walker
	return w.Worker.Do(b)
}

// Count walks and returns the number of posets. If progress is not nil, it gets the number so far.
func (w Walk) Count(ctx context.Context, progress func(int64)) (int64, error) {
	var total int64
	counter := WorkerFunc[int64](func(b Batch) (int64, error) { return b.Count(), nil })
	err := Run(ctx, w, func(context.Context) (Worker[int64], error) { return counter, nil }, func(count int64) error {
		if total += count; progress != nil {
			progress(total)
		}
		return nil
	})
	return total, err
}

// A walker is one goroutine's place in the tree.
type walker struct {
	*tree.Cursor
	depth int
	// For lattices, the tree is of the posets below the top. Then withTop has
	// room for it, and admits tests it against the other families.
	withTop []poset.Set
	admits  tree.Test
}

func (w Walk) newWalker() *walker {
	quick, slow := w.Family.tests()
	k := &walker{Cursor: tree.New(tree.Config{Natural: w.Natural, ByWords: w.Natural && w.NextOrder, Quick: quick, Slow: slow}), depth: w.Size}
	if w.Family.isLattices() {
		k.depth--
		k.withTop, k.admits = make([]poset.Set, w.Size), both(quick, slow)
		k.withTop[k.depth] = poset.FirstN(w.Size)
	}
	return k
}

// indices yields the Pascal index set of each poset, in a buffer that it reuses.
func (b Batch) indices(yield func([]poset.Set) bool) {
	k, visit := b.walker, yield
	if k.withTop != nil {
		visit = func(indices []poset.Set) bool {
			copy(k.withTop, indices)
			return !k.admits(k.withTop) || yield(k.withTop)
		}
	}
	for root := range b.roots.all {
		if k.Seek(root); !k.Visit(k.depth, visit) {
			return
		}
	}
}

// Posets yields the posets of the batch. Each is valid until the next; Clone makes one to keep.
func (b Batch) Posets() iter.Seq[poset.Poset] {
	return func(yield func(poset.Poset) bool) {
		b.indices(func(indices []poset.Set) bool { return yield(borrow(indices)) })
	}
}

// Count returns the number of posets in the batch, sooner than Posets yields them.
func (b Batch) Count() (count int64) {
	if b.walker.withTop != nil {
		for range b.indices {
			count++
		}
		return count
	}
	for root := range b.roots.all {
		b.walker.Seek(root)
		count += int64(b.walker.Count(b.walker.depth))
	}
	return count
}
