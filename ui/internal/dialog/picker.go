package dialog

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// Files says what a picker is to find.
type Files struct {
	Title   string
	Folder  string // to start in
	Endings []string
	Pick    func(path string)

	// The rest are optional.
	NewName string   // offered for a file to be written
	First   []Item   // listed before all else
	Recent  []string // listed before the folder
	Columns string   // the heading over the files' notes
	// Describe gives a file's line in the list. A file with an empty label is left out.
	Describe func(path string) (label, note string)
	// Catalog lists a folder's files in place of Describe, as far as they are known.
	Catalog func(folder string) Catalog
	// Target gives a note for a folder that is to be picked rather than entered, or "".
	Target func(folder string) string
}

// A Catalog is the files in a folder and under it, and a line about them all.
type Catalog struct {
	Entries []Entry
	Status  string
}

// An Entry is a file's line in a Catalog. Search is all that it can be found by, in lower case.
type Entry struct {
	Path, Label, Note, Search string
}

// A Picker finds a file. Typing narrows the list, or gives a path.
type Picker struct {
	Files
	input    *form.Input
	list     List
	lines    map[string]Item // files already described
	status   string
	entries  []os.DirEntry
	readFrom string // the folder of the entries
}

// Browse makes a picker.
func Browse(files Files) *Picker {
	p := &Picker{Files: files, input: form.Offer(files.NewName), lines: map[string]Item{}}
	p.refresh()
	return p
}

// typed splits what has been typed into a folder and a name or filter.
func (p *Picker) typed() (folder, name string) {
	// A file dragged onto a terminal arrives in quotes.
	text := strings.Trim(intake.Clean(p.input.Text()), `"'`)
	underHome := strings.HasPrefix(text, "~/") || strings.HasPrefix(text, `~\`)
	if home, err := os.UserHomeDir(); err == nil && underHome {
		text = home + text[1:]
	}
	folder, name = filepath.Split(text)
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(p.Folder, folder)
	}
	return filepath.Clean(folder), name
}

// saving tells whether the picker is naming a file to write, rather than finding one to read.
func (p *Picker) saving() bool { return p.NewName != "" }

// Reload takes in a Catalog that has grown, and leaves the focus where it is.
func (p *Picker) Reload() {
	before := p.list
	p.refresh()
	p.list.At = min(before.At, len(p.list.Items)-1)
	p.list.top = before.top
}

// cataloged lists the files that have every word of the filter.
func (p *Picker) cataloged(folder, filter string) (files []Item) {
	catalog := p.Catalog(folder)
	p.status = catalog.Status
	words := strings.Fields(strings.ToLower(filter))
	for _, entry := range catalog.Entries {
		if hasWords(entry.Search, words) {
			it := p.pickItem(entry.Label, entry.Path)
			it.Note = entry.Note
			files = append(files, it)
		}
	}
	return files
}

// refresh rebuilds the list from what has been typed.
func (p *Picker) refresh() {
	folder, name := p.typed()
	items := p.exactMatch(folder, name)
	filter := name
	if p.saving() {
		filter = ""
	}
	if folder == p.Folder {
		for _, it := range p.First {
			if it.matches(filter, "") {
				items = append(items, it)
			}
		}
		items = append(items, p.recent(filter)...)
	}
	p.list = List{Items: append(items, p.contents(folder, filter)...)}
}

// exactMatch gives the item, if any, for the very name that has been typed.
func (p *Picker) exactMatch(folder, name string) []Item {
	if name == "" {
		return nil
	}
	path := filepath.Join(folder, name)
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return []Item{p.folderItem(path, name)}
	case p.saving():
		if !p.hasEnding(name) {
			path += p.Endings[0]
		}
		return []Item{p.pickItem("Write "+filepath.Base(path)+" here", path)}
	case err == nil:
		return []Item{p.pickItem(name, path)}
	}
	return nil
}

// recent lists the recent files that match the filter, under a heading.
func (p *Picker) recent(filter string) []Item {
	var files []Item
	for _, path := range p.Recent {
		if it := p.fileItem(path); it.matches(filter, filepath.Base(path)) {
			files = append(files, it)
		}
	}
	if len(files) == 0 {
		return nil
	}
	return append([]Item{{Label: "Recent", Note: p.Columns}}, files...)
}

// contents lists a folder's files and then its subfolders, if they match the filter.
func (p *Picker) contents(folder, filter string) []Item {
	const mostListed = 2000
	entries, err := p.readFolder(folder)
	if err != nil {
		return []Item{{Label: "This folder cannot be read. Check the folder's name."}}
	}
	var files, folders []Item
	for _, entry := range entries {
		name := entry.Name()
		isCataloged := p.Catalog != nil && entry.Type().IsRegular()
		if isHidden(name) || len(files) == mostListed || isCataloged {
			continue
		}
		path := filepath.Join(folder, name)
		info, err := os.Stat(path)
		if err != nil {
			continue
		}
		switch {
		case info.IsDir():
			if it := p.folderItem(path, name); it.matches(filter, "") {
				folders = append(folders, it)
			}
		case info.Mode().IsRegular() && p.hasEnding(name) && p.Catalog == nil:
			if it := p.fileItem(path); it.matches(filter, name) {
				files = append(files, it)
			}
		}
	}
	if p.Catalog != nil {
		files = p.cataloged(folder, filter)
	}
	if parent := filepath.Dir(folder); filter == "" && parent != folder {
		up := p.enterItem("../", parent)
		up.Note = "the folder above"
		folders = append(folders, up)
	}
	switch {
	case len(files) > 0:
		return slices.Concat([]Item{{Label: "In this folder", Note: p.Columns}}, files, folders)
	case len(folders) > 0:
		return append([]Item{{Label: "In this folder"}}, folders...)
	}
	return []Item{{Label: "Nothing else in this folder matches."}}
}

// readFolder reads a folder only once, however many keys are typed in it.
func (p *Picker) readFolder(folder string) (entries []os.DirEntry, err error) {
	if folder != p.readFrom {
		p.entries, err = os.ReadDir(folder)
		p.readFrom = folder
	}
	if err != nil {
		p.readFrom = ""
	}
	return p.entries, err
}

// isHidden is true of dot files, and of the lock files that Microsoft Office leaves.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}

// matches tells whether every word of the filter is in the item's label, note or file name.
// The note is also searched without its commas, so that 150000 finds 150,000.
func (it Item) matches(filter, fileName string) bool {
	if it.Label == "" {
		return false
	}
	plainNote := strings.ReplaceAll(it.Note, ",", "")
	text := strings.ToLower(it.Label + " " + it.Note + " " + fileName + " " + plainNote)
	return hasWords(text, strings.Fields(strings.ToLower(filter)))
}

func hasWords(text string, words []string) bool {
	for _, word := range words {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

func (p *Picker) hasEnding(name string) bool {
	return slices.Contains(p.Endings, strings.ToLower(filepath.Ext(name)))
}

func (p *Picker) fileItem(path string) Item {
	it, known := p.lines[path]
	if !known {
		it = p.pickItem(filepath.Base(path), path)
		if p.Describe != nil {
			it.Label, it.Note = p.Describe(path)
		}
		p.lines[path] = it
	}
	return it
}

func (p *Picker) folderItem(path, name string) Item {
	if p.Target != nil && p.Target(path) != "" {
		it := p.pickItem(name, path)
		it.Note = p.Target(path)
		return it
	}
	return p.enterItem(name+"/", path)
}

func (p *Picker) pickItem(label, path string) Item {
	return Item{Label: label, Run: func() { p.Pick(path) }}
}

func (p *Picker) enterItem(label, folder string) Item {
	return Item{Label: label, Run: func() { p.enter(folder) }, staysOpen: true}
}

// enter goes to another folder. A file name that was typed for saving is kept.
func (p *Picker) enter(folder string) {
	_, name := p.typed()
	info, err := os.Stat(folder)
	namesFolder := err == nil && info.Name() == name
	isFileName := name != "" && name != ".." && !namesFolder
	if !p.saving() || !isFileName {
		name = p.NewName
	}
	p.Folder = folder
	p.input = form.Offer(name)
	p.refresh()
}

func (p *Picker) Update(msg tea.KeyMsg, close func()) {
	if msg.Type == tea.KeyEnter {
		p.list.choose(close)
		return
	}
	if p.list.move(msg) {
		return
	}
	if p.input.Update(msg) {
		p.refresh()
	}
}

func (p *Picker) Draw(window canvas.Area, close func()) {
	const (
		width       = 100
		rows        = 20
		folderLabel = "Folder  "
	)
	inside := Frame(window, p.Title, width, rows, moveHint, chooseHint, backHint)
	folder, _ := p.typed()
	for page.Measure(folder) > inside.Width-len(folderLabel) {
		folder = "…" + string([]rune(folder)[2:])
	}
	x := inside.Put(0, 0, folderLabel, canvas.Faint)
	inside.Put(x, 0, folder, canvas.Plain)

	label := "Find    "
	if p.saving() {
		label = "Name    "
	}
	x = inside.Put(0, 1, label, canvas.Faint)
	field := inside.Sub(x, 1, inside.Width, 1)
	x = p.input.Draw(field)
	if p.input.Text() == "" {
		field.Put(x+1, 0, "type part of a name, or a path", canvas.Faint)
	}
	inside.Put(0, 2, p.status, canvas.Faint)
	_, rest := inside.Across(3)
	p.list.Draw(rest, close)
}
