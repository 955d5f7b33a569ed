// Package store keeps things on disk without losing them: atomic writes,
// drafts, and what the program remembers between runs.
package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteFile replaces a file whole or not at all.
func WriteFile(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Write replaces a file with what fill writes, whole or not at all: it fills a
// file beside it, syncs that, and renames it into place. A link is followed and
// the file's permissions are kept.
func Write(path string, fill func(io.Writer) error) error {
	err := replace(path, fill)
	if err == nil {
		return nil
	}
	// The temporary file's name would only puzzle the reader.
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s: there is no folder %s; choose another", path, filepath.Dir(path))
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	default:
		return err
	}
	return fmt.Errorf("cannot write %s: %w; choose another name or folder", path, err)
}

func replace(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case err != nil:
		old = nil
	case old.IsDir():
		return &fs.PathError{Err: errors.New("it is a folder")}
	case !old.Mode().IsRegular():
		return writeDevice(path, fill)
	case old.Mode().Perm()&0o200 == 0:
		return &fs.PathError{Err: errors.New("it is read-only")}
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := filepath.Join(filepath.Dir(path), ".stoploss-"+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	defer file.Close()
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some network drives have no modes
	}
	if err := fill(file); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// writeDevice is for pipes and the like, which a rename would destroy.
func writeDevice(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(fill(file), file.Close())
}

// SameFile tells whether two paths lead to one existing file.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
