package app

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

// A picker finds a file. Typing narrows the list, or gives a path.
type picker struct {
	title   string
	endings []string
	pick    func(path string)
	// The rest of the set-up is optional.
	newName  string                                 // offered for a file to be written
	first    []item                                 // listed before all else
	recent   []string                               // listed before the folder
	heading  item                                   // over the files' columns
	describe func(path string) (label, note string) // a file's line; no label leaves it out
	isTarget func(folder string) bool               // a folder to pick, not to enter

	m      *model
	folder string
	input  *form.Input
	list   list
	lines  map[string]item // files already described
}

func (m *model) browse(p *picker) {
	p.m, p.input, p.lines = m, form.Offer(p.newName), map[string]item{}
	if p.folder == "" {
		p.folder = m.folder
	}
	p.refresh()
	m.dialog = p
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
		folder = filepath.Join(p.folder, folder)
	}
	return filepath.Clean(folder), name
}

func (p *picker) refresh() {
	folder, name := p.typed()
	path := filepath.Join(folder, name)
	info, err := os.Stat(path)
	var items []item
	switch {
	case name == "":
	case err == nil && info.IsDir():
		items = append(items, p.folderItem(path, name))
	case p.newName != "":
		if !p.wanted(name) {
			path += p.endings[0]
		}
		items = append(items, item{label: "Write " + filepath.Base(path) + " here", run: func() { p.finish(path) }})
	case err == nil:
		items = append(items, item{label: name, run: func() { p.finish(path) }})
	}
	filter := name
	if p.newName != "" {
		filter = ""
	}
	if folder == p.folder {
		items = append(items, matching(p.first, "", filter)...)
		var recent []item
		for _, path := range p.recent {
			if it := p.fileItem(path); len(matching([]item{it}, filepath.Base(path), filter)) > 0 {
				recent = append(recent, it)
			}
		}
		if len(recent) > 0 {
			items = slices.Concat(items, []item{{label: "Recent" + p.heading.label, note: p.heading.note}}, recent)
		}
	}
	p.list = list{items: append(items, p.contents(folder, filter)...)}
}

func (p *picker) contents(folder, filter string) []item {
	const mostListed = 2000
	entries, err := os.ReadDir(folder)
	if err != nil {
		return []item{{label: "This folder cannot be read; check its name."}}
	}
	var files, folders []item
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(folder, entry.Name())
		if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || len(files) == mostListed {
			continue
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			folders = append(folders, matching([]item{p.folderItem(path, name)}, "", filter)...)
		} else if err == nil && info.Mode().IsRegular() && p.wanted(name) {
			files = append(files, matching([]item{p.fileItem(path)}, name, filter)...)
		}
	}
	if parent := filepath.Dir(folder); filter == "" && parent != folder {
		folders = append(folders, item{label: "../", note: "the folder above", run: func() { p.enter(parent) }})
	}
	switch {
	case len(files) > 0:
		return slices.Concat([]item{{label: "In this folder" + p.heading.label, note: p.heading.note}}, files, folders)
	case len(folders) > 0:
		return append([]item{{label: "In this folder"}}, folders...)
	}
	return []item{{label: "Nothing else in this folder matches."}}
}

// matching keeps the items that have every word of the filter.
func matching(items []item, also, filter string) []item {
	words := strings.Fields(strings.ToLower(filter))
	return slices.DeleteFunc(slices.Clone(items), func(it item) bool {
		text := strings.ToLower(it.label + " " + it.note + " " + also + " " + strings.ReplaceAll(it.note, ",", ""))
		return it.label == "" || slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
	})
}

func (p *picker) wanted(name string) bool {
	return slices.Contains(p.endings, strings.ToLower(filepath.Ext(name)))
}

func (p *picker) fileItem(path string) item {
	it, known := p.lines[path]
	if !known {
		it = item{label: filepath.Base(path), run: func() { p.finish(path) }}
		if p.describe != nil {
			it.label, it.note = p.describe(path)
		}
		p.lines[path] = it
	}
	return it
}

func (p *picker) folderItem(path, name string) item {
	if p.isTarget != nil && p.isTarget(path) {
		return item{name, "rate book", func() { p.finish(path) }}
	}
	return item{label: name + "/", run: func() { p.enter(path) }}
}

func (p *picker) enter(folder string) {
	_, name := p.typed()
	if info, err := os.Stat(folder); p.newName == "" || name == "" || err == nil && info.Name() == name || name == ".." {
		name = p.newName
	}
	p.folder, p.input = folder, form.Offer(name)
	p.refresh()
	p.m.dialog = p
}

func (p *picker) finish(path string) {
	if info, err := os.Stat(filepath.Dir(path)); err == nil && info.IsDir() && p.isTarget == nil {
		p.m.folder = filepath.Dir(path)
	}
	p.pick(path)
}

func (p *picker) update(msg tea.KeyMsg) {
	if msg.Type == tea.KeyEnter {
		p.list.choose(p.m.choose)
		return
	} else if p.list.move(msg) {
		return
	}
	if p.input.Update(msg) {
		p.refresh()
	}
}

func (p *picker) draw(window canvas.Area) {
	inside := frame(window, p.title, 100, 20, hint{"↑↓", "move"}, hint{"enter", "choose"}, hint{"esc", "back"})
	folder, _ := p.typed()
	for page.Measure(folder) > inside.Width-8 {
		folder = "…" + string([]rune(folder)[2:])
	}
	inside.Put(inside.Put(0, 0, "Folder  ", canvas.Faint), 0, folder, canvas.Plain)
	label := "Find    "
	if p.newName != "" {
		label = "Name    "
	}
	field := inside.Sub(inside.Put(0, 1, label, canvas.Faint), 1, inside.Width, 1)
	if x := p.input.Draw(field); p.input.Text() == "" {
		field.Put(x+1, 0, "type part of a name, or a path", canvas.Faint)
	}
	_, rest := inside.Across(3)
	p.list.draw(rest, p.m.choose)
}
