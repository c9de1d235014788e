package web

import (
	"io"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/shell"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
)

// A command is the command line that gives the same result as a page.
type command struct {
	name, argument string
	flags          []string
}

// with adds a flag, unless its value is empty.
func (c command) with(flag, value string) command {
	if value != "" {
		c.flags = append(slices.Clone(c.flags), flag, value)
	}
	return c
}

// when adds a switch if it is on.
func (c command) when(flag string, on bool) command {
	if on {
		c.flags = append(slices.Clone(c.flags), flag)
	}
	return c
}

func (c command) String() string {
	words := c.flags
	switch {
	case strings.HasPrefix(c.argument, "-"):
		words = append(slices.Clone(words), "--", c.argument)
	case c.argument != "":
		words = append([]string{c.argument}, words...)
	}
	return strings.TrimSpace("posetdb " + c.name + " " + shell.Join(words...))
}

// typed returns c as it must be typed where the server was started.
func (s *server) typed(c command) string {
	if c.name == "show" || c.name == "draw" {
		return c.String() // these need no catalog
	}
	return c.with("--db", s.session.Catalog.Path()).String()
}

// A link is a text that leads somewhere.
type link struct{ Text, Address string }

// A takeaway offers a result outside the browser.
type takeaway struct {
	Command   string
	Downloads []link
}

// takeaway offers the formats that suit the answer's columns.
func (s *server) takeaway(a address, c command, answer *query.Answer) takeaway {
	t := takeaway{Command: s.typed(c)}
	for _, format := range export.Formats() {
		if _, err := export.NewWriter(io.Discard, format, answer.Columns, export.Options{Triangle: answer.Triangle}); err == nil {
			t.Downloads = append(t.Downloads, downloadLink(a, string(format)))
		}
	}
	return t
}

func downloadLink(a address, format string) link {
	return link{format, a.below("download").With("format", format).String()}
}
