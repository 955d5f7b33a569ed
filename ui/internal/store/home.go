package store

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"example.com/stoploss/ratebook/intake"
	"github.com/pelletier/go-toml/v2"
)

// A Home is the folder of a user's drafts and settings.
type Home string

// DefaultHome is $STOPLOSS_HOME, or stoploss in the user's settings folder.
func DefaultHome() Home {
	if dir := os.Getenv("STOPLOSS_HOME"); dir != "" {
		return Home(dir)
	}
	dir, err := os.UserConfigDir()
	if err != nil {
		dir = os.TempDir()
	}
	return Home(filepath.Join(dir, "stoploss"))
}

func (h Home) path(names ...string) string {
	return filepath.Join(string(h), filepath.Join(names...))
}

// Settings are what is remembered between runs.
type Settings struct {
	Format     int      `toml:"format"`
	PreparedBy string   `toml:"prepared_by"`
	Book       string   `toml:"book"` // a folder, or "" for the built-in book
	Recent     []string `toml:"recent,multiline"`
	// Answered names the lesson questions that have been answered rightly.
	Answered []string `toml:"answered"`
}

const settingsFile = "settings.toml"

// Settings reads the settings. They are a convenience, so damage only empties them.
func (h Home) Settings() Settings {
	var s Settings
	if data, err := intake.ReadFile(h.path(settingsFile), intake.MaxDocument); err != nil ||
		toml.Unmarshal(data, &s) != nil {
		return Settings{}
	}
	return s
}

// Remember changes the settings as they are now on disk, so that two running
// copies keep each other's changes.
func (h Home) Remember(change func(*Settings)) error {
	return h.exclusively(func() error {
		s := h.Settings()
		change(&s)
		s.Format = 1
		data, err := toml.Marshal(s)
		if err != nil {
			return err
		}
		return WriteFile(h.path(settingsFile), data)
	})
}

// AddRecent puts a file at the head of the recent ones.
func (s *Settings) AddRecent(path string) {
	const most = 200
	s.Recent = slices.Insert(slices.DeleteFunc(s.Recent, func(p string) bool { return p == path }), 0, path)
	s.Recent = s.Recent[:min(len(s.Recent), most)]
}

// exclusively runs work while no other copy does. Without a lock to be had in
// good time it runs it anyway: a save matters more.
func (h Home) exclusively(work func() error) error {
	if lock, err := openLock(h.path("write.lock")); err == nil {
		defer lock.Close()
		for tries := 0; !tryLock(lock) && tries < 200; tries++ {
			time.Sleep(10 * time.Millisecond)
		}
	}
	return work()
}

func openLock(path string) (*os.File, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, fmt.Errorf("cannot make the folder %s: %w; set STOPLOSS_HOME to another", filepath.Dir(path),
			errors.Unwrap(err))
	}
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
}

// Digest identifies a file's content, to tell later whether it has changed.
func Digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// ErrDifferent means that a save would replace something other than expected.
var ErrDifferent = errors.New("the file is not as it was last seen")

// Save writes a file if there is none, or if it still has the digest seen.
func (h Home) Save(path string, data []byte, seen string) error {
	return h.exclusively(func() error {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			if now, err := intake.ReadFile(path, intake.MaxDocument); err != nil || Digest(now) != seen {
				return ErrDifferent
			}
		}
		sweep(filepath.Dir(path))
		return WriteFile(path, data)
	})
}

// KeepReport writes the report of a fault in the program, and gives its path.
func (h Home) KeepReport(report string, now time.Time) (string, error) {
	path := h.path("fault-" + now.Format("2006-01-02-150405") + ".txt")
	return path, h.exclusively(func() error { return WriteFile(path, []byte(report)) })
}
