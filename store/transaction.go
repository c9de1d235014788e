package store

import (
	"time"

	"github.com/posetdb/posetdb/internal/sqlite"
)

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
