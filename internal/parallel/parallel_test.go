package parallel

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
)

var errBoom = errors.New("boom")

// A squarer fails at one task, and counts the workers that are open.
type squarer struct {
	failAt int
	open   *atomic.Int64
}

func (s squarer) Do(task int) (int, error) {
	for range task % 7 {
		runtime.Gosched()
	}
	if task == s.failAt {
		return 0, errBoom
	}
	return task * task, nil
}

func (s squarer) Close() { s.open.Add(-1) }

func TestOrdered(t *testing.T) {
	for _, jobs := range []int{1, 2, 9} {
		for name, c := range map[string]struct {
			workerFails, takerFails, cancels int
			want                             error
		}{"to the end": {-1, -1, -1, nil}, "a worker fails": {70, -1, -1, errBoom}, "take fails": {-1, 70, -1, errBoom}, "cancelled": {-1, -1, 70, context.Canceled}} {
			ctx, cancel := context.WithCancel(t.Context())
			var open, issued atomic.Int64
			taken := 0
			err := Ordered(ctx, jobs, func(yield func(int) bool) {
				for task := 0; task < 500 && yield(task); task++ {
					issued.Add(1)
				}
			}, func(context.Context) (Worker[int, int], error) {
				open.Add(1)
				return squarer{c.workerFails, &open}, nil
			}, func(result int) error {
				if result != taken*taken || issued.Load() > int64(taken+2*jobs+10) {
					t.Errorf("%s, %d jobs: result %d is %d, with %d tasks issued", name, jobs, taken, result, issued.Load())
				}
				if taken++; taken == c.cancels {
					cancel()
				} else if taken == c.takerFails {
					return errBoom
				}
				return nil
			})
			if cancel(); !errors.Is(err, c.want) || open.Load() != 0 || (taken == 500) != (err == nil) {
				t.Errorf("%s, %d jobs: error %v after %d results, with %d workers open", name, jobs, err, taken, open.Load())
			}
		}
	}
}
