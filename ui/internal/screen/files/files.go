// Package files has the questions around opening, saving and printing, which
// are the same on every screen.
package files

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/screen"
)

// TableEndings are those of the files that may hold a table.
var TableEndings = []string{".csv", ".xlsx", ".tsv", ".txt", ".xls", ".xlsm"}

// A Clerk sees that no file and no unsaved work is lost without a question.
type Clerk struct {
	host screen.Host
	desk *desk.Desk
}

// NewClerk makes a clerk for a desk.
func NewClerk(host screen.Host, d *desk.Desk) Clerk { return Clerk{host, d} }

// Actions are those of every screen that has a document.
func (c Clerk) Actions(doc *desk.Document, fresh, open func(), sample func() error) []keys.Action {
	noun := " " + string(doc.Kind)
	loadSample := func() {
		if err := sample(); err != nil {
			c.host.Open(dialog.Failure("Not loaded", err))
		}
	}
	return []keys.Action{
		keys.Relabel(keys.New, "New"+noun, func() { c.BeforeLeaving(doc, fresh) }),
		keys.Relabel(keys.Open, "Open a"+noun, open),
		keys.Do(keys.Save, func() { c.Save(doc, func() {}) }),
		keys.Do(keys.SaveAs, func() { c.saveAs(doc, func() {}) }),
		keys.Do(keys.Sample, func() { c.BeforeLeaving(doc, loadSample) }),
	}
}

// BeforeLeaving goes on to then once no unsaved work in doc would be lost by it.
func (c Clerk) BeforeLeaving(doc *desk.Document, then func()) {
	if !doc.Changed() {
		then()
		return
	}
	c.host.Open(dialog.Ask("Save first?", doc.Title()+" has changes that are not saved.",
		dialog.Answer("Save it", func() { c.Save(doc, then) }),
		dialog.Answer("Discard the changes", then),
		dialog.GoBack))
}

// Browse opens a picker in the folder last used, and remembers the one chosen.
func (c Clerk) Browse(files dialog.Files) {
	pick := files.Pick
	files.Folder = c.desk.Folder
	files.Pick = func(path string) {
		if info, err := os.Stat(filepath.Dir(path)); err == nil && info.IsDir() {
			c.desk.Folder = filepath.Dir(path)
		}
		pick(path)
	}
	c.host.Open(dialog.Browse(files))
}

// Open opens a quote or a study, once nothing would be lost by it.
func (c Clerk) Open(path string) {
	doc, err := c.desk.DocumentFor(path)
	if err != nil {
		c.host.Open(dialog.Failure("Not opened", err))
		return
	}
	// It is read again afterwards, since the answer may be to save to it.
	c.BeforeLeaving(doc, func() {
		if err := c.OpenNow(path); err != nil {
			c.host.Open(dialog.Failure("Not opened", err))
		}
	})
}

// OpenNow opens a file without asking.
func (c Clerk) OpenNow(path string) error {
	notice, err := c.desk.Open(path)
	if notice != "" {
		c.host.Open(dialog.Read("The rate book has changed", page.Page{{Text: notice}}))
	}
	return err
}

// freeName numbers a name until no file in the dialogs' folder has it.
func (c Clerk) freeName(name string) string {
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	ending := filepath.Ext(name)
	for n := 2; ; n++ {
		if _, err := os.Stat(filepath.Join(c.desk.Folder, name)); err != nil {
			return name
		}
		name = fmt.Sprintf("%s-%d%s", stem, n, ending)
	}
}
