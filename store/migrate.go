package store

import (
	"fmt"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/stored"
	"github.com/posetdb/posetdb/migrations"
	"github.com/posetdb/posetdb/poset"
)

// A format is a version of the file: its migrations, and the columns that they provide for.
type format struct {
	migrations []string
	columns    func(Table) []Column
	// compute gives a column of classes for the poset under analysis.
	compute func(a *poset.Analysis, name string) poset.Value
}

func currentFormat() format {
	return format{migrations.All(), Table.Columns, func(a *poset.Analysis, name string) poset.Value {
		invariant, _ := poset.LookupInvariant(name)
		return a.Value(invariant)
	}}
}

// Version returns the format version that this program writes.
func Version() int { return len(migrations.All()) }

// migrate brings the file from an older version, or from nothing, to f. It runs
// inside one transaction, so an interruption leaves the old catalog as it was.
func (f format) migrate(conn *sqlite.Conn, from int) error {
	before, err := storedColumns(conn, Classes)
	if err != nil {
		return err
	}
	var script strings.Builder
	for _, t := range slices.Backward(Tables()) {
		fmt.Fprintf(&script, "DROP VIEW IF EXISTS %s; DROP VIEW IF EXISTS %s;\n", t, t.Ordered())
	}
	script.WriteString(strings.Join(f.migrations[from:], ";\n") + ";\n")
	for _, t := range Tables() {
		script.WriteString(t.viewsSQL(f.columns(t)))
	}
	fmt.Fprintf(&script, "PRAGMA application_id = %d; PRAGMA user_version = %d;", applicationID, len(f.migrations))
	if err := conn.Exec(script.String()); err != nil {
		return err
	}
	after, err := storedColumns(conn, Classes)
	if err != nil {
		return err
	}
	added := slices.DeleteFunc(after, func(name string) bool { return slices.Contains(before, name) })
	if from > 0 && len(added) > 0 {
		if err := f.fill(conn, added); err != nil {
			return err
		}
	}
	if err := f.updateChecksums(conn); err != nil {
		return err
	}
	return f.describe(conn)
}

func storedColumns(conn *sqlite.Conn, t Table) ([]string, error) {
	return texts(conn, "SELECT name FROM pragma_table_info(?)", poset.TextValue(stored.Base(t)))
}

func texts(conn *sqlite.Conn, sql string, parameters ...poset.Value) (all []string, err error) {
	err = conn.Query(sql, func(row []poset.Value) error {
		all = append(all, row[0].String())
		return nil
	}, parameters...)
	return all, err
}

// fill computes new columns for the classes that are stored already.
func (f format) fill(conn *sqlite.Conn, added []string) error {
	update, err := conn.Prepare("UPDATE class_rows SET " + strings.Join(added, " = ?, ") + " = ? WHERE position = ?")
	if err != nil {
		return err
	}
	defer update.Close()
	var analysis poset.Analysis
	var values []poset.Value
	return conn.Query("SELECT position, pascal FROM class_rows ORDER BY position", func(row []poset.Value) error {
		p, err := poset.ParseKey(row[1].String())
		if err != nil {
			return err
		}
		analysis.Reset(p)
		values = values[:0]
		for _, name := range added {
			values = append(values, f.compute(&analysis, name))
		}
		return update.Run(append(values, row[0])...)
	})
}

// updateChecksums makes the checksums of classes cover the columns of f.
func (f format) updateChecksums(conn *sqlite.Conn) error {
	for _, ledger := range []string{"coverage", "progress"} {
		err := conn.Query("SELECT n FROM "+ledger+" WHERE table_name = 'classes' ORDER BY n", func(row []poset.Value) error {
			sum, err := sumSize(conn, Classes, f.columns(Classes), int(row[0].Int()))
			if err != nil {
				return err
			}
			return conn.Query("UPDATE "+ledger+" SET checksum = ? WHERE table_name = 'classes' AND n = ?", nil, poset.TextValue(sum.Checksum.String()), row[0])
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// sumSize reads the stored rows of one size, and returns their count and checksum.
func sumSize(conn *sqlite.Conn, t Table, columns []Column, n int) (Coverage, error) {
	summer := NewSummer(t.Own(columns))
	first, last := stored.Positions(n)
	err := conn.Query(t.selectOwn(columns), func(row []poset.Value) error {
		summer.Add(row[1:])
		return nil
	}, poset.IntValue(first), poset.IntValue(last))
	return Coverage{t, n, summer.Rows, summer.Checksum}, err
}

// describe writes the glossary and the names.
func (f format) describe(conn *sqlite.Conn) error {
	if err := conn.Exec("DELETE FROM glossary; DELETE FROM names"); err != nil {
		return err
	}
	text := poset.TextValue
	for _, t := range Tables() {
		for _, c := range f.columns(t) {
			if err := conn.Query("INSERT INTO glossary VALUES (?, ?, ?, ?)", nil, text(string(t)), text(c.Name), text(string(c.Type)), text(c.Definition)); err != nil {
				return err
			}
		}
	}
	for _, name := range data.Names() {
		if err := conn.Query("INSERT INTO names VALUES (?, ?)", nil, text(name.Name), text(name.Pascal)); err != nil {
			return err
		}
	}
	return nil
}
