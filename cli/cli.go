// Package cli is the posetdb command: its flags, streams, progress and exit codes.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"

	ucli "github.com/urfave/cli/v2"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query/export"
	"github.com/posetdb/posetdb/store"
)

const version = "1.0.0"

// The exit codes.
const (
	exitDone        = 0
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// A command is declared once, for parsing, help, completion and the reference page.
type command struct {
	name, arguments string
	summary, about  string
	examples        []string
	flags           []option
	run             func(*call) error
}

func commands() []command {
	return []command{buildCommand(), infoCommand(), columnsCommand(), sqlCommand(), findCommand(), countCommand(), showCommand(),
		identifyCommand(), idealsCommand(), drawCommand(), listCommand(), verifyCommand(), mergeCommand(), slurmCommand(), serveCommand(), upgradeCommand(), completionCommand()}
}

// Run runs posetdb with the given arguments, not counting the program's name,
// and returns its exit code. Until then it handles the process's interrupts.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	ctx, interrupts := watchInterrupts()
	defer interrupts.stop()
	s := streams{stdin: stdin, stdout: stdout, stderr: stderr}
	err := dispatch(ctx, s, interrupts, args)
	code := exitCode(ctx, err)
	switch {
	case code == exitInterrupted:
		s.say("interrupted" + hintOf(err))
	case code != exitDone:
		s.say("posetdb: " + err.Error())
	}
	return code
}

func exitCode(ctx context.Context, err error) int {
	_, badPoset := errors.AsType[*notation.Error](err)
	_, badFormat := errors.AsType[*export.UsageError](err)
	switch {
	case err == nil:
		return exitDone
	case ctx.Err() != nil:
		return exitInterrupted
	case errors.Is(err, syscall.EPIPE) || errors.Is(err, errWindowsClosedPipe):
		return exitDone
	case usage.Is(err) || badPoset || badFormat:
		return exitUsage
	}
	return exitFailed
}

// errWindowsClosedPipe is ERROR_NO_DATA. No other system has an error of that number.
const errWindowsClosedPipe = syscall.Errno(232)

// resumable marks the error of work that the same command takes up again.
type resumable struct{ error }

func (r resumable) Unwrap() error { return r.error }

func markResumable(err error) error {
	if err == nil {
		return nil
	}
	return resumable{err}
}

func hintOf(err error) string {
	if _, ok := errors.AsType[resumable](err); ok {
		return "; run the same command to resume"
	}
	return ""
}

func dispatch(ctx context.Context, s streams, interrupts *interrupts, args []string) error {
	if len(args) > 0 && args[0] == completeWord {
		return complete(s.stdout, args[1:])
	}
	line, err := parseLine(args)
	if err != nil {
		return err
	}
	if line.version {
		_, err := fmt.Fprintf(s.stdout, "posetdb %s (catalog format %d)\n", version, store.Version())
		return err
	}
	return line.invoke(s, func(c *call) error {
		c.ctx, c.interrupts = ctx, interrupts
		return line.command.run(c)
	})
}

// invoke has urfave/cli show help, or read the flags and pass them to action.
func (l commandLine) invoke(s streams, action func(*call) error) error {
	app := &ucli.App{
		Name: "posetdb", HelpName: "posetdb", Usage: "the reference catalog of finite posets",
		UsageText: "posetdb COMMAND [ARGUMENTS] [FLAGS]",
		Description: "Start with `posetdb build`, then try\n\n  posetdb count --by height\n  posetdb find \"lattice and not modular\" --limit 1\n  posetdb show \"a<b<d, a<c\"\n\n" +
			"`posetdb help COMMAND` has the flags and examples of each command.",
		Flags:  append(flagsOf(commonOptions()), &ucli.BoolFlag{Name: "version", Usage: "print the version", DisableDefaultText: true}),
		Writer: s.stdout, ErrWriter: s.stderr,
		HideHelpCommand: true, HideVersion: true, DisableSliceFlagSeparator: true,
		ExitErrHandler: func(*ucli.Context, error) {},
	}
	for _, c := range commands() {
		app.Commands = append(app.Commands, &ucli.Command{
			Name: c.name, Usage: c.summary, UsageText: c.synopsis(), Flags: flagsOf(c.options()), HideHelpCommand: true,
			Description:  strings.TrimSpace(wrap(c.about, helpWidth) + "\n\nExamples:\n  " + strings.Join(c.examples, "\n  ")),
			OnUsageError: func(_ *ucli.Context, err error, _ bool) error { return usage.Errorf("%w", err) },
			Action:       func(flags *ucli.Context) error { return action(&call{streams: s, line: l, flags: flags}) },
		})
	}
	return app.Run(l.normalized())
}

func (c command) synopsis() string { return strings.TrimSpace("posetdb " + c.name + " " + c.arguments) }

func (c command) options() []option {
	return append(c.flags[:len(c.flags):len(c.flags)], commonOptions()...)
}

const helpWidth = 92

// wrap breaks the lines of text that are longer than width, at spaces.
func wrap(text string, width int) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		for len(line) > width {
			cut := strings.LastIndexByte(line[:width], ' ')
			if cut <= 0 {
				break
			}
			lines, line = append(lines, line[:cut]), line[cut+1:]
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
