package store

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/posetdb/posetdb/internal/shell"
	"github.com/posetdb/posetdb/internal/sqlite"
	"github.com/posetdb/posetdb/internal/usage"
)

// applicationID is "PoDB", in the header of every catalog.
const applicationID = 0x506f4442

// ErrNoCatalog is wrapped by the error for a path where no catalog has been built.
var ErrNoCatalog = errors.New("there is no catalog")

func noCatalog(path string) error {
	return usage.Errorf("%w at %s: build one with\n  %s", ErrNoCatalog, path, shell.Join("posetdb", "build", "--db", path))
}

// openFiles holds the catalogs that this process has open. Closing any
// descriptor of a file drops all of the process's locks on it, so these must
// not be opened again other than through SQLite.
var openFiles struct {
	sync.Mutex
	files []fs.FileInfo
}

// admit checks that path is an empty file or has a catalog's header, before
// SQLite can touch it or leave files beside it. Call release after closing it.
func admit(path string) (release func(), err error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, noCatalog(path)
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, usage.Errorf("%s is a folder, not a catalog: name a file, such as %s", path, filepath.Join(path, "posets.db"))
	case !info.Mode().IsRegular():
		return nil, usage.Errorf("%s is not an ordinary file, so it cannot be a catalog: name another with --db", path)
	}
	openFiles.Lock()
	defer openFiles.Unlock()
	if !slices.ContainsFunc(openFiles.files, func(open fs.FileInfo) bool { return os.SameFile(open, info) }) {
		if err := checkHeader(path); err != nil {
			return nil, err
		}
	}
	openFiles.files = append(openFiles.files, info)
	return sync.OnceFunc(func() {
		openFiles.Lock()
		defer openFiles.Unlock()
		openFiles.files = slices.DeleteFunc(openFiles.files, func(open fs.FileInfo) bool { return open == info })
	}), nil
}

func checkHeader(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	header, err := io.ReadAll(io.LimitReader(file, 100))
	switch {
	case err != nil || len(header) == 0:
		return err
	case !strings.HasPrefix(string(header), "SQLite format 3\x00"):
		return usage.Errorf("%s is not a posetdb catalog, or its header is damaged, and was left as it is: name another file with --db", path)
	case len(header) < 100:
		return damaged(path, errors.New("it is cut short"))
	case binary.BigEndian.Uint32(header[68:]) != applicationID:
		return usage.Errorf("%s is some other SQLite database, not a posetdb catalog, and was left as it is: name another file with --db", path)
	}
	return nil
}

// uriOf returns the URI that opens path in the given mode, "ro" or "rw".
func uriOf(path, mode string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	path = "/" + strings.TrimPrefix(filepath.ToSlash(path), "/") // on Windows, before the drive
	return (&url.URL{Scheme: "file", Path: path, RawQuery: "mode=" + mode}).String()
}

func damaged(path string, cause error) error {
	return fmt.Errorf("the catalog %s is damaged (%w): restore it from a copy, or delete it and build again", path, cause)
}

// explain adds the file's name and the mend to a failure of the file itself.
func explain(path string, err error) error {
	switch sqlite.CodeOf(err) {
	case sqlite.Corrupt, sqlite.NotADatabase:
		return damaged(path, errors.New(err.Error()))
	case sqlite.Busy:
		return fmt.Errorf("the catalog %s stays locked by another program, perhaps a build that is making an index: try again shortly", path)
	case sqlite.Full, sqlite.InputOutput:
		return fmt.Errorf("cannot go on with %s: %v; the disk or the folder for temporary files may be full, or a quota or file-size limit reached. "+
			"Nothing is lost: make room and run the same command again", path, err)
	case sqlite.ReadOnly, sqlite.CannotOpen:
		return fmt.Errorf("cannot write %s (%w), which a build, a saved count or the recovery from a crash needs: "+
			"make the file and its folder writable, or copy it, with any -journal file, to a place that is", path, fs.ErrPermission)
	}
	return err
}
