package app

import (
	"fmt"
	"os"
	"slices"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/store"
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// A screen is one tab.
type screen interface {
	name() string
	// document is what the screen edits, or nil.
	document() *document
	form() *form.Form
	// actions are the screen's part of the menu, in groups.
	actions() [][]action
	update(tea.KeyMsg)
	draw(body canvas.Area) footer
}

// A refresher is a screen with results that are worked in the background.
type refresher interface {
	refresh()
}

// A dialog lies over the screen and takes every key but Esc, which closes it.
type dialog interface {
	update(tea.KeyMsg)
	draw(window canvas.Area)
}

// A model is the root. Screens and dialogs change it directly, always from
// Update; slow work goes through background.
type model struct {
	home   store.Home
	now    func() time.Time
	drafts *store.Drafts
	book   *ratebook.Book
	folder string // where the file dialogs start

	quote     *quoteDesk
	study     *studyDesk
	documents []*document
	screens   []screen
	screen    screen
	dialog    dialog
	message   message
	draftErr  error

	width, height int
	canvas        *canvas.Canvas
	keys          keyReader
	beforeEscape  dialog
	commands      []tea.Cmd
}

// A message takes the place of the help until the next key.
type message struct {
	text  string
	style canvas.Style
}

// A finished is the last step of background work, to be run in Update.
type finished func()

func newModel(options Options, theme *canvas.Theme) (*model, error) {
	m := &model{home: options.Home, now: options.Now, drafts: options.Home.NewDrafts(), canvas: canvas.New(theme)}
	m.folder, _ = os.Getwd() // without one, paths are just relative
	settings := m.home.Settings()
	bookTrouble, err := m.loadFirstBook(options.BookDir, settings.Book)
	if err != nil {
		return nil, err
	}
	m.quote = newQuoteDesk(m, settings.PreparedBy)
	m.study = newStudyDesk(m)
	m.documents = []*document{&m.quote.document, &m.study.document}
	m.screens = []screen{m.quote.worksheet, &optionsScreen{m: m}, &aggregateScreen{m: m}, m.study.screen, &learnScreen{m: m, answered: settings.Answered}}
	m.screen = m.screens[0]
	if options.File != "" {
		if err := m.openFile(options.File); err != nil {
			return nil, err
		}
	}
	if first := m.dialog; len(m.drafts.Abandoned()) > 0 {
		m.offerDrafts(func() { m.dialog = first })
	}
	if next := m.dialog; bookTrouble != nil {
		m.ask("The rate book could not be opened", bookTrouble.Error(),
			item{label: "Go on with the built-in illustrative book", run: func() { m.dialog = next }},
			item{label: "Choose a rate book", run: m.switchBook})
	}
	return m, nil
}

func (m *model) Init() tea.Cmd {
	m.refresh()
	return m.takeCommands()
}

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = max(msg.Width, 0), max(msg.Height, 0)
		if m.width == 0 && m.height == 0 { // a terminal that does not know its size
			m.width, m.height = 80, 24
		}
	case tea.KeyMsg:
		keys, takeBackEscape := m.keys.read(msg)
		if takeBackEscape {
			m.dialog = m.beforeEscape
		}
		for _, key := range keys {
			m.press(key)
		}
	case tea.MouseMsg:
		m.mouse(msg)
	case finished:
		msg()
	}
	m.refresh()
	return m, m.takeCommands()
}

func (m *model) refresh() {
	if slow, ok := m.screen.(refresher); ok {
		slow.refresh()
	}
}

func (m *model) takeCommands() tea.Cmd {
	commands := m.commands
	m.commands = nil
	return tea.Batch(commands...)
}

// background runs work off the keyboard's path. Work must not touch the model;
// what it returns may, unless that is nil.
func (m *model) background(work func() finished) {
	m.commands = append(m.commands, func() tea.Msg {
		if finish := work(); finish != nil {
			return finish
		}
		return nil // which spares a frame
	})
}

func (m *model) press(msg tea.KeyMsg) {
	m.message = message{}
	if notice, ok := m.dialog.(*waiting); ok && (msg.Type == tea.KeyEsc || key.Matches(msg, keyQuit)) {
		notice.cancel()
	}
	switch {
	case msg.Type == tea.KeyEsc:
		if m.beforeEscape, m.dialog = m.dialog, nil; m.beforeEscape == nil {
			m.openMenu()
		}
		return
	case m.dialog != nil && key.Matches(msg, keyQuit):
		m.dialog = nil
	case m.dialog != nil && !msg.Alt:
		m.dialog.update(msg)
		return
	case m.dialog != nil:
		return
	}
	if !isTyping(msg) || msg.Alt || msg.String() == "?" && !m.screen.form().InProse() {
		for _, action := range slices.Concat(m.actions()...) {
			if key.Matches(msg, action.Binding) {
				m.perform(action)
				return
			}
		}
	}
	if !msg.Alt || !isTyping(msg) {
		m.screen.update(msg)
	}
}

func (m *model) perform(a action) {
	m.screen.form().EndEdit()
	a.run()
}

func (m *model) mouse(msg tea.MouseMsg) {
	switch {
	case msg.Action != tea.MouseActionPress:
	case msg.Button == tea.MouseButtonLeft:
		m.message = message{}
		m.canvas.Click(msg.X, msg.Y)
	case msg.Button == tea.MouseButtonWheelUp:
		m.canvas.Scroll(msg.X, msg.Y, -3)
	case msg.Button == tea.MouseButtonWheelDown:
		m.canvas.Scroll(msg.X, msg.Y, +3)
	}
}

// actions lists all that can be done now: the screen's own, then the rest.
func (m *model) actions() [][]action {
	var general []action
	if d := m.screen.document(); d != nil {
		general = append(general, action{keyUndo, func() { m.travel(d.undo, "undo") }}, action{keyRedo, func() { m.travel(d.redo, "redo") }})
	}
	next := m.screens[(slices.Index(m.screens, m.screen)+1)%len(m.screens)]
	tabs := []action{{keyNextScreen, func() { m.screen = next }}}
	for i, s := range m.screens {
		tabs = append(tabs, action{bind(s.name(), fmt.Sprintf("alt+%d", i+1)), func() { m.screen = s }})
	}
	general = append(general, action{keyGlossary, m.showGlossary}, action{keyBook, m.switchBook}, action{keyDrafts, func() { m.offerDrafts(func() {}) }}, action{keyQuit, m.quit})
	return append(m.screen.actions(), tabs, general)
}

func (m *model) travel(step func() bool, what string) {
	if !step() {
		m.say("There is nothing to %s.", what)
	}
}

// here gives a way back to the screen and the cell that have the focus.
func (m *model) here() func() {
	s, place := m.screen, m.screen.form().Place()
	return func() {
		m.screen = s
		s.form().MoveTo(place)
	}
}

func (m *model) say(format string, args ...any) {
	m.message = message{fmt.Sprintf(format, args...), canvas.Good}
}

func (m *model) warn(format string, args ...any) {
	m.message = message{fmt.Sprintf(format, args...), canvas.Wrong}
}

// remember keeps a setting. A failure costs only the convenience, and the
// same folder's failure to take a draft is reported loudly.
func (m *model) remember(change func(*store.Settings)) { _ = m.home.Remember(change) }

// close writes what should outlast the run.
func (m *model) close() error {
	m.quote.rememberName()
	return m.drafts.Close()
}
