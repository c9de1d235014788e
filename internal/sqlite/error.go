package sqlite

import (
	"errors"

	"modernc.org/libc"
	driver "modernc.org/sqlite"
	lib "modernc.org/sqlite/lib"
)

// A Code is a primary result code of SQLite.
type Code int32

// The codes that callers tell apart.
const (
	Mistake      Code = lib.SQLITE_ERROR // in the SQL, or in a value that it computes
	Busy         Code = lib.SQLITE_BUSY
	NoMemory     Code = lib.SQLITE_NOMEM
	ReadOnly     Code = lib.SQLITE_READONLY
	InputOutput  Code = lib.SQLITE_IOERR
	Corrupt      Code = lib.SQLITE_CORRUPT
	Full         Code = lib.SQLITE_FULL
	CannotOpen   Code = lib.SQLITE_CANTOPEN
	TooBig       Code = lib.SQLITE_TOOBIG
	Mismatch     Code = lib.SQLITE_MISMATCH
	Denied       Code = lib.SQLITE_AUTH
	NotADatabase Code = lib.SQLITE_NOTADB
)

// An Error is a failure that SQLite reports.
type Error struct {
	Code    Code
	Message string
}

func (e *Error) Error() string { return e.Message }

// CodeOf returns the code of an error from this package or from the
// database/sql driver, and 0 for any other.
func CodeOf(err error) Code {
	if own, ok := errors.AsType[*Error](err); ok {
		return own.Code
	}
	if other, ok := errors.AsType[*driver.Error](err); ok {
		return Code(other.Code() & 0xff)
	}
	return 0
}

func (c *Conn) check(code int32) error {
	failure := c.failure
	c.failure = nil
	switch {
	case code == lib.SQLITE_OK:
		return nil
	case c.ctx.Err() != nil:
		return c.ctx.Err()
	case failure != nil:
		return failure
	}
	return &Error{Code: Code(code & 0xff), Message: libc.GoString(lib.Xsqlite3_errmsg(c.tls, c.db))}
}
