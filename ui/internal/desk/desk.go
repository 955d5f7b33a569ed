// Package desk holds the open quote and the open study: their edits, undo,
// files and drafts, and results that are still being calculated. It draws
// nothing and takes no keys.
package desk

import (
	"os"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/store"
)

// A Finish is the last step of background work. No earlier step may touch the desk.
type Finish func()

// A Config is what a desk needs of the program around it.
type Config struct {
	Home    store.Home
	Now     func() time.Time
	Version string // the program's, for a revision
	// Background runs work on another goroutine, so that the keyboard does not wait.
	// The Finish that work returns, if not nil, then runs on the goroutine that
	// handles keys. If work panics, failed runs in place of the Finish.
	Background func(work func() Finish, failed func(error))
	// Warn tells the user that an edit has been refused.
	Warn func(format string, args ...any)
	// Bookmark returns a function that goes back to the user's current place on
	// the screen, so that undo can show what it changed.
	Bookmark func() (goBack func())
}

// A Desk is all that is open.
type Desk struct {
	Quote *Quote
	Study *Study
	// Folder is where the file dialogs start.
	Folder string

	config   Config
	book     *ratebook.Book
	drafts   *store.Drafts
	draftErr error
}

// New returns a desk with a blank quote, to be rated from a book.
func New(config Config, book *ratebook.Book) *Desk {
	d := &Desk{config: config, book: book, drafts: config.Home.NewDrafts()}
	d.Folder, _ = os.Getwd() // without one, paths are just relative
	d.Quote = newQuote(d, d.Settings().PreparedBy)
	d.Study = newStudy(d)
	return d
}

// Book is the rate book in use.
func (d *Desk) Book() *ratebook.Book { return d.book }

// Now is the time.
func (d *Desk) Now() time.Time { return d.config.Now() }

// UseBook rates from the book in a folder, or with "" the built-in one, and
// remembers the choice. If the book cannot be loaded, nothing changes.
func (d *Desk) UseBook(dir string) error {
	book, err := LoadBook(dir)
	if err != nil {
		return err
	}
	d.book = book
	d.Quote.Reprice()
	d.Remember(func(s *store.Settings) { s.Book = dir })
	return nil
}

// LoadBook loads the book in a folder, or with "" the built-in one.
func LoadBook(dir string) (*ratebook.Book, error) {
	if dir == "" {
		return ratebook.Embedded()
	}
	return ratebook.Load(dir)
}

// Background runs work without making the keyboard wait. If work panics, the user is told.
func (d *Desk) Background(work func() Finish) {
	d.config.Background(work, func(err error) { d.config.Warn("%v", err) })
}

// Settings reads what is remembered between runs.
func (d *Desk) Settings() store.Settings { return d.config.Home.Settings() }

// Remember saves a setting. It ignores a failure, which loses only a convenience.
// Drafts go to the same folder, and a failure to write one is reported.
func (d *Desk) Remember(change func(*store.Settings)) { _ = d.config.Home.Remember(change) }

func (d *Desk) documents() []*Document {
	return []*Document{&d.Quote.Document, &d.Study.Document}
}

// Unsaved gives a document that has changes to lose, or nil.
func (d *Desk) Unsaved() *Document {
	for _, doc := range d.documents() {
		if doc.Changed() {
			return doc
		}
	}
	return nil
}

// Close saves the preparer's name and the drafts for the next run.
func (d *Desk) Close() error {
	d.Quote.RememberName()
	return d.drafts.Close()
}
