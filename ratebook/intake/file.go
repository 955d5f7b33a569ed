package intake

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// The most bytes that a file may hold.
const (
	MaxDocument = 4 << 20
	MaxTable    = 256 << 20
)

// ReadFile reads a file of at most limit bytes.
func ReadFile(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, notFound(path)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	defer file.Close()
	return ReadAll(path, file, limit)
}

// notFound is the error for a path with no file. It wraps fs.ErrNotExist.
type notFound string

func (path notFound) Error() string {
	return fmt.Sprintf("there is no file %s; check the name and the folder", string(path))
}

func (notFound) Unwrap() error { return fs.ErrNotExist }

// ReadAll reads a stream of at most limit bytes.
func ReadAll(name string, stream io.Reader, limit int) ([]byte, error) {
	tooLarge := fmt.Errorf("%s is larger than the limit of %d MB; "+
		"check that it is the right file, or split it", name, limit>>20)
	var data bytes.Buffer
	if file, ok := stream.(fs.File); ok {
		switch info, err := file.Stat(); {
		case err != nil: // the size is unknown, so the limit is checked after reading
		case info.IsDir():
			return nil, fmt.Errorf("%s is a folder; name a file in it", name)
		case info.Size() > int64(limit):
			return nil, tooLarge
		default:
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := data.ReadFrom(io.LimitReader(stream, int64(limit)+1)); err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", name, err)
	}
	if data.Len() > limit {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}
