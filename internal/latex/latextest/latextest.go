// Package latextest compiles LaTeX in tests.
package latextest

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/posetdb/posetdb/internal/testenv"
)

var complaint = regexp.MustCompile(`(?m)^(!|Overfull|Missing character|LaTeX Warning: (Float too large|Label .* multiply)).*(\n.*){0,3}`)

// Compile runs pdflatex on document, beside the named inputs, and returns the
// log. An error, an overfull box, a float too large for the page or a missing
// character fails the test. One run is enough, since a longtable has reached
// its full width by its last rows.
func Compile(t testing.TB, document string, inputs map[string]string) string {
	t.Helper()
	pdflatex := testenv.Need(t, "pdflatex")
	dir := t.ArtifactDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("main.tex", document)
	for name, text := range inputs {
		write(name, text)
	}
	cmd := exec.Command(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main.tex")
	cmd.Dir = dir
	output, runErr := cmd.CombinedOutput()
	log, err := os.ReadFile(filepath.Join(dir, "main.log"))
	if err != nil {
		t.Fatalf("pdflatex left no log: %v\n%s", runErr, output)
	}
	if found := complaint.FindAllString(string(log), 5); found != nil || runErr != nil {
		t.Fatalf("pdflatex complains (exit: %v):\n%s", runErr, strings.Join(found, "\n"))
	}
	return string(log)
}
