package query

import (
	"context"

	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/store"
)

// A meter counts the posets of one walk, and reports them to a Session's Progress.
type meter struct {
	store.Progress
	report func(store.Progress)
}

func (s Session) newMeter(ctx context.Context, walk generate.Walk) (*meter, error) {
	m := &meter{store.Progress{Table: tableOf(walk.Natural), N: walk.Size}, s.Progress}
	if s.Progress == nil {
		m.report = func(store.Progress) {}
		return m, nil
	}
	expected, err := walk.Expected(ctx)
	m.Total = int64(min(expected, 1e18))
	return m, err
}

func (m *meter) add(examined, matches int64) {
	m.Done, m.Rows = m.Done+examined, m.Rows+matches
	m.report(m.Progress)
}

func (m *meter) finish() {
	m.Finished = true
	m.report(m.Progress)
}
