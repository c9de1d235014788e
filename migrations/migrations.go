// Package migrations holds the catalog's tables as numbered SQL files.
//
// A catalog of format version N has had the first N applied, and records N as
// its user_version. A released file is never edited. The views over the tables,
// the glossary and the names are not here: the package store derives them from
// the declarations of the invariants, whenever it applies a migration.
package migrations

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.sql
var files embed.FS

// All returns the SQL of each migration, in order.
func All() []string {
	names, err := fs.Glob(files, "*.sql")
	if err != nil {
		panic(err) // the pattern is well formed
	}
	all := make([]string, len(names))
	for i, name := range names {
		text, err := files.ReadFile(name)
		if err != nil {
			panic(err) // the file is embedded
		}
		all[i] = strings.ReplaceAll(string(text), "\r\n", "\n") // as Git may check it out on Windows
	}
	return all
}
