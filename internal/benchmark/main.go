//go:build unix

// Command benchmark measures posetdb against its targets, and prints the tables
// of docs/performance.md. Run it from the repository, on an idle machine that
// has nauty and sqlite3:
//
//	go run ./internal/benchmark [-runs 3] [-dir FOLDER] [GROUP...]
//
// With no group named it runs them all, which needs about 12 GB in the folder.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

var groups = []struct {
	name string
	run  func(*bench)
}{
	{"list", (*bench).listing}, {"build", (*bench).building}, {"query", (*bench).querying},
	{"generate", (*bench).generating}, {"eleven", (*bench).sizeEleven},
}

func main() {
	log.SetFlags(0)
	runs := flag.Int("runs", 3, "how often to run each side of a ratio; the median counts")
	parent := flag.String("dir", "", "where to put the catalogs (default: the folder for temporary files)")
	flag.Parse()
	if err := run(*parent, max(*runs, 1), flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func run(parent string, runs int, wanted []string) error {
	var names []string
	for _, group := range groups {
		names = append(names, group.name)
	}
	for _, name := range wanted {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no group %q: name some of %v", name, names)
		}
	}
	dir, err := os.MkdirTemp(parent, "posetdb-benchmark")
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // what stays is in a folder meant for that
	if out, err := exec.Command("go", "build", "-o", dir, "github.com/posetdb/posetdb/cli/posetdb").CombinedOutput(); err != nil {
		return fmt.Errorf("building posetdb: %w\n%s", err, out)
	}
	b := &bench{dir: dir, runs: runs}
	fmt.Println("| Measure | Figures | Result | At most | |\n| --- | --- | --- | --- | --- |")
	for _, group := range groups {
		if len(wanted) == 0 || slices.Contains(wanted, group.name) {
			group.run(b)
		}
	}
	return b.err
}
