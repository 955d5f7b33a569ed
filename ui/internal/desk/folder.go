package desk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/record"
	"example.com/stoploss/worksheet/riskfile"
)

// A Scan goes through the quotes in a folder and its subfolders, a few hundred at a time, so
// that its caller can show progress or stop. It is not safe for use by two goroutines at once.
type Scan struct {
	root    string
	today   time.Time
	folders []string // still to be listed
	files   []string // still to be read
	// Found counts the files that have been found so far, and Read those that have been read.
	Found, Read int
}

// A Finding is a quote's listing, or else the reason that its file or folder could not be read.
type Finding struct {
	record.Listing
	Err error
}

// NewScan starts at a folder. The listings' file names are relative to it.
func NewScan(folder string, today time.Time) *Scan {
	return &Scan{root: folder, today: today, folders: []string{"."}}
}

// Done tells whether everything has been read.
func (s *Scan) Done() bool { return len(s.folders)+len(s.files) == 0 }

// Next reads some more files, on all the cores.
func (s *Scan) Next() (found []Finding) {
	const atOnce = 400
	for listed := 0; len(s.folders) > 0 && listed < atOnce; listed++ {
		found = append(found, s.listFolder()...)
	}
	names := s.files[:min(len(s.files), atOnce)]
	s.files = s.files[len(names):]
	s.Read += len(names)

	read := make([]Finding, len(names))
	cores := runtime.GOMAXPROCS(0)
	var running sync.WaitGroup
	for core := range cores {
		running.Go(func() {
			for i := core; i < len(names); i += cores {
				read[i] = s.read(names[i])
			}
		})
	}
	running.Wait()
	return append(found, slices.DeleteFunc(read, func(f Finding) bool { return f.File == "" })...)
}

// listFolder does not follow a link to a folder, since that could lead in a circle.
func (s *Scan) listFolder() []Finding {
	folder := s.folders[0]
	s.folders = s.folders[1:]
	entries, err := os.ReadDir(filepath.Join(s.root, folder))
	if err != nil {
		err = fmt.Errorf("the folder %s cannot be read: %w", filepath.Join(s.root, folder),
			errors.Unwrap(err))
		return []Finding{{Listing: record.Listing{File: folder}, Err: err}}
	}
	for _, entry := range entries {
		name := filepath.Join(folder, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			s.folders = append(s.folders, name)
		case mayBeQuote(entry):
			s.files = append(s.files, name)
			s.Found++
		}
	}
	return nil
}

func mayBeQuote(entry fs.DirEntry) bool {
	name := strings.ToLower(entry.Name())
	isOfBook := name == "book.toml" || name == "assumptions.toml"
	return filepath.Ext(name) == ".toml" && !isOfBook && entry.Type()&^fs.ModeSymlink == 0
}

// read gives the zero Finding for a study or a cover.
func (s *Scan) read(name string) Finding {
	data, err := intake.ReadFile(filepath.Join(s.root, name), intake.MaxDocument)
	name = filepath.ToSlash(name)
	var listing record.Listing
	if err == nil {
		listing, err = record.List(name, data, s.today)
	}
	if err == nil {
		return Finding{Listing: listing}
	}
	root, _ := intake.ParseDocument(name, data)
	if riskfile.IsStudy(root) || root.Get("cover") != nil {
		return Finding{}
	}
	return Finding{Listing: record.Listing{File: name}, Err: err}
}
