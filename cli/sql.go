package cli

import (
	"context"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/query"
)

func sqlCommand() command {
	var calls []string
	for _, f := range query.Functions() {
		calls = append(calls, f.Call)
	}
	return command{
		name: "sql", arguments: "[QUERY]", summary: "run read-only SQL",
		about: "The query is the argument, the --file or standard input; on a terminal with none of these there is a prompt. " +
			"The tables are classes, posets, extensions, coverage, glossary and names. These functions take posets in any notation: " + strings.Join(calls, ", ") + ".",
		examples: []string{`posetdb sql "select n, count(*) from classes where lattice group by n"`,
			`posetdb sql "select child, vectors from extensions where parent = canonical(:p)" --param p=N`, "posetdb sql --file question.sql -o answer.csv"},
		flags: withRows(option{name: "file", value: "FILE", usage: "read the query from FILE"},
			option{name: "param", value: "NAME=VALUE", repeats: true, usage: "give :NAME in the query a value"}),
		run: runSQL,
	}
}

func runSQL(c *call) error {
	o, parameters := c.output(), map[string]string{}
	for _, parameter := range c.flags.StringSlice("param") {
		name, value, ok := strings.Cut(parameter, "=")
		name = strings.TrimLeft(name, ":@$")
		if _, repeated := parameters[name]; repeated || !ok || name == "" {
			c.fail(usage.Errorf("cannot use --param %s: write NAME=VALUE, once for each name", parameter))
		}
		parameters[name] = value
	}
	text := c.phrase()
	if c.has("file") && text != "" {
		c.fail(usage.Errorf("there is both a query and a --file: give one"))
	}
	return c.withCatalog(func(s query.Session) error {
		ask := func(ctx context.Context, text string) error {
			a, err := s.SQL(ctx, text, parameters)
			if err != nil {
				return err
			}
			return c.deliver(o, a)
		}
		switch {
		case len(c.line.arguments()) > 0 && text != "-":
			return ask(c.ctx, text)
		case !c.has("file") && text == "" && c.typing() && terminalWidth(c.stdout) > 0 && !c.has("output"):
			return c.prompt(ask)
		}
		text, err := c.readQuery()
		if err != nil {
			return err
		}
		// The command alone would not let a reader of the export repeat it.
		o.options.Comments = append(o.options.Comments, "query: "+strings.Join(sqltext.Statements(text), "; "))
		return ask(c.ctx, text)
	})
}

const maxQueryBytes = 16 << 20

// readQuery reads UTF-8, Windows-1252, or UTF-16 with a byte order mark, from --file or standard input.
func (c *call) readQuery() (string, error) {
	var source io.Reader
	if path := c.text("file"); path == "" || path == "-" {
		source = c.input()
	} else {
		file, err := os.Open(path)
		if err != nil {
			return "", usage.Errorf("cannot read the query: %w", err)
		}
		defer func() { _ = file.Close() }() // it was only read
		source = file
	}
	raw, err := io.ReadAll(io.LimitReader(source, maxQueryBytes+1))
	switch {
	case err != nil:
		return "", usage.Errorf("cannot read the query: %w", err)
	case len(raw) > maxQueryBytes:
		return "", usage.Errorf("the query is longer than %d MB: is that the right file?", maxQueryBytes>>20)
	}
	unmarked := unicode.UTF8.NewDecoder()
	if !utf8.Valid(raw) {
		unmarked = charmap.Windows1252.NewDecoder()
	}
	text, _, err := transform.String(unicode.BOMOverride(unmarked), string(raw))
	// To SQLite a bare carriage return does not end a comment.
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), err
}
