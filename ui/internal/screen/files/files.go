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

// A Clerk opens, saves and prints. It asks before a file is replaced or unsaved
// work is lost.
type Clerk struct {
	host screen.Host
	desk *desk.Desk
}

// NewClerk makes a clerk for a desk.
func NewClerk(host screen.Host, d *desk.Desk) Clerk { return Clerk{host, d} }

// Actions are those of every screen that has a document: New, Open, Save, Save as
// and Sample, in that order.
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
		keys.Do(keys.Save, func() { c.Save(doc, doNothing) }),
		keys.Do(keys.SaveAs, func() { c.saveAs(doc, doNothing) }),
		keys.Do(keys.Sample, func() { c.BeforeLeaving(doc, loadSample) }),
	}
}

func doNothing() {}

// BeforeLeaving calls then. If doc has unsaved changes, it first asks whether to
// save them, and the user may cancel.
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

// Browse opens a picker in the folder last used, and remembers the chosen file's folder.
func (c Clerk) Browse(files dialog.Files) *dialog.Picker {
	pick := files.Pick
	files.Folder = c.desk.Folder
	files.Pick = func(path string) {
		if info, err := os.Stat(filepath.Dir(path)); err == nil && info.IsDir() {
			c.desk.Folder = filepath.Dir(path)
		}
		pick(path)
	}
	picker := dialog.Browse(files)
	c.host.Open(picker)
	return picker
}

// Open opens a quote or a study, after asking about any unsaved changes.
func (c Clerk) Open(path string) {
	doc, err := c.desk.DocumentFor(path)
	if err != nil {
		c.host.Open(dialog.Failure("Not opened", err))
		return
	}
	// The file is read again after the question, since the user may save to that file.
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
		c.host.Open(dialog.Read("Check this quote", page.Page{{Text: notice}}))
	}
	return err
}

// freeName gives a name that no file in the current folder has. If quote.toml is
// taken, it tries quote-2.toml, quote-3.toml and so on.
func (c Clerk) freeName(name string) string {
	ending := filepath.Ext(name)
	stem := strings.TrimSuffix(name, ending)
	for n := 2; exists(filepath.Join(c.desk.Folder, name)); n++ {
		name = fmt.Sprintf("%s-%d%s", stem, n, ending)
	}
	return name
}

// exists tells whether a file or folder can be found at a path.
func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
