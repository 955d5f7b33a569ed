package dialog

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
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
	NewName  string                                 // offered for a file to be written
	First    []Item                                 // listed before all else
	Recent   []string                               // listed before the folder
	Columns  string                                 // the heading over the files' notes
	Describe func(path string) (label, note string) // a file's line; no label leaves it out
	// Target gives a note for a folder that is to be picked rather than entered, or "".
	Target func(folder string) string
}

// A picker finds a file. Typing narrows the list, or gives a path.
type picker struct {
	Files
	input *form.Input
	list  List
	lines map[string]Item // files already described
}

// Browse makes a picker.
func Browse(files Files) Dialog {
	p := &picker{Files: files, input: form.Offer(files.NewName), lines: map[string]Item{}}
	p.refresh()
	return p
}

// typed splits what has been typed into a folder and a name or filter.
func (p *picker) typed() (folder, name string) {
	// A file dragged onto a terminal arrives in quotes.
	text := strings.Trim(intake.Clean(p.input.Text()), `"'`)
	if home, err := os.UserHomeDir(); err == nil && (strings.HasPrefix(text, "~/") || strings.HasPrefix(text, `~\`)) {
		text = home + text[1:]
	}
	folder, name = filepath.Split(text)
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(p.Folder, folder)
	}
	return filepath.Clean(folder), name
}

func (p *picker) refresh() {
	folder, name := p.typed()
	path := filepath.Join(folder, name)
	info, err := os.Stat(path)
	var items []Item
	switch {
	case name == "":
	case err == nil && info.IsDir():
		items = append(items, p.folderItem(path, name))
	case p.NewName != "":
		if !p.wanted(name) {
			path += p.Endings[0]
		}
		items = append(items, Item{Label: "Write " + filepath.Base(path) + " here", Run: func() { p.Pick(path) }})
	case err == nil:
		items = append(items, Item{Label: name, Run: func() { p.Pick(path) }})
	}
	filter := name
	if p.NewName != "" {
		filter = ""
	}
	if folder == p.Folder {
		items = append(items, matching(p.First, "", filter)...)
		var recent []Item
		for _, path := range p.Recent {
			if it := p.fileItem(path); len(matching([]Item{it}, filepath.Base(path), filter)) > 0 {
				recent = append(recent, it)
			}
		}
		if len(recent) > 0 {
			items = slices.Concat(items, []Item{{Label: "Recent", Note: p.Columns}}, recent)
		}
	}
	p.list = List{Items: append(items, p.contents(folder, filter)...)}
}

func (p *picker) contents(folder, filter string) []Item {
	const mostListed = 2000
	entries, err := os.ReadDir(folder)
	if err != nil {
		return []Item{{Label: "This folder cannot be read; check its name."}}
	}
	var files, folders []Item
	for _, entry := range entries {
		name := entry.Name()
		path := filepath.Join(folder, entry.Name())
		if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || len(files) == mostListed {
			continue
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			folders = append(folders, matching([]Item{p.folderItem(path, name)}, "", filter)...)
		} else if err == nil && info.Mode().IsRegular() && p.wanted(name) {
			files = append(files, matching([]Item{p.fileItem(path)}, name, filter)...)
		}
	}
	if parent := filepath.Dir(folder); filter == "" && parent != folder {
		folders = append(folders, Item{Label: "../", Note: "the folder above", Run: func() { p.enter(parent) },
			stays: true})
	}
	switch {
	case len(files) > 0:
		return slices.Concat([]Item{{Label: "In this folder", Note: p.Columns}}, files, folders)
	case len(folders) > 0:
		return append([]Item{{Label: "In this folder"}}, folders...)
	}
	return []Item{{Label: "Nothing else in this folder matches."}}
}

// matching keeps the items that have every word of the filter.
func matching(items []Item, also, filter string) []Item {
	words := strings.Fields(strings.ToLower(filter))
	return slices.DeleteFunc(slices.Clone(items), func(it Item) bool {
		text := strings.ToLower(it.Label + " " + it.Note + " " + also + " " + strings.ReplaceAll(it.Note, ",", ""))
		return it.Label == "" || slices.ContainsFunc(words,
			func(word string) bool { return !strings.Contains(text, word) })
	})
}

func (p *picker) wanted(name string) bool {
	return slices.Contains(p.Endings, strings.ToLower(filepath.Ext(name)))
}

func (p *picker) fileItem(path string) Item {
	it, known := p.lines[path]
	if !known {
		it = Item{Label: filepath.Base(path), Run: func() { p.Pick(path) }}
		if p.Describe != nil {
			it.Label, it.Note = p.Describe(path)
		}
		p.lines[path] = it
	}
	return it
}

func (p *picker) folderItem(path, name string) Item {
	if p.Target != nil && p.Target(path) != "" {
		return Item{Label: name, Note: p.Target(path), Run: func() { p.Pick(path) }}
	}
	return Item{Label: name + "/", Run: func() { p.enter(path) }, stays: true}
}

func (p *picker) enter(folder string) {
	_, name := p.typed()
	if info, err := os.Stat(folder); p.NewName == "" || name == "" || err == nil && info.Name() == name ||
		name == ".." {
		name = p.NewName
	}
	p.Folder = folder
	p.input = form.Offer(name)
	p.refresh()
}

func (p *picker) Update(msg tea.KeyMsg, close func()) {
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

func (p *picker) Draw(window canvas.Area, close func()) {
	inside := Frame(window, p.Title, 100, 20, keys.Tip("↑↓", "move"), keys.Tip("enter", "choose"),
		keys.Tip("esc", "back"))
	folder, _ := p.typed()
	for page.Measure(folder) > inside.Width-8 {
		folder = "…" + string([]rune(folder)[2:])
	}
	inside.Put(inside.Put(0, 0, "Folder  ", canvas.Faint), 0, folder, canvas.Plain)
	label := "Find    "
	if p.NewName != "" {
		label = "Name    "
	}
	field := inside.Sub(inside.Put(0, 1, label, canvas.Faint), 1, inside.Width, 1)
	if x := p.input.Draw(field); p.input.Text() == "" {
		field.Put(x+1, 0, "type part of a name, or a path", canvas.Faint)
	}
	_, rest := inside.Across(3)
	p.list.Draw(rest, close)
}
