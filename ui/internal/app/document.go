package app

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet/riskfile"
	tea "github.com/charmbracelet/bubbletea"
)

// A document is a quote or a study, and the file that it belongs in. Saving,
// drafts and the questions before work is dropped are the same for both.
type document struct {
	content
	kind store.Kind
	path string
	seen string // the file's digest when it was last read or written
}

type content interface {
	title() string
	// encode gives the file's bytes; a draft's are just what was typed.
	encode(draft bool) []byte
	// load replaces the content from a file's bytes, and shows its screen.
	load(path string, data []byte, clean bool) error
	changed() bool
	markSaved()
	undo() bool
	redo() bool
}

// settle goes on to then once no unsaved work in d would be lost by it.
func (m *model) settle(d *document, then func()) {
	if !d.changed() {
		then()
		return
	}
	m.ask("Save first?", d.title()+" has changes that are not saved.",
		item{label: "Save it", run: func() { m.save(d, then) }},
		item{label: "Discard the changes", run: then}, goBack)
}

func (m *model) unsaved() *document {
	for _, d := range m.documents {
		if d.changed() {
			return d
		}
	}
	return nil
}

func (m *model) quit() {
	leave := func() { m.commands = append(m.commands, tea.Quit) }
	d := m.unsaved()
	if d == nil {
		leave()
		return
	}
	m.ask("Quit", d.title()+" has changes that are not saved.",
		item{label: "Save it and quit", run: func() { m.save(d, m.quit) }},
		item{label: "Quit, and keep it as a draft", run: func() {
			if err := m.drafts.Flush(); err != nil {
				m.fail("The draft could not be kept", err)
			} else {
				leave()
			}
		}},
		item{label: "Discard the changes and quit", run: func() {
			d.markSaved()
			m.keepDraft(d)
			m.quit()
		}}, goBack)
}

// fileActions are the same on every screen that has a document.
func (m *model) fileActions(d *document, fresh, open, sample func()) []action {
	noun := " " + string(d.kind)
	return []action{
		relabel(keyNew, "New"+noun, func() { m.settle(d, fresh) }),
		relabel(keyOpen, "Open a"+noun, open),
		{keySave, func() { m.save(d, func() {}) }},
		{keySaveAs, func() { m.saveAs(d, func() {}) }},
		{keySample, func() { m.settle(d, sample) }},
	}
}

// openInto replaces a document with a file. If that fails, nothing changes.
func (m *model) openInto(d *document, path string, data []byte) error {
	if err := d.load(path, data, true); err != nil {
		return err
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	d.path, d.seen, m.folder = path, store.Digest(data), filepath.Dir(path)
	m.remember(func(s *store.Settings) { s.AddRecent(path) })
	return nil
}

func (m *model) readDocument(path string) (*document, []byte, error) {
	data, err := intake.ReadFile(path, intake.MaxDocument)
	if root, _ := intake.ParseDocument(path, data); riskfile.IsStudy(root) {
		return &m.study.document, data, err
	}
	return &m.quote.document, data, err
}

func (m *model) openFile(path string) error {
	d, data, err := m.readDocument(path)
	if err != nil {
		return err
	}
	return m.openInto(d, path, data)
}

// open is openFile for when there may be work to lose.
func (m *model) open(path string) {
	d, _, err := m.readDocument(path)
	if err != nil {
		m.fail("Not opened", err)
		return
	}
	// It is read again afterwards, since the answer may be to save to it.
	m.settle(d, func() {
		if err := m.openFile(path); err != nil {
			m.fail("Not opened", err)
		}
	})
}

func (m *model) save(d *document, then func()) {
	if d.path == "" {
		m.saveAs(d, then)
	} else {
		m.saveTo(d, d.path, then)
	}
}

func (m *model) saveAs(d *document, then func()) {
	m.browse(&picker{title: "Save as", endings: []string{".toml"}, newName: m.freeName(d.fileName(".toml")),
		pick: func(path string) { m.saveTo(d, path, then) }})
}

func (m *model) saveTo(d *document, path string, then func()) {
	previous := d.path
	d.path = path // a study's own paths are relative to it
	data := d.encode(false)
	d.path = previous
	finish := func(err error) {
		if err != nil {
			m.ask("Not saved", sentence(err.Error())+"\nYour work is still on the screen.",
				item{label: "Save somewhere else", run: func() { m.saveAs(d, then) }}, goBack)
			return
		}
		d.path, d.seen = path, store.Digest(data)
		d.markSaved()
		m.keepDraft(d)
		m.remember(func(s *store.Settings) { s.AddRecent(path) })
		m.say("Saved %s", path)
		then()
	}
	seen, trouble := "", "There is already a file "+path+"."
	if path == d.path || store.SameFile(path, d.path) {
		seen, trouble = d.seen, path+" has been changed by someone else, or in another window, since you opened it."
	}
	if err := m.home.Save(path, data, seen); !errors.Is(err, store.ErrDifferent) {
		finish(err)
		return
	}
	m.ask("Replace it?", trouble,
		item{label: "Save under another name", run: func() { m.saveAs(d, then) }},
		item{label: "Replace it", run: func() { finish(store.WriteFile(path, data)) }}, goBack)
}

// fileName suggests a name: that of the document's file, or else its title's.
func (d *document) fileName(ending string) string {
	if d.path != "" {
		return strings.TrimSuffix(filepath.Base(d.path), filepath.Ext(d.path)) + ending
	}
	words := strings.FieldsFunc(strings.ToLower(d.title()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.Join(words, "-"))
	return cmp.Or(string(name[:min(len(name), 50)]), string(d.kind)) + ending
}

// freeName numbers a name until no file in the dialogs' folder has it.
func (m *model) freeName(name string) string {
	stem, ending := strings.TrimSuffix(name, filepath.Ext(name)), filepath.Ext(name)
	for n := 2; ; n++ {
		if _, err := os.Stat(filepath.Join(m.folder, name)); err != nil {
			return name
		}
		name = fmt.Sprintf("%s-%d%s", stem, n, ending)
	}
}
