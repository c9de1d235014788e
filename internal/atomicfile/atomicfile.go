// Package atomicfile writes a file that appears whole or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// A File gathers what is written in a temporary file beside its target.
type File struct {
	file   *os.File
	path   string // as the user wrote it
	target string // what Commit replaces; "" when the writes go straight to path
	done   bool
}

// Create starts a file that Commit will put at path. A file already there keeps
// its permissions, and a symbolic link keeps pointing at it. A device, a pipe or
// an open descriptor such as /dev/stdout cannot be replaced, and is written directly.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := f.open(); err != nil {
		return nil, f.wrap("create", err)
	}
	return f, nil
}

func (f *File) open() error {
	existing, err := os.Stat(f.path)
	if err != nil && (f.path == "" || !errors.Is(err, fs.ErrNotExist)) {
		return err
	}
	if existing != nil && existing.IsDir() {
		return syscall.EISDIR
	}
	target, isDescriptor, err := resolve(f.path)
	if err != nil {
		return err
	}
	if isDescriptor || existing != nil && !existing.Mode().IsRegular() {
		// Appending keeps what the shell has already put in a redirected file.
		f.file, err = os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
		return err
	}
	f.target = target
	if existing == nil {
		return f.createTemporary(0o666)
	}
	// Renaming would get past a file's write protection, which should hold.
	probe, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if err := probe.Close(); err != nil {
		return err
	}
	if err := f.createTemporary(existing.Mode().Perm()); err != nil {
		return err
	}
	// This undoes the umask. Where it fails, the file system has no permissions to keep.
	_ = f.file.Chmod(existing.Mode().Perm())
	return nil
}

// createTemporary avoids os.CreateTemp, whose files only their owner can read.
func (f *File) createTemporary(perm fs.FileMode) (err error) {
	name := filepath.Join(filepath.Dir(f.target), ".posetdb-"+rand.Text()[:12]+".tmp")
	f.file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	return err
}

// resolve follows symbolic links, also to a file that does not exist yet, and
// stops at a name for an open file descriptor.
func resolve(path string) (target string, isDescriptor bool, err error) {
	const maxLinks = 255
	for range maxLinks {
		dir, name := filepath.Split(path)
		if dir, err = filepath.EvalSymlinks(dir + "."); err != nil {
			return "", false, err
		}
		path = filepath.Join(dir, name)
		if inProc, _ := filepath.Match("/proc/*/fd", dir); inProc || dir == "/dev/fd" {
			return path, true, nil
		}
		link, err := os.Readlink(path)
		if err != nil {
			return path, false, nil
		}
		if path = link; !filepath.IsAbs(link) {
			// Join would cancel a ".." against a folder that is itself a link.
			path = dir + string(filepath.Separator) + link
		}
	}
	return "", false, syscall.ELOOP
}

// Write adds p to the file.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.wrap("write", err)
}

// Commit puts the file in place. If it fails, the target is as it was.
func (f *File) Commit() error {
	if f.done {
		return f.wrap("write", fs.ErrClosed)
	}
	if f.target == "" {
		f.done = true
		return f.wrap("write", f.file.Close())
	}
	defer f.Abort()
	if err := f.file.Sync(); err != nil {
		return f.wrap("write", err)
	}
	if err := f.file.Close(); err != nil {
		return f.wrap("write", err)
	}
	if err := os.Rename(f.file.Name(), f.target); err != nil {
		return f.wrap("replace", err)
	}
	f.done = true
	return nil
}

// Abort discards the file and leaves the target as it was. After Commit it does
// nothing, so it can be deferred.
func (f *File) Abort() {
	if f.done {
		return
	}
	f.done = true
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}

// wrap makes an error speak of the user's path rather than the temporary one.
func (f *File) wrap(op string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: op, Path: f.path, Err: err}
}
