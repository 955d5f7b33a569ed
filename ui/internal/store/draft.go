package store

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/stoploss/ratebook/intake"
	"github.com/pelletier/go-toml/v2"
)

const draftFormat = 1

// largestDraft leaves room for a whole document in which every character is escaped.
const largestDraft = 3 * intake.MaxDocument

// A Kind is what a draft is a draft of.
type Kind string

// The kinds of document.
const (
	Quote Kind = "quote"
	Study Kind = "study"
)

// A Draft is unsaved work, and where it belongs.
type Draft struct {
	Format  int    `toml:"format"`
	Kind    Kind   `toml:"kind"`
	Title   string `toml:"title"`
	Path    string `toml:"path"` // the file being edited, if any
	Seen    string `toml:"seen"` // that file's digest when it was read
	Content string `toml:"content,multiline"`

	Written time.Time `toml:"-"`
	file    string
}

// Discard deletes a draft that an earlier run left.
func (d Draft) Discard() error { return remove(d.file) }

// Drafts keeps the drafts of one running copy of the program. Each copy has its own
// files and holds a lock while it runs, so a draft without a held lock is abandoned.
type Drafts struct {
	home Home
	id   string

	mutex   sync.Mutex // guards pending
	pending map[Kind]*Draft

	writing sync.Mutex // guards the files and lock
	lock    *os.File
}

// NewDrafts touches nothing on disk until there is a draft.
func (h Home) NewDrafts() *Drafts {
	return &Drafts{home: h, id: rand.Text()[:12], pending: map[Kind]*Draft{}}
}

func (d *Drafts) path(id, suffix string) string { return d.home.path("drafts", id+"."+suffix) }

// Put sets what the next Flush writes for a kind; nil removes its draft. It
// never waits for the disk.
func (d *Drafts) Put(kind Kind, draft *Draft) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.pending[kind] = draft
}

// Flush writes the latest drafts. It may be called from any goroutine.
func (d *Drafts) Flush() error {
	d.writing.Lock()
	defer d.writing.Unlock()
	d.mutex.Lock()
	pending := d.pending
	d.pending = map[Kind]*Draft{}
	d.mutex.Unlock()

	var errs []error
	for kind, draft := range pending {
		if err := d.write(kind, draft); err != nil {
			errs = append(errs, err)
			d.requeue(kind, draft)
		}
	}
	return errors.Join(errs...)
}

// requeue has the next Flush try a draft again, unless a newer one has been put since.
func (d *Drafts) requeue(kind Kind, draft *Draft) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if _, newer := d.pending[kind]; !newer {
		d.pending[kind] = draft
	}
}

// write saves a draft, or removes its file if the draft is nil. The first save takes the lock.
func (d *Drafts) write(kind Kind, draft *Draft) error {
	path := d.path(d.id, string(kind)+".toml")
	if draft == nil && d.lock == nil {
		return nil
	}
	if draft == nil {
		return remove(path)
	}
	if d.lock == nil {
		lock, err := openLock(d.path(d.id, "lock"))
		if err != nil {
			return err
		}
		tryLock(lock) // the name is new, so nobody else has it
		d.lock = lock
	}
	draft.Format = draftFormat
	draft.Kind = kind
	data, err := toml.Marshal(draft)
	if err != nil {
		return err
	}
	return WriteFile(path, data)
}

// Close flushes, and leaves any drafts for the next run to offer.
func (d *Drafts) Close() error {
	err := d.Flush()
	d.writing.Lock()
	defer d.writing.Unlock()
	if d.lock != nil {
		err = errors.Join(err, d.lock.Close(), remove(d.lock.Name()))
		d.lock = nil
	}
	return err
}

// Abandoned lists the drafts of copies that are no longer running, newest
// first. One that cannot be read is left on disk untouched.
func (d *Drafts) Abandoned() []Draft {
	entries, _ := os.ReadDir(d.home.path("drafts")) // no folder, no drafts
	var drafts []Draft
	for _, entry := range entries {
		id, _, _ := strings.Cut(entry.Name(), ".")
		isAnothersDraft := filepath.Ext(entry.Name()) == ".toml" && id != d.id
		if !isAnothersDraft || d.running(id) {
			continue
		}
		if draft, ok := d.read(entry); ok {
			drafts = append(drafts, draft)
		}
	}
	slices.SortFunc(drafts, func(a, b Draft) int { return b.Written.Compare(a.Written) })
	return drafts
}

// read loads a draft. It returns false if the file is unreadable or has another format.
func (d *Drafts) read(entry fs.DirEntry) (Draft, bool) {
	draft := Draft{file: d.home.path("drafts", entry.Name())}
	data, err := intake.ReadFile(draft.file, largestDraft)
	if err != nil {
		return Draft{}, false
	}
	info, err := entry.Info()
	if err != nil {
		return Draft{}, false
	}
	if toml.Unmarshal(data, &draft) != nil || draft.Format != draftFormat {
		return Draft{}, false
	}
	draft.Written = info.ModTime()
	return draft, true
}

// running tells whether a copy of the program still holds its lock. If the copy
// has ended, running removes the lock file.
func (d *Drafts) running(id string) bool {
	lock, err := os.OpenFile(d.path(id, "lock"), os.O_RDWR, 0)
	if err != nil {
		return false
	}
	free := tryLock(lock)
	lock.Close()
	if free {
		os.Remove(lock.Name())
	}
	return !free
}

// remove deletes a file. A file that is already gone is not an error.
func remove(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
