package sqlite

import (
	"context"

	"modernc.org/libc"
	lib "modernc.org/sqlite/lib"
)

// An Action is something that a statement being prepared wants to do.
type Action int32

// The actions that reading needs.
const (
	Select    Action = lib.SQLITE_SELECT
	Read      Action = lib.SQLITE_READ
	Call      Action = lib.SQLITE_FUNCTION
	Recursive Action = lib.SQLITE_RECURSIVE
	Pragma    Action = lib.SQLITE_PRAGMA // with its name and its argument
)

// Authorize makes a statement fail with the code Denied unless allow accepts
// each of its actions. It also forbids attaching any database.
func (c *Conn) Authorize(allow func(action Action, first, second string) bool) {
	c.authorize = allow
	lib.Xsqlite3_limit(c.tls, c.db, lib.SQLITE_LIMIT_ATTACHED, 0)
	lib.Xsqlite3_set_authorizer(c.tls, c.db, callback(onAuthorize), c.id)
}

func onAuthorize(_ *libc.TLS, id uintptr, action int32, first, second, _, _ uintptr) int32 {
	if connOf(id).authorize(Action(action), libc.GoString(first), libc.GoString(second)) {
		return lib.SQLITE_OK
	}
	return lib.SQLITE_DENY
}

// LimitLength makes a statement fail with the code TooBig when a text, a blob
// or a sorted row passes the given bytes. It also bounds the patterns of LIKE and GLOB.
func (c *Conn) LimitLength(bytes int) {
	lib.Xsqlite3_limit(c.tls, c.db, lib.SQLITE_LIMIT_LENGTH, int32(bytes))
	// One match, which nothing interrupts, costs the product of the two lengths.
	lib.Xsqlite3_limit(c.tls, c.db, lib.SQLITE_LIMIT_LIKE_PATTERN_LENGTH, 1000)
}

// StopPromptly makes a statement stop at its next row once the context is done,
// rather than some hundreds of rows later, which is long if each row is slow.
// It is for connections that only read, as it could also cut a Rollback short.
func (c *Conn) StopPromptly() {
	interrupted := make(chan struct{})
	stop := context.AfterFunc(c.ctx, func() {
		defer close(interrupted)
		tls := libc.NewTLS()
		defer tls.Close()
		lib.Xsqlite3_interrupt(tls, c.db)
	})
	c.unwatch = func() {
		if !stop() {
			<-interrupted
		}
	}
}

// LimitHeap makes a statement fail with the code NoMemory when all connections
// of the process together would hold more than the given bytes; 0 lifts the limit.
func LimitHeap(bytes int64) {
	tls := libc.NewTLS()
	defer tls.Close()
	lib.Xsqlite3_hard_heap_limit64(tls, bytes)
	// The soft limit makes page caches give way before anything fails.
	lib.Xsqlite3_soft_heap_limit64(tls, bytes/2)
}

// LimitHeap needs SQLite to count its memory, which can be switched on only before its first use.
func init() {
	tls := libc.NewTLS()
	defer tls.Close()
	list := libc.NewVaList(int32(1))
	defer libc.Xfree(tls, list)
	lib.Xsqlite3_config(tls, lib.SQLITE_CONFIG_MEMSTATUS, list)
}
