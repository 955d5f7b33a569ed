package app

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/ui/internal/store"
	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// A user works the program by keys and reads its screen.
type user struct {
	testing.TB
	m            *model
	home, folder string
	book         string // a folder, or "" for the book last chosen
	quit         bool
	// While holding, background work waits in held.
	holding bool
	held    []tea.Cmd
}

func newUser(t testing.TB) *user {
	return (&user{TB: t, home: t.TempDir(), folder: t.TempDir()}).start("")
}

// start runs another copy of the program, with the same files and settings.
func (u *user) start(file string) *user {
	u.Helper()
	if file != "" {
		file = u.path(file)
	}
	now := func() time.Time { return time.Date(2026, time.December, 20, 9, 0, 0, 0, time.UTC) }
	m, err := newModel(Options{File: file, BookDir: u.book, Home: store.Home(u.home), Now: now},
		canvas.NewTheme(lipgloss.NewRenderer(io.Discard)))
	if err != nil {
		u.Fatal(err)
	}
	m.desk.Folder = u.folder
	next := &user{TB: u.TB, m: m, home: u.home, folder: u.folder, book: u.book}
	u.Cleanup(func() { m.desk.Close() })
	next.run(m.Init())
	return next.resize(80, 24)
}

// withSample starts on one of the examples. It takes the first release's book,
// whose figures are known and never change.
func withSample(t testing.TB, name string) *user {
	return withSampleOn(t, name, "../command/testdata/released/book")
}

// withBuiltIn is withSample on today's built-in book.
func withBuiltIn(t testing.TB, name string) *user { return withSampleOn(t, name, "") }

func withSampleOn(t testing.TB, name, book string) *user {
	u := newUser(t)
	u.book = book
	u.put(name+".toml", u.sample(name))
	return u.start(name + ".toml")
}

func (u *user) sample(name string) string {
	data, err := sample.Read(name)
	if err != nil {
		u.Fatal(err)
	}
	return string(data)
}

func (u *user) path(name string) string { return filepath.Join(u.folder, name) }

func (u *user) put(name, text string) {
	if err := os.WriteFile(u.path(name), []byte(text), 0o600); err != nil {
		u.Fatal(err)
	}
}

func (u *user) file(name string) string {
	data, _ := os.ReadFile(u.path(name))
	return string(data)
}

func (u *user) send(msg tea.Msg) *user {
	_, command := u.m.Update(msg)
	u.run(command)
	u.m.View()
	return u
}

func (u *user) run(command tea.Cmd) {
	if command == nil {
		return
	} else if u.holding {
		u.held = append(u.held, command)
		return
	}
	switch msg := command().(type) {
	case tea.BatchMsg:
		for _, inner := range msg {
			u.run(inner)
		}
	case nil, spinner.TickMsg:
	case tea.QuitMsg:
		u.quit = true
	default:
		u.send(msg)
	}
}

func (u *user) release() *user {
	u.holding = false
	u.run(tea.Batch(u.held...))
	u.held = nil
	return u
}

func (u *user) resize(width, height int) *user {
	return u.send(tea.WindowSizeMsg{Width: width, Height: height})
}

var keyTypes = func() map[string]tea.KeyType {
	types := map[string]tea.KeyType{"space": tea.KeySpace}
	for t := tea.KeyF20; t <= tea.KeyBackspace; t++ {
		if t != tea.KeyRunes {
			types[t.String()] = t
		}
	}
	return types
}()

// keys takes words that are keys' names, and types any others.
func (u *user) keys(words string) *user {
	for word := range strings.FieldsSeq(words) {
		name, alt := strings.CutPrefix(word, "alt+")
		if t, named := keyTypes[name]; named && t == tea.KeySpace {
			u.send(tea.KeyMsg{Type: t, Runes: []rune{' '}})
		} else if named {
			u.send(tea.KeyMsg{Type: t, Alt: alt})
		} else {
			for _, char := range name {
				u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}, Alt: alt})
			}
		}
	}
	return u
}

func (u *user) paste(text string) *user {
	return u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
}

func (u *user) click(text string) *user {
	u.Helper()
	for y, line := range strings.Split(u.m.View(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return u.send(tea.MouseMsg{X: len([]rune(before)), Y: y, Action: tea.MouseActionPress,
				Button: tea.MouseButtonLeft})
		}
	}
	u.Fatalf("no %q to click on:\n%s", text, u.m.View())
	return u
}

// shows ignores how the text is spaced or wrapped.
func (u *user) shows(text string) bool {
	squeeze := strings.NewReplacer(" ", "", "\n", "", "│", "")
	return strings.Contains(squeeze.Replace(u.m.View()), squeeze.Replace(text))
}

func (u *user) sees(texts ...string) *user {
	u.Helper()
	for _, text := range texts {
		if !u.shows(text) {
			u.Fatalf("no %q on:\n%s", text, u.m.View())
		}
	}
	return u
}

func (u *user) doesNotSee(text string) *user {
	u.Helper()
	if u.shows(text) {
		u.Fatalf("%q is on:\n%s", text, u.m.View())
	}
	return u
}

func golden(t testing.TB, path, got string) {
	t.Helper()
	got = strings.ReplaceAll(got, "opt+", "alt+") // as a Mac names it
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, _ := os.ReadFile(path); got != string(want) {
		t.Errorf("%s differs; if that is meant, run the tests with -update. Got:\n%s", path, got)
	}
}
