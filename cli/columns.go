package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/store"
)

func columnsCommand() command {
	return command{
		name: "columns", arguments: "[NAME]", summary: "say what the columns mean",
		about:    "NAME is a column or a table. It needs no catalog.",
		examples: []string{"posetdb columns", "posetdb columns core_size", "posetdb columns extensions"},
		flags:    withRows(),
		run: func(c *call) error {
			o, name := c.output(), strings.ToLower(c.phrase())
			var rows [][]poset.Value
			for _, entry := range glossary() {
				if name == "" || name == entry.Name || slices.Contains(entry.tables, name) {
					rows = append(rows, textRow(entry.Name, string(entry.Type), strings.Join(entry.tables, ", "), entry.Definition))
				}
			}
			if rows == nil {
				c.fail(usage.Errorf("there is no column %q%s\n`posetdb columns` lists those of classes, posets and extensions, and `posetdb help sql` the functions", name, words.Suggest(name, columnNames())))
			}
			if c.err != nil {
				return c.err
			}
			if width := terminalWidth(c.stdout); width > 0 && !o.chosen {
				return c.writeLine(definitionList(rows, width))
			}
			return c.deliver(o, query.NewAnswer(textColumns("name", "type", "tables", "definition"), rows))
		},
	}
}

// definitionList wraps the definitions, which are too long for the cells of a table on a terminal.
func definitionList(rows [][]poset.Value, width int) string {
	const indent = "\n    "
	entries := make([]string, len(rows))
	for i, row := range rows {
		entries[i] = fmt.Sprintf("%s (%s; in %s)", row[0], row[1], row[2]) + indent + strings.ReplaceAll(wrap(row[3].String(), min(width, 100)-len(indent)), "\n", indent)
	}
	return strings.Join(entries, "\n")
}

// A glossaryEntry is a column with the tables in which it has this meaning.
type glossaryEntry struct {
	store.Column
	tables []string
}

func glossary() (entries []glossaryEntry) {
	for _, t := range store.Tables() {
		for _, column := range t.Columns() {
			i := slices.IndexFunc(entries, func(e glossaryEntry) bool { return e.Column == column })
			if i < 0 {
				i, entries = len(entries), append(entries, glossaryEntry{Column: column})
			}
			entries[i].tables = append(entries[i].tables, string(t))
		}
	}
	return entries
}

func columnNames() (names []string) {
	for _, entry := range glossary() {
		names = append(names, entry.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
