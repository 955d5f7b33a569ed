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
	// Answered names the lesson questions that have been answered correctly.
	Answered []string `toml:"answered"`
	// Revealed names the questions whose answers were shown before they were answered.
	Revealed []string `toml:"revealed,omitempty"`
	// Tests are the final tests that have been started, oldest first.
	Tests []Test `toml:"test,omitempty"`
	// Layouts are those of claims reports, the most recently used first.
	Layouts []Layout `toml:"layout,omitempty"`
}

// A Test is a student's first tries at one final test.
type Test struct {
	Number int `toml:"number"`
	// Book is the rate book's fingerprint, since another book gives other questions.
	Book     string   `toml:"book"`
	Date     string   `toml:"date"` // of the latest answer
	Outcomes []string `toml:"outcomes"`
}

// A Layout is what the user has said about the columns of one kind of report.
type Layout struct {
	Key     string       `toml:"key"`
	Units   string       `toml:"units,omitempty"`
	Columns []ColumnRole `toml:"columns,inline"`
}

// A ColumnRole is the role that the user gave a column.
type ColumnRole struct {
	Key  string `toml:"key"`
	Role string `toml:"role"`
}

// SetLayout replaces the layout with the same key. A layout that says nothing is not kept.
func (s *Settings) SetLayout(layout Layout) {
	const most = 100
	s.Layouts = slices.DeleteFunc(s.Layouts, func(l Layout) bool { return l.Key == layout.Key })
	if layout.Units != "" || layout.Columns != nil {
		s.Layouts = slices.Insert(s.Layouts, 0, layout)
	}
	s.Layouts = s.Layouts[:min(len(s.Layouts), most)]
}

const (
	settingsFile   = "settings.toml"
	settingsFormat = 1
)

// Settings reads the settings. They are only a convenience, so a missing or damaged
// file gives empty settings and no error.
func (h Home) Settings() Settings {
	data, err := intake.ReadFile(h.path(settingsFile), intake.MaxDocument)
	if err != nil {
		return Settings{}
	}
	var s Settings
	if err := toml.Unmarshal(data, &s); err != nil {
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
		s.Format = settingsFormat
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
	others := slices.DeleteFunc(s.Recent, func(p string) bool { return p == path })
	s.Recent = slices.Insert(others, 0, path)
	s.Recent = s.Recent[:min(len(s.Recent), most)]
}

// exclusively runs work under a lock that all copies of the program share. If the lock
// cannot be had within two seconds, work runs anyway, since a save matters more.
func (h Home) exclusively(work func() error) error {
	const (
		mostTries = 200
		pause     = 10 * time.Millisecond
	)
	if lock, err := openLock(h.path("write.lock")); err == nil {
		defer lock.Close()
		for tries := 0; !tryLock(lock) && tries < mostTries; tries++ {
			time.Sleep(pause)
		}
	}
	return work()
}

func openLock(path string) (*os.File, error) {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		const format = "cannot create the folder %s: %w; set STOPLOSS_HOME to another folder"
		return nil, fmt.Errorf(format, folder, errors.Unwrap(err))
	}
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
}

// Digest identifies a file's content, to tell later whether it has changed.
func Digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// KeepReport writes the report of a fault in the program, and gives its path.
func (h Home) KeepReport(report string, now time.Time) (string, error) {
	path := h.path("fault-" + now.Format("2006-01-02-150405") + ".txt")
	return path, h.exclusively(func() error { return WriteFile(path, []byte(report)) })
}
