// Package parallel spreads tasks over cores and keeps their results in order.
package parallel

import (
	"context"
	"iter"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// A Worker does tasks one at a time, and may keep state between them.
type Worker[Task, Result any] interface {
	Do(Task) (Result, error)
	Close()
}

// Jobs returns jobs, or the number of cores if jobs is not positive.
func Jobs(jobs int) int {
	if jobs < 1 {
		return runtime.GOMAXPROCS(0)
	}
	return jobs
}

// Ordered does the tasks on Jobs(jobs) workers, and passes the results to take
// in the order of the tasks. Only a few results for each worker wait at a time.
// It stops at the first error, and returns after every worker is closed. With
// one job it starts no goroutine.
func Ordered[Task, Result any](ctx context.Context, jobs int, tasks iter.Seq[Task],
	newWorker func(context.Context) (Worker[Task, Result], error), take func(Result) error) error {
	if jobs = Jobs(jobs); jobs == 1 {
		return inTurn(ctx, tasks, newWorker, take)
	}
	type order struct {
		task   Task
		result chan Result
	}
	group, inner := errgroup.WithContext(ctx)
	orders, results := make(chan order, jobs), make(chan chan Result, 2*jobs+8)
	group.Go(func() error {
		defer close(orders)
		defer close(results)
		for task := range tasks {
			result := make(chan Result, 1)
			if !send(inner, results, result) || !send(inner, orders, order{task, result}) {
				return inner.Err()
			}
		}
		return inner.Err()
	})
	for range jobs {
		group.Go(func() error {
			worker, err := newWorker(inner)
			if err != nil {
				return err
			}
			defer worker.Close()
			for o := range orders {
				if err := inner.Err(); err != nil {
					return err
				}
				result, err := worker.Do(o.task)
				if err != nil {
					return err
				}
				o.result <- result
			}
			return nil
		})
	}
	group.Go(func() error {
		for next := range results {
			select {
			case result := <-next:
				if err := take(result); err != nil {
					return err
				}
			case <-inner.Done():
				return inner.Err()
			}
		}
		return nil
	})
	return group.Wait()
}

func inTurn[Task, Result any](ctx context.Context, tasks iter.Seq[Task],
	newWorker func(context.Context) (Worker[Task, Result], error), take func(Result) error) error {
	worker, err := newWorker(ctx)
	if err != nil {
		return err
	}
	defer worker.Close()
	for task := range tasks {
		if err := ctx.Err(); err != nil {
			return err
		}
		result, err := worker.Do(task)
		if err == nil {
			err = take(result)
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

func send[T any](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}
