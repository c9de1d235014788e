package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/peterh/liner"

	"github.com/posetdb/posetdb/internal/atomicfile"
	"github.com/posetdb/posetdb/internal/sqltext"
	"github.com/posetdb/posetdb/query"
)

const promptHelp = "End a query with a semicolon. Tab completes names, Ctrl-C stops a query, and Ctrl-D or .quit leaves."

// prompt reads queries from the terminal until the user leaves.
func (c *call) prompt(ask func(context.Context, string) error) error {
	editor := liner.NewLiner()
	defer func() { _ = editor.Close() }() // nothing can be done for a terminal that will not be reset
	editor.SetCtrlCAborts(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(completeSQL)
	loadHistory(editor)
	defer saveHistory(editor)
	c.note(promptHelp)
	for pending := ""; c.ctx.Err() == nil; {
		line, err := editor.Prompt(map[bool]string{true: "posetdb> ", false: "     ... "}[pending == ""])
		switch word := strings.Trim(line, " ;"); {
		case errors.Is(err, liner.ErrPromptAborted):
			pending = ""
		case errors.Is(err, io.EOF) || pending == "" && slices.Contains([]string{".quit", ".exit", "quit", "exit", `\q`}, word):
			return nil
		case err != nil:
			return err
		case pending == "" && (word == "help" || strings.HasPrefix(word, ".")):
			c.say(promptHelp + "\nThe tables are " + strings.Join(query.TableNames(), ", ") + ".")
		case sqltext.Complete(pending + line):
			for _, statement := range sqltext.Statements(pending + line) {
				editor.AppendHistory(strings.ReplaceAll(statement, "\n", " ") + ";")
				if !c.askAtPrompt(ask, statement) {
					break
				}
			}
			pending = ""
		case len(sqltext.Statements(pending+line)) > 0:
			pending += line + "\n"
		}
	}
	return c.ctx.Err()
}

// askAtPrompt runs one statement, which Ctrl-C stops without ending the prompt.
func (c *call) askAtPrompt(ask func(context.Context, string) error, statement string) (ok bool) {
	ctx, cancel := context.WithCancel(c.ctx)
	defer cancel()
	c.interrupts.diverted.Store(&cancel)
	defer c.interrupts.diverted.Store(nil)
	err := ask(ctx, statement)
	if ctx.Err() != nil {
		c.say("\ninterrupted")
	} else if err != nil {
		c.say("error: " + err.Error())
	}
	return err == nil
}

// completeSQL completes the name before the cursor, which is counted in characters.
func completeSQL(line string, cursor int) (head string, completions []string, tail string) {
	characters := []rune(line)
	head, word := cutLastName(string(characters[:cursor]))
	names := slices.Concat(columnNames(), query.TableNames(), strings.Fields("select from where group order limit join having distinct between count"))
	for _, f := range query.Functions() {
		names = append(names, f.Name+"(")
	}
	return head, withPrefix(names, strings.ToLower(word)), string(characters[cursor:])
}

func historyPath() string {
	folder, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "posetdb", "history")
}

// The history is a convenience, so its errors are passed over.

func loadHistory(editor *liner.State) {
	if text, err := os.ReadFile(historyPath()); err == nil {
		_, _ = editor.ReadHistory(strings.NewReader(string(text)))
	}
}

func saveHistory(editor *liner.State) {
	path := historyPath()
	if path == "" || os.MkdirAll(filepath.Dir(path), 0o700) != nil {
		return
	}
	if file, err := atomicfile.Create(path); err == nil {
		defer file.Abort()
		if _, err := editor.WriteHistory(file); err == nil {
			_ = file.Commit()
		}
	}
}
