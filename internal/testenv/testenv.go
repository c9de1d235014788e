// Package testenv finds the outside programs that some tests compare with or drive.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of the first of the named programs that is installed.
// Without one it skips the test, or fails it when CI is set.
func Need(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed, and CI must run this test", names[0])
	}
	t.Skipf("%s is not installed", names[0])
	return ""
}
