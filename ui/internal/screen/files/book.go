package files

import (
	"os"
	"path/filepath"

	"example.com/stoploss/ui/internal/dialog"
)

// SwitchBook asks for another rate book.
func (c Clerk) SwitchBook() {
	c.host.Open(dialog.Browse(dialog.Files{
		Title:  "Switch rate book",
		Folder: c.desk.Folder,
		First:  []dialog.Item{dialog.Answer("The built-in illustrative book", func() { c.useBook("") })},
		Target: func(folder string) string {
			if _, err := os.Stat(filepath.Join(folder, "book.toml")); err != nil {
				return ""
			}
			return "rate book"
		},
		Pick: c.useBook,
	}))
}

func (c Clerk) useBook(dir string) {
	if err := c.desk.UseBook(dir); err != nil {
		c.host.Open(dialog.Failure("The book was not changed", err))
		return
	}
	c.host.Say("Now rating from %s (%s). The choice is remembered.", c.desk.Book().Name(), c.desk.Book().Fingerprint())
}
