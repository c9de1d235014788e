package sqlite

import (
	"strings"

	lib "modernc.org/sqlite/lib"

	"github.com/posetdb/posetdb/internal/packed"
	"github.com/posetdb/posetdb/poset"
)

// An Inserter appends rows to a table, inside the caller's transaction.
type Inserter struct {
	many, one *Stmt
	columns   int
}

// rowsAtOnce keeps SQLite's cursors in place from row to row, while the parameters stay in the processor's cache.
const rowsAtOnce = 32

// NewInserter returns an Inserter for the given columns of a table, which leave out its rowid.
func (c *Conn) NewInserter(table string, columns []string) (in *Inserter, err error) {
	// A statement of several rows needs a journal of its own, which is costly,
	// unless its conflicts FAIL and SQLite chooses the rowids.
	insert, row := "INSERT OR FAIL INTO "+table+" ("+strings.Join(columns, ","), "(?"+strings.Repeat(",?", len(columns)-1)
	in = &Inserter{columns: len(columns)}
	if in.one, err = c.Prepare(insert + ", rowid) VALUES " + row + ",?)"); err != nil {
		return nil, err
	}
	if in.many, err = c.Prepare(insert + ") VALUES " + row + strings.Repeat("),"+row, rowsAtOnce-1) + ")"); err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

// Close frees the Inserter. It does nothing for nil.
func (in *Inserter) Close() {
	if in != nil {
		in.one.Close()
		in.many.Close()
	}
}

// Append adds rows, whose cells are packed end to end, with the rowids from
// first on. It fails with the code Corrupt if the table has a greater rowid.
func (in *Inserter) Append(first, rows int64, cells []byte) (err error) {
	c := in.one.c
	for next, end := first, first+rows; next < end; {
		stmt, count := in.many, rowsAtOnce
		if next == first || end-next < rowsAtOnce {
			stmt, count = in.one, 1
		}
		if cells, err = stmt.bindPacked(cells, count*in.columns); err == nil && count == 1 {
			err = c.check(lib.Xsqlite3_bind_int64(c.tls, stmt.handle, int32(in.columns+1), next))
		}
		if err == nil {
			_, err = stmt.Next()
		}
		if next += int64(count); err != nil {
			return err
		} else if lib.Xsqlite3_last_insert_rowid(c.tls, c.db) != next-1 {
			return &Error{Code: Corrupt, Message: "a table has rows past its end"}
		}
	}
	return nil
}

// bindPacked is Bind for the first cells of buf, and returns the rest.
func (s *Stmt) bindPacked(buf []byte, cells int) ([]byte, error) {
	tls := s.c.tls
	lib.Xsqlite3_reset(tls, s.handle)
	s.used = 0
	for at := int32(1); at <= int32(cells); at++ {
		var code int32
		if n, ok := packed.Small(buf); ok {
			code, buf = lib.Xsqlite3_bind_int64(tls, s.handle, at, n), buf[1:]
		} else {
			var v poset.Value
			v, buf = packed.Cut(buf)
			code = s.bind(at, &v)
		}
		if code != lib.SQLITE_OK {
			return nil, s.c.check(code)
		}
	}
	return buf, nil
}
