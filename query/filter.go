package query

import (
	"context"
	"sync/atomic"

	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/poset"
)

// A Filter is a condition that a build applies to classes as it generates them.
type Filter struct{ program *program }

// NewFilter compiles a condition on the columns of classes. It must not be random.
func NewFilter(ctx context.Context, text string) (*Filter, error) {
	p, err := Session{}.compileProgram(ctx, false, text, "columns", "")
	switch {
	case err != nil:
		return nil, err
	case p.filter.sql == "":
		return nil, mistakef("filter", "the filter is empty: give a condition, such as `height = 3`")
	case p.filter.random():
		return nil, mistakef("filter", "a build's filter cannot be random, or its rows could not be checked: `posetdb list` takes such a filter")
	}
	return &Filter{p}, nil
}

// String returns the condition, with its spacing made even and without comments.
func (f *Filter) String() string { return f.program.filter.tokens.String() }

// Warnings point out what the condition may not mean.
func (f *Filter) Warnings() []string { return f.program.warnings }

// NewMatcher returns a Matcher for one goroutine.
func (f *Filter) NewMatcher(ctx context.Context) (generate.Matcher, error) {
	s := Session{gaveBig: new(atomic.Bool)}
	e, err := s.newEvaluator(ctx, f.program)
	if err != nil {
		return nil, err
	}
	return matcher{e, s.gaveBig}, nil
}

// A matcher fails where an Answer would warn, since a catalog could not keep the warning.
type matcher struct {
	*evaluator
	gaveBig *atomic.Bool
}

func (m matcher) Matches(class poset.Poset) (bool, error) {
	ok, err := m.evaluator.Matches(class)
	if m.gaveBig.Load() {
		return false, mistakef("filter", "a function's result in the filter passed 64 bits, where SQL cannot compare it exactly: filter on smaller values")
	}
	return ok, err
}
