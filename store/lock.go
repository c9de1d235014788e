package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/posetdb/posetdb/internal/usage"
)

func lockName(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return path + ".lock"
}

func running(path string) error {
	return fmt.Errorf("another build or merge is already running on %s: wait for it to end, or name another file with --db", path)
}

// CheckIdle returns an error if a Writer is open on the catalog at path. Unlike
// reading the catalog, it never waits for that Writer.
func CheckIdle(path string) error {
	file := flock.New(lockName(path), flock.SetFlag(os.O_RDONLY))
	// If the lock cannot be tried, OpenWriter finds out why.
	if locked, err := file.TryRLock(); err == nil && !locked {
		return running(path)
	}
	return file.Unlock()
}

// lock claims the right to grow the catalog at path. The system holds the lock
// for the process, so the file that a dead process leaves blocks nothing.
func lock(path string) (unlock func(), err error) {
	name := lockName(path)
	for {
		file := flock.New(name, flock.SetPermissions(0o666))
		switch locked, err := file.TryLock(); {
		case errors.Is(err, fs.ErrNotExist):
			return nil, usage.Errorf("the folder of %s does not exist: create it, or name another file with --db", path)
		case err != nil:
			return nil, fmt.Errorf("cannot write in the folder of %s (%w): make it writable, or name another file with --db", path, err)
		case !locked:
			return nil, running(path)
		}
		// The last holder may have removed the file after this process opened it.
		held, _ := file.Stat()
		if current, err := os.Stat(name); held == nil || err == nil && os.SameFile(held, current) {
			return func() {
				// Windows removes no open file, and elsewhere it must go while it is locked.
				removed := os.Remove(name) == nil
				if file.Unlock() == nil && !removed {
					_ = os.Remove(name) // if it stays, it blocks nothing
				}
			}, nil
		}
		if err := file.Unlock(); err != nil {
			return nil, err
		}
	}
}
