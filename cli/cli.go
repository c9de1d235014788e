// Package cli is the posetdb command: its flags, streams, progress and exit codes.
package cli

import (
	"context"
	"fmt"
	"io"

	ucli "github.com/urfave/cli/v2"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/store"
)

const version = "1.0.0"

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
		Name: "posetdb", Description: overview(), CustomAppHelpTemplate: "{{.Description}}",
		Writer: s.stdout, ErrWriter: s.stderr,
		HideHelpCommand: true, HideVersion: true, DisableSliceFlagSeparator: true,
		ExitErrHandler: func(*ucli.Context, error) {},
	}
	for _, c := range commands() {
		app.Commands = append(app.Commands, &ucli.Command{
			Name: c.name, Flags: flagsOf(c.options()), HideHelpCommand: true,
			Description: c.help(), CustomHelpTemplate: "{{.Description}}",
			OnUsageError: func(_ *ucli.Context, err error, _ bool) error { return usage.Errorf("%w", err) },
			Action:       func(flags *ucli.Context) error { return action(&call{streams: s, line: l, flags: flags}) },
		})
	}
	return app.Run(l.normalized())
}

func (c command) options() []option {
	return append(c.flags[:len(c.flags):len(c.flags)], commonOptions()...)
}
