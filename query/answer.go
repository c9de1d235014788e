package query

import (
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query/export"
)

// An Answer is the result of a question. Its rows can be read once, by Each or
// Export, and it holds nothing open before or after.
type Answer struct {
	Columns []export.Column
	// Triangle is set if the columns are named for the values of an expression.
	Triangle *export.Triangle
	// SQL is a query on the catalog that gives the same facts, if there is one.
	SQL string
	// Warnings point out what the question may not mean. Reading the rows may add one.
	Warnings []string
	// Provenance states the coverage and its checksum, for an export to record.
	Provenance []string

	// Notes say what the answer covers, and More that a limit cut it short.
	// Both are complete once the rows have been read.
	Notes []string
	More  bool

	gaveBig *atomic.Bool // may be nil
	rows    func(visit func([]poset.Value) error) error
	// lines, if set, writes a line for each poset on all cores.
	lines func(w io.Writer, encode func([]byte, poset.Poset) []byte) error
}

// NewAnswer returns an Answer with the given rows.
func NewAnswer(columns []export.Column, rows [][]poset.Value) *Answer {
	return &Answer{Columns: columns, rows: func(visit func([]poset.Value) error) error {
		for _, row := range rows {
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}}
}

// Each calls visit with each row, which is valid only during the call.
func (a *Answer) Each(visit func(row []poset.Value) error) error {
	defer a.warnIf(a.gaveBig)
	return a.rows(visit)
}

const bigAsText = "a function's result passed 64 bits, so SQL holds it as text. It prints exactly, but is compared and sorted as text: for that, write CAST(... AS REAL) around it"

func (a *Answer) warnIf(gaveBig *atomic.Bool) {
	if gaveBig != nil && gaveBig.Load() {
		a.Warnings = appendNew(a.Warnings, bigAsText)
	}
}

// flushInterval is how soon a row of a slow search appears.
const flushInterval = 250 * time.Millisecond

// Export streams the rows to w, with the Provenance after the comments in opts.
func (a *Answer) Export(w io.Writer, format export.Format, opts export.Options) error {
	opts.Triangle, opts.Comments = a.Triangle, slices.Concat(opts.Comments, a.Provenance)
	writer, err := export.NewWriter(w, format, a.Columns, opts)
	if err != nil {
		return err
	}
	if encode := lineEncoders[format]; encode != nil && a.lines != nil {
		defer a.warnIf(a.gaveBig)
		return a.lines(w, encode)
	}
	var lock sync.Mutex
	var flusher sync.WaitGroup
	done := make(chan struct{})
	flusher.Go(func() {
		for ticks := time.Tick(flushInterval); ; {
			select {
			case <-done:
				return
			case <-ticks:
				lock.Lock()
				_ = writer.Flush() // the next Row or Close returns the error
				lock.Unlock()
			}
		}
	})
	err = a.Each(func(row []poset.Value) error {
		lock.Lock()
		defer lock.Unlock()
		return writer.Row(row)
	})
	close(done)
	flusher.Wait()
	if err != nil {
		_ = writer.Flush() // so that the output ends with a whole row; err says that it is not all
		return err
	}
	return writer.Close()
}

func appendNew(list []string, text string) []string {
	if text == "" || slices.Contains(list, text) {
		return list
	}
	return append(list, text)
}
