package app

import (
	"os"
	"path/filepath"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/store"
)

// loadFirstBook loads the book named at the start, else the one remembered,
// else the built-in one. A remembered book that has gone is trouble to report,
// but no reason not to start.
func (m *model) loadFirstBook(named, remembered string) (trouble, err error) {
	if named != "" {
		m.book, err = ratebook.Load(named)
		return nil, err
	}
	if remembered != "" {
		if m.book, trouble = ratebook.Load(remembered); trouble == nil {
			return nil, nil
		}
	}
	m.book, err = ratebook.Embedded()
	return trouble, err
}

func (m *model) switchBook() {
	use := func(dir string, book *ratebook.Book, err error) {
		if err != nil {
			m.fail("The book was not changed", err)
			return
		}
		m.book = book
		m.quote.reprice()
		m.remember(func(s *store.Settings) { s.Book = dir })
		m.say("Now rating from %s (%s). The choice is remembered.", book.Name(), book.Fingerprint())
	}
	m.browse(&picker{
		title: "Switch rate book",
		first: []item{{label: "The built-in illustrative book", run: func() {
			book, err := ratebook.Embedded()
			use("", book, err)
		}}},
		isTarget: func(folder string) bool {
			_, err := os.Stat(filepath.Join(folder, "book.toml"))
			return err == nil
		},
		pick: func(dir string) {
			book, err := ratebook.Load(dir)
			use(dir, book, err)
		},
	})
}
