package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"example.com/stoploss/ratebook/intake"
)

// Update reads a file, and replaces it with what change makes of it. No other copy of the
// program, on this computer or another, can write the file in between. For a file that does not
// exist yet, change is given nil. If change gives nil, the file is left alone.
func (h Home) Update(path string, change func(current []byte) ([]byte, error)) error {
	return h.exclusively(func() error {
		unlock, err := lockBeside(path)
		if err != nil {
			return err
		}
		defer unlock()
		current, err := readIfThere(path)
		if err != nil {
			return err
		}
		data, err := change(current)
		if err != nil || data == nil {
			return err
		}
		sweep(filepath.Dir(path))
		return WriteFile(path, data)
	})
}

// ErrDifferent means that a save would replace something other than expected.
var ErrDifferent = errors.New("the file has changed since you opened it")

// readIfThere gives nil for anything but a file, so that WriteFile can say what is wrong.
func readIfThere(path string) ([]byte, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, nil
	}
	data, err := intake.ReadFile(path, intake.MaxDocument)
	if err != nil {
		return nil, fmt.Errorf("%w; the file was not replaced, so choose another name", err)
	}
	return append([]byte{}, data...), nil
}

// CheckWritable returns an error if a file that exists could not be replaced.
func CheckWritable(path string) error {
	info, err := os.Stat(path)
	if err == nil {
		err = checkWritable(path, info)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	return nil
}

// lockBeside locks a hidden file in the same folder, which everyone who shares the folder sees.
// The system frees the lock if the process dies. Where no such file can be made, there is no lock.
func lockBeside(path string) (unlock func(), err error) {
	const (
		mostTries = 1000
		pause     = 10 * time.Millisecond
	)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	id := Digest([]byte(strings.ToLower(filepath.Base(path))))[:10]
	name := filepath.Join(filepath.Dir(path), temporaryPrefix+id+".lock")
	for range mostTries {
		lock, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE, 0o666)
		if errors.Is(err, fs.ErrPermission) {
			lock, err = os.Open(name) // it may be a colleague's
		}
		if err != nil {
			return func() {}, nil
		}
		// The last holder removes the file, so a lock counts only on the one that is there now.
		if tryLock(lock) && isAt(lock, name) {
			return func() { release(lock) }, nil
		}
		lock.Close()
		time.Sleep(pause)
	}
	return nil, fmt.Errorf("another copy of stoploss is still writing %s; try again in a moment",
		path)
}

func isAt(file *os.File, path string) bool {
	held, err := file.Stat()
	there, statErr := os.Stat(path)
	return err == nil && statErr == nil && os.SameFile(held, there)
}

// release removes a lock's file while it is still held. Windows allows that only after it is
// closed, and then only if nobody else has it open, which is just as safe.
func release(lock *os.File) {
	err := os.Remove(lock.Name())
	lock.Close()
	if err != nil && runtime.GOOS == "windows" {
		_ = os.Remove(lock.Name()) // at worst it is left for the next writer
	}
}
