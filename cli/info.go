package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
	"github.com/posetdb/posetdb/store"
)

func textColumns(names ...string) []export.Column {
	columns := make([]export.Column, len(names))
	for i, name := range names {
		columns[i] = export.Column{Name: name, Type: poset.TextType}
	}
	return columns
}

func textRow(cells ...string) []poset.Value {
	row := make([]poset.Value, len(cells))
	for i, cell := range cells {
		row[i] = poset.TextValue(cell)
	}
	return row
}

func infoCommand() command {
	return command{
		name: "info", summary: "say what the catalog holds",
		about:    "A row for each finished size of each table, with its checksum and any restriction. The notes give the format, unfinished work and saved counts.",
		examples: []string{"posetdb info", "posetdb info --db lattices.db --format json"},
		flags:    withRows(),
		run: func(c *call) error {
			c.takesNoArguments()
			o := c.output()
			return c.withCatalog(func(s query.Session) error {
				status, err := s.Catalog.Status(c.ctx)
				if err != nil {
					return err
				}
				tallies, err := s.Catalog.Tallies(c.ctx)
				if err != nil {
					return err
				}
				a := coverageAnswer(status)
				a.Notes = infoNotes(c.path(), status, tallies)
				return c.deliver(o, a)
			})
		},
	}
}

func coverageAnswer(status store.Status) *query.Answer {
	columns := textColumns("table_name", "n", "row_count", "checksum")
	columns[1].Type, columns[2].Type = poset.IntegerType, poset.IntegerType
	if status.Goal.Restricted() {
		columns = append(columns, textColumns("restriction")...)
	}
	var rows [][]poset.Value
	for _, size := range status.Coverage {
		row := textRow(string(size.Table), "", "", size.Checksum.String(), status.Goal.String())
		row[1], row[2] = poset.IntValue(int64(size.N)), poset.IntValue(size.Rows)
		rows = append(rows, row[:len(columns)])
	}
	return query.NewAnswer(columns, rows)
}

func infoNotes(path string, status store.Status, tallies []store.Tally) []string {
	notes := []string{fmt.Sprintf("%s, format %d: %s", path, status.Version, query.Describe(status))}
	for _, size := range status.Unfinished {
		notes = append(notes, fmt.Sprintf("size %d of %s is unfinished and hidden, with %s so far", size.N, size.Table, words.Count(size.Rows, "row", "rows")))
	}
	if !status.Finished() {
		notes = append(notes, "to resume: "+status.Goal.Command(path))
	}
	if status.Version < store.Version() {
		notes = append(notes, "the format is older than this program's: `posetdb upgrade` adds the newer columns")
	}
	for _, t := range tallies {
		notes = append(notes, map[bool]string{true: "saved: ", false: "saved, unfinished: "}[t.Finished]+t.String())
	}
	return notes
}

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
				c.fail(usage.Errorf("there is no column %q%s\n`posetdb columns` lists them", name, words.Suggest(name, columnNames())))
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
