// Package store keeps things on disk without losing them: atomic writes,
// drafts, and what the program remembers between runs.
package store

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// ErrNoFolder means that a file's folder would have to be made first.
var ErrNoFolder = errors.New("there is no folder")

// WriteFile replaces a file whole or not at all: it fills a file beside it,
// syncs that, and renames it into place. A link is followed. The file keeps its
// owner, group and mode, and is left alone if the user may not write to it.
func WriteFile(path string, data []byte) error {
	err := replace(path, data)
	if err == nil {
		return nil
	}
	if _, ok := errors.AsType[*unfinishedError](err); ok {
		return err
	}
	if errors.Is(err, fs.ErrNotExist) {
		const format = "cannot write %s: %w %s; create that folder, or choose another"
		return fmt.Errorf(format, path, ErrNoFolder, filepath.Dir(path))
	}
	return fmt.Errorf("cannot write %s: %w; choose another name or folder", path, cause(err))
}

// cause leaves out the temporary file's name, which would only puzzle the reader.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}

func replace(path string, data []byte) error {
	old, err := os.Stat(path)
	switch {
	case err != nil:
		old = nil
	case old.IsDir():
		return errors.New("it is a folder")
	case !old.Mode().IsRegular(): // a pipe or the like, which a rename would destroy
		return os.WriteFile(path, data, 0)
	default:
		if err := checkWritable(path, old); err != nil {
			return err
		}
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	name := filepath.Join(filepath.Dir(path), temporaryPrefix+rand.Text()[:10]+temporarySuffix)
	temporary, err := create(name, 0o666)
	if errors.Is(err, fs.ErrPermission) && old != nil {
		// The user may write to the file, but not to its folder.
		return overwriteWithDistantSpare(path, data)
	}
	if err != nil {
		return err
	}
	defer os.Remove(name)
	canReplace := old == nil || copyPermissions(temporary, path, old)
	if err := fill(temporary, data); err != nil {
		return err
	}
	if canReplace {
		return rename(name, path)
	}
	// With a spare's name, the copy is easy to find after a crash, and sweep never removes it.
	spare := filepath.Join(filepath.Dir(path), spareName(path))
	if err := rename(name, spare); err != nil {
		return err
	}
	return overwrite(path, data, spare)
}

func create(path string, mode fs.FileMode) (*os.File, error) {
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
}

// checkWritable tries opening the file to write, since a rename would replace even a
// protected file: it needs only permission on the folder.
func checkWritable(path string, old fs.FileInfo) error {
	if old.Mode().Perm()&0o222 == 0 {
		return errors.New("it is read-only")
	}
	return retryWhileHeld(func() error {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return file.Close()
	})
}

// fill writes a new file, reads it back, and closes it.
func fill(file *os.File, data []byte) (err error) {
	defer func() { err = errors.Join(err, file.Close()) }()
	if _, err := file.Write(data); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	readBack, err := io.ReadAll(io.NewSectionReader(file, 0, int64(len(data))+1))
	if err != nil {
		return err
	}
	if !bytes.Equal(readBack, data) {
		return errors.New("the drive did not keep what was written")
	}
	return nil
}

// retryWhileHeld tries again for a second while another program holds the file, as
// virus scanners and sync clients do on Windows.
func retryWhileHeld(try func() error) error { return retry(try, isHeld, 50*time.Millisecond) }

// retry calls try until it succeeds, fails with a lasting error, or has had 20 tries.
func retry(try func() error, isTemporary func(error) bool, pause time.Duration) error {
	const mostTries = 20
	for tries := 1; ; tries++ {
		err := try()
		if err == nil || tries == mostTries {
			return err
		}
		if !isTemporary(err) {
			return err
		}
		time.Sleep(pause)
	}
}

const (
	temporaryPrefix = ".stoploss-"
	temporarySuffix = ".tmp"
)

func isTemporaryFile(name string) bool {
	return strings.HasPrefix(name, temporaryPrefix) && strings.HasSuffix(name, temporarySuffix)
}

// sweep removes the temporary files that a kill or a power failure left in a folder.
func sweep(folder string) {
	entries, _ := os.ReadDir(folder) // failing to tidy up does no harm
	for _, entry := range entries {
		if !isTemporaryFile(entry.Name()) {
			continue
		}
		// A newer file may belong to someone else's save in progress.
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
			os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// SameFile tells whether two paths lead to one existing file.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
