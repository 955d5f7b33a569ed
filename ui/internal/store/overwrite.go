package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// If a new file cannot be given the old file's owner or permissions, the old file is
// overwritten in place. That can stop halfway, so a complete copy of the new content,
// called the spare, is written first.

// An unfinishedError means that a file may be half written, and its spare has been kept.
type unfinishedError struct {
	path, spare string
	err         error
}

func (e *unfinishedError) Error() string {
	return fmt.Sprintf("cannot finish writing %s: %v; the file may be damaged, "+
		"so use the complete new copy in %s", e.path, cause(e.err), e.spare)
}

// spareName gives acme.toml a name like acme.spare-K3F9Q2.toml, which still opens.
func spareName(path string) string {
	const longestStem = 50 // characters, so that the name stays within 255 bytes
	ending := filepath.Ext(path)
	stem := []rune(strings.TrimSuffix(filepath.Base(path), ending))
	return string(stem[:min(len(stem), longestStem)]) + ".spare-" + rand.Text()[:6] + ending
}

// overwriteWithDistantSpare is for a folder in which no file can be created. The spare
// goes in the user's Home, or else in the system's temporary folder.
func overwriteWithDistantSpare(path string, data []byte) error {
	for _, folder := range []string{DefaultHome().path("spares"), os.TempDir()} {
		spare := filepath.Join(folder, spareName(path))
		if writeSpare(spare, data) == nil {
			return overwrite(path, data, spare)
		}
	}
	return errors.New("there is nowhere to keep a spare copy while the file is written")
}

func writeSpare(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := create(path, 0o600)
	if err != nil {
		return err
	}
	if err := fill(file, data); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

// overwrite writes into the old file, and removes the spare only once that has worked.
func overwrite(path string, data []byte, spare string) error {
	if err := writeInPlace(path, data); err != nil {
		return &unfinishedError{path, spare, err}
	}
	_ = os.Remove(spare) // the file is whole, so at worst a copy is left over
	return nil
}

// writeInPlace makes the file grow first, so that a full disk leaves it as it was.
func writeInPlace(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	old, err := file.Stat()
	if err != nil {
		return err
	}
	kept := min(old.Size(), int64(len(data)))
	if _, err := file.WriteAt(data[kept:], kept); err != nil {
		return errors.Join(err, file.Truncate(old.Size()))
	}
	if _, err := file.WriteAt(data[:kept], 0); err != nil {
		return err
	}
	return errors.Join(file.Truncate(int64(len(data))), file.Sync())
}
