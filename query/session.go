// Package query answers questions about posets: from a catalog, by generating
// them, or for posets that the user supplies.
//
// Every question gives an [Answer], which streams its rows and says what they
// cover. A filter, like every expression here, is SQL over the columns of
// classes; the prefixes parent., dual. and twin_poset. reach a related class.
package query

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/query/internal/functions"
	"github.com/posetdb/posetdb/store"
)

// A Session asks questions. It is safe for concurrent use. Work on a question,
// and on the rows of its Answer, stops once the question's context is done.
type Session struct {
	// Catalog may be nil for questions that generate their posets.
	Catalog *store.Catalog
	// Jobs is the number of cores to use; 0 means all.
	Jobs int
	// MaxLength, if positive, is the most bytes in a value that SQL computes.
	MaxLength int
	// Progress, if set, is told how far generating has come.
	Progress func(store.Progress)

	gaveBig *atomic.Bool // a function has given the question in hand an integer as text
}

// A FieldError is a mistake in one part of a question.
type FieldError struct {
	Field string // "filter", "columns", "order", "by", "weight", "size" or "sql"
	Err   error
}

func (e *FieldError) Error() string { return e.Err.Error() }

// Unwrap returns the cause.
func (e *FieldError) Unwrap() error { return e.Err }

func mistakef(field, format string, arguments ...any) error {
	return &FieldError{field, usage.Errorf(format, arguments...)}
}

// A Function is an SQL function that posetdb adds.
type Function struct {
	Name       string
	Call       string // such as "extend(p, vector)"
	Definition string
}

// Functions returns the functions that SQL and filters can call. They take posets in any notation.
func Functions() []Function {
	var all []Function
	for _, f := range functions.All() {
		all = append(all, Function{f.Name(), f.Call, f.Definition})
	}
	return all
}

func (s Session) status(ctx context.Context) (store.Status, error) {
	if s.Catalog == nil {
		return store.Status{}, errors.New("query: this question needs a Session with a Catalog")
	}
	return s.Catalog.Status(ctx)
}

// connect opens the catalog for a user's SQL.
func (s Session) connect(ctx context.Context) (*sqlite.Conn, error) {
	conn, err := s.open(ctx, s.Catalog.URI())
	return conn, s.Catalog.Explain(err)
}

func (s Session) open(ctx context.Context, uri string) (*sqlite.Conn, error) {
	conn, err := sqlite.Open(ctx, uri, store.Patience)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(functions.Define(conn, cmp.Or(s.gaveBig, new(atomic.Bool))), conn.Exec("PRAGMA query_only = 1; PRAGMA cache_size = -4000")); err != nil {
		conn.Close()
		return nil, err
	}
	conn.Authorize(onlyReads)
	conn.StopPromptly()
	if s.MaxLength > 0 {
		conn.LimitLength(s.MaxLength)
	}
	return conn, nil
}

// These pragmas only report: the first kind whatever its argument, the second when it has none.
var (
	reportingPragmas = []string{"table_info", "table_xinfo", "table_list", "index_list", "index_info", "index_xinfo",
		"foreign_key_list", "integrity_check", "quick_check", "function_list", "compile_options", "database_list"}
	settingPragmas = []string{"application_id", "user_version", "schema_version", "page_size", "page_count", "freelist_count", "encoding"}
)

func onlyReads(action sqlite.Action, first, second string) bool {
	switch action {
	case sqlite.Select, sqlite.Read, sqlite.Recursive:
		return true
	case sqlite.Call:
		return !strings.EqualFold(second, "load_extension")
	case sqlite.Pragma:
		name := strings.ToLower(first)
		return slices.Contains(reportingPragmas, name) || second == "" && slices.Contains(settingPragmas, name)
	}
	return false
}

// connected calls use with a connection to the catalog, and explains its error.
func (s Session) connected(ctx context.Context, c *compiler, field string, use func(*sqlite.Conn) error) error {
	conn, err := s.connect(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	return s.explain(c, field, use(conn))
}

func (s Session) explain(c *compiler, field string, err error) error {
	if _, blamed := err.(*FieldError); blamed { //nolint:errorlint // only this package's own, unwrapped errors are meant
		return err
	}
	return s.Catalog.Explain(c.blame(field, err))
}

func (s Session) prepared(ctx context.Context, c *compiler, field, sql string, use func(*sqlite.Stmt) error) error {
	return s.connected(ctx, c, field, func(conn *sqlite.Conn) error {
		stmt, err := conn.Prepare(sql)
		if err != nil {
			return err
		}
		defer stmt.Close()
		return use(stmt)
	})
}
