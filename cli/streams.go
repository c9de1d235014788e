package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"
)

type streams struct {
	stdin          io.Reader
	stdout, stderr io.Writer
}

// say writes a line to standard error, whose failure could be reported nowhere.
func (s streams) say(text string) { _, _ = fmt.Fprintln(s.stderr, text) }

// terminalWidth returns the columns of a stream, or 0 if it is no terminal.
func terminalWidth(stream io.Writer) int {
	file, ok := stream.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	width, _, _ := term.GetSize(int(file.Fd()))
	return cmp.Or(max(width, 0), 80)
}

func (s streams) typing() bool {
	file, ok := s.stdin.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
