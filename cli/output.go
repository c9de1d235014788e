package cli

import (
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/posetdb/posetdb/internal/atomicfile"
	"github.com/posetdb/posetdb/internal/shell"
	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
)

// An output is where and how a command writes its rows.
type output struct {
	format  export.Format
	chosen  bool // by the user
	options export.Options
}

// outputPath returns the file given to -o, or "" for standard output.
func (c *call) outputPath() string {
	if path := c.text("output"); path != "-" {
		return path
	}
	return ""
}

// output reads the flags of withRows. It is called before any work, so that a mistake in them costs none.
func (c *call) output() output {
	o := output{format: export.TSV, chosen: true}
	var err error
	switch {
	case c.has("format"):
		o.format, err = export.ParseFormat(c.text("format"))
	case c.outputPath() != "":
		o.format, err = export.FormatOf(c.outputPath())
	default:
		if o.chosen = false; terminalWidth(c.stdout) > 0 {
			o.format = export.Table
		}
	}
	c.fail(err)
	c.checkDestination(string(o.format), o.format.Binary())
	o.options = export.Options{Caption: c.text("caption"), Label: c.text("label"), Standalone: c.on("standalone"), Comments: c.comments(string(o.format))}
	if c.has("headers") {
		reader := csv.NewReader(strings.NewReader(c.text("headers")))
		reader.TrimLeadingSpace, reader.LazyQuotes = true, true
		if o.options.Headers, err = reader.Read(); err != nil {
			c.fail(usage.Errorf("--headers is empty: give a heading for each column, separated by commas"))
		}
	}
	return o
}

// checkDestination refuses to garble a terminal, to replace a catalog, or to do work whose file cannot be written.
func (c *call) checkDestination(format string, binary bool) {
	path := c.outputPath()
	if path == "" {
		if binary && terminalWidth(c.stdout) > 0 {
			c.fail(usage.Errorf("%s is not for a terminal: add -o FILE", format))
		}
		return
	}
	target, err := os.Stat(path)
	if catalog, _ := os.Stat(c.path()); err == nil && os.SameFile(target, catalog) {
		c.fail(usage.Errorf("-o %s would replace the catalog: name another file", path))
	} else if err != nil || target.Mode().IsRegular() || target.IsDir() {
		file, err := atomicfile.Create(path)
		if err != nil {
			c.fail(err)
			return
		}
		file.Abort()
	}
}

// comments record the command, without the flags that do not change its result, so that a referee can repeat it.
func (c *call) comments(format string) []string {
	typed := c.line.without("db", "jobs", "quiet", "output")
	if !c.has("format") && c.line.dashes < 0 {
		typed = append(typed, "--format", format)
	}
	return []string{"command: posetdb " + shell.Join(typed...), "version: posetdb " + version}
}

// write sends what produce writes to standard output, or to a file that appears only if it succeeds.
func (c *call) write(produce func(io.Writer) error) error {
	if c.outputPath() == "" {
		return produce(c.stdout)
	}
	file, err := atomicfile.Create(c.outputPath())
	if err != nil {
		return err
	}
	defer file.Abort()
	if err := produce(file); err != nil {
		return err
	}
	return file.Commit()
}

func (c *call) writeLine(text string) error {
	return c.write(func(w io.Writer) error {
		_, err := fmt.Fprintln(w, text)
		return err
	})
}

// deliver writes an answer's warnings, its rows and then its notes.
func (c *call) deliver(o output, a *query.Answer) error {
	return c.around(a, func() error {
		return c.write(func(w io.Writer) error { return a.Export(w, o.format, o.options) })
	})
}

// deliverNumber is deliver for an answer of one cell, which it prints bare.
func (c *call) deliverNumber(a *query.Answer) error {
	return c.around(a, func() error { return a.Each(func(row []poset.Value) error { return c.writeLine(row[0].String()) }) })
}

// around gives an answer's warnings as soon as they are known, and its notes once use has read it.
func (c *call) around(a *query.Answer, use func() error) error {
	early := len(a.Warnings)
	c.warn(a.Warnings...)
	if err := use(); err != nil {
		return err
	}
	c.warn(a.Warnings[early:]...)
	for _, note := range a.Notes {
		c.note(note)
	}
	return nil
}
