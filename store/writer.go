package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/poset"
)

// A Writer grows a catalog. Only one can be open on a file, across processes.
// It is not safe for concurrent use.
//
// The file keeps a rollback journal rather than a write-ahead log, which a
// shared file system cannot support and a read-only folder cannot open.
type Writer struct {
	*Catalog
	// Waiting, if set, is called when readers have kept the Writer out for some seconds.
	Waiting func()

	ctx      context.Context
	conn     *sqlite.Conn
	unlock   func()
	scope    Scope
	patterns map[int64]bool // the twin patterns known to be stored
}

const (
	// checkedBytes is the size up to which a file is read through before it
	// grows. For a larger one that would cost more than a resumed build repeats.
	checkedBytes = 256 << 20
	// writerPatience is how long a waiting Writer keeps new readers out before it lets them in again.
	writerPatience = 200 * time.Millisecond
	usualCache     = "PRAGMA cache_size = -48000" // in KiB; about two transactions
)

// OpenWriter opens the catalog at path, creating it or bringing it to the
// current format as needed. Once ctx is done, the Writer's work stops.
func OpenWriter(ctx context.Context, path string) (*Writer, error) {
	return openWriter(ctx, path, currentFormat())
}

func openWriter(ctx context.Context, path string, f format) (*Writer, error) {
	if release, err := admit(path); err == nil {
		release()
	} else if !errors.Is(err, ErrNoCatalog) {
		return nil, err
	}
	unlock, err := lock(path)
	if err != nil {
		return nil, err
	}
	w := &Writer{ctx: ctx, unlock: unlock, patterns: map[int64]bool{}}
	if w.conn, err = sqlite.Open(ctx, uriOf(path, "rwc"), writerPatience); err != nil {
		unlock()
		return nil, explain(path, err)
	}
	if w.Catalog, err = connect(path, f); err == nil {
		err = w.prepare()
	}
	if err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

func (w *Writer) prepare() error {
	status, err := w.Status(w.ctx)
	if err != nil && !errors.Is(err, ErrNoCatalog) {
		return err
	}
	w.scope = status.Goal.Scope
	if err := w.retry(func() error { return w.conn.Exec("PRAGMA page_size = 8192; " + usualCache) }); err != nil {
		return err
	}
	if err := w.retry(w.checkPages); err != nil {
		return err
	}
	if status.Version == len(w.format.migrations) {
		return nil
	}
	return w.write(func() error {
		// New checksums must not vouch for rows that the old ones would have caught.
		for _, size := range status.Coverage {
			if err := checkSize(w.conn, w.path, status, size); err != nil {
				return err
			}
		}
		return w.format.migrate(w.conn, status.Version)
	})
}

// checkSize compares the rows of one size with what the file says of them.
func checkSize(conn *sqlite.Conn, path string, status Status, size Coverage) error {
	found, err := sumSize(conn, size.Table, status.Columns[size.Table], size.N)
	if err == nil && found != size {
		return damaged(path, fmt.Errorf("the %s of size %d do not match their checksum", size.Table, size.N))
	}
	return err
}

func (w *Writer) checkPages() error {
	if info, err := os.Stat(w.path); err != nil || info.Size() > checkedBytes {
		return err
	}
	report, err := texts(w.conn, "PRAGMA quick_check(1)")
	if err == nil && report[0] != "ok" {
		return damaged(w.path, errors.New(strings.Join(strings.Fields(report[0]), " ")))
	}
	return err
}

// Close releases the catalog.
func (w *Writer) Close() error {
	defer w.unlock()
	w.conn.Close()
	if w.Catalog == nil {
		return nil
	}
	return w.Catalog.Close()
}

// retry runs work until it does not find the file locked.
func (w *Writer) retry(work func() error) error {
	for attempt := 1; ; attempt++ {
		err := work()
		if sqlite.CodeOf(err) != sqlite.Busy {
			return w.Explain(err)
		}
		if attempt == 10 && w.Waiting != nil {
			w.Waiting()
		}
		time.Sleep(writerPatience)
	}
}

// write runs work in a transaction that keeps readers out, after waiting as long as it takes for them to finish.
func (w *Writer) write(work func() error) error {
	if err := w.retry(func() error { return w.conn.Exec("PRAGMA cache_spill = ON; BEGIN EXCLUSIVE") }); err != nil {
		return err
	}
	return w.Explain(w.finish(work))
}

// finish runs work in the open transaction and commits that, or undoes it.
func (w *Writer) finish(work func() error) error {
	err := work()
	if err == nil {
		err = w.conn.Exec("COMMIT")
	}
	if err != nil {
		w.rollBack()
	}
	return err
}

func (w *Writer) rollBack() {
	clear(w.patterns)
	_ = w.conn.Rollback() // if this fails, the journal stays for the next process to play back
}

// Reach calls fill for each size that goal wants and the catalog lacks, smaller
// sizes first, and publishes the size once fill has appended all its batches. It
// refuses a goal whose scope is not that of the rows already stored.
func (w *Writer) Reach(goal Goal, fill func(*Size) error) error {
	status, err := w.Status(w.ctx)
	if err != nil {
		return err
	}
	if err := w.setGoal(status, goal); err != nil {
		return err
	}
	// The classes that the other tables do not need come last, so that those are not kept waiting by the longest sizes.
	needed := min(max(goal.MaxNatural, goal.MaxExtensions), goal.MaxSize)
	for _, step := range []struct {
		table       Table
		first, last int
	}{{Classes, 1, needed}, {Posets, 1, goal.MaxNatural}, {Extensions, 2, goal.MaxExtensions}, {Classes, needed + 1, goal.MaxSize}} {
		for n := max(status.Max(step.table)+1, step.first); n <= step.last; n++ {
			if err := w.add(step.table, n, fill); err != nil {
				return err
			}
		}
		if err := w.indexScattered(step.table, true); err != nil {
			return err
		}
	}
	return nil
}

func (w *Writer) setGoal(status Status, goal Goal) error {
	if err := status.Accepts(w.path, goal.Scope); err != nil {
		return err
	}
	w.scope = goal.Scope
	goal.MaxSize = max(goal.MaxSize, status.Max(Classes))
	goal.MaxNatural = max(goal.MaxNatural, status.Max(Posets))
	goal.MaxExtensions = max(goal.MaxExtensions, status.Max(Extensions))
	if goal == status.Goal {
		return nil
	}
	return w.write(func() error {
		return w.conn.Query("INSERT OR REPLACE INTO goal VALUES (1, ?, ?, ?, ?, ?, ?, ?)", nil, poset.TextValue(goal.Family), poset.TextValue(goal.Filter),
			integer(goal.Index), integer(goal.Count), integer(goal.MaxSize), integer(goal.MaxNatural), integer(goal.MaxExtensions))
	})
}

func integer(i int) poset.Value { return poset.IntValue(int64(i)) }

// indexScattered creates or drops the index whose entries arrive in no order.
// Sorting them once at the end is far quicker than inserting each.
func (w *Writer) indexScattered(t Table, wanted bool) error {
	var exists int64
	err := w.retry(func() (err error) {
		exists, err = w.conn.Integer("SELECT count(*) FROM sqlite_schema WHERE name = ?", poset.TextValue(t.scatteredIndex()))
		return err
	})
	if err != nil || t.scattered() == "" || (exists == 1) == wanted {
		return err
	}
	return w.write(func() error {
		if !wanted {
			return w.conn.Exec("DROP INDEX " + t.scatteredIndex())
		}
		// SQLite sorts in runs as large as its cache, and is quicker with runs that fit the processor's.
		return w.conn.Exec(fmt.Sprintf("PRAGMA cache_size = -4000; CREATE INDEX %s ON %s (%s); %s", t.scatteredIndex(), t.Base(), t.scattered(), usualCache))
	})
}
