package files

import (
	"path/filepath"

	"example.com/stoploss/ui/internal/dialog"
)

// SwitchBook asks for another rate book.
func (c Clerk) SwitchBook() {
	builtIn := dialog.Answer("The built-in illustrative rate book", c.useBuiltInBook)
	c.host.Open(dialog.Browse(dialog.Files{
		Title:  "Switch rate book",
		Folder: c.desk.Folder,
		First:  []dialog.Item{builtIn},
		Target: describeBookFolder,
		Pick:   c.useBook,
	}))
}

// describeBookFolder labels a folder that holds a rate book. Other folders get no label.
func describeBookFolder(folder string) string {
	if !exists(filepath.Join(folder, "book.toml")) {
		return ""
	}
	return "rate book"
}

func (c Clerk) useBuiltInBook() { c.useBook("") }

func (c Clerk) useBook(dir string) {
	if err := c.desk.UseBook(dir); err != nil {
		c.host.Open(dialog.Failure("The rate book was not changed", err))
		return
	}
	book := c.desk.Book()
	c.host.Say("Quotes now use the rate book %s (%s). This choice is remembered for next time.",
		book.Name(), book.Fingerprint())
}
