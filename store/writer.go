package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/posetdb/posetdb/internal/sqlite"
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
	// Jobs is the number of cores on which an index may be sorted; 0 means all.
	Jobs int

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
