package cli

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts the test binary on the PATH as posetdb.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"posetdb": func() { os.Exit(Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }})
}

func exitCodeOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// exits CODE ARGUMENTS... runs posetdb, and wants that exit code.
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			if got := strconv.Itoa(exitCodeOf(ts.Exec("posetdb", args[1:]...))); got != args[0] {
				ts.Fatalf("the exit code is %s, want %s", got, args[0])
			}
		},
	}})
}

func ExampleRun() {
	Run([]string{"ideals", "boolean(3)", "--count"}, os.Stdin, os.Stdout, os.Stderr)
	// Output: 20
}
