package app

import (
	"cmp"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/ui/internal/screen/learn"
	"example.com/stoploss/ui/internal/screen/quote"
	"example.com/stoploss/ui/internal/screen/risk"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/ui/internal/terminal"
	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"
)

// A model is the root: the tabs, the dialog over them, and the message under them.
type model struct {
	home  store.Home
	desk  *desk.Desk
	clerk files.Clerk

	screens []screen.Screen
	screen  screen.Screen
	dialog  dialog.Dialog
	menu    dialog.Dialog // the last menu opened; unlike other dialogs, it takes shortcuts
	// stopWork, if set, stops the work for which the dialog waits.
	stopWork func()
	message  message

	width, height int
	canvas        *canvas.Canvas
	retract       func() // takes back the last key
	commands      []tea.Cmd
}

func newModel(options Options, theme *canvas.Theme) (*model, error) {
	// If the remembered book cannot be loaded, start with the built-in one and say so.
	book, bookErr := desk.LoadBook(cmp.Or(options.BookDir, options.Home.Settings().Book))
	if bookErr != nil && options.BookDir != "" {
		return nil, bookErr
	}
	if bookErr != nil {
		var err error
		book, err = desk.LoadBook("")
		if err != nil {
			return nil, err
		}
	}
	m := &model{home: options.Home, canvas: canvas.New(theme), retract: doNothing}
	m.desk = desk.New(desk.Config{
		Home:       options.Home,
		Now:        options.Now,
		Version:    options.Version,
		Background: m.background,
		Warn:       m.Warn,
		Bookmark:   m.bookmark,
	}, book)
	m.clerk = files.NewClerk(m, m.desk)
	m.screens = append(quote.Screens(m, m.desk), risk.New(m, m.desk), learn.New(m, m.desk))
	m.screen = m.screens[0]
	if options.File != "" {
		if err := m.clerk.OpenNow(options.File); err != nil {
			return nil, err
		}
	}
	m.greet(bookErr)
	return m, nil
}

// greet opens the dialogs that are needed at the start. Each one covers the dialog
// before it, and reopens that dialog when the user goes on.
func (m *model) greet(bookErr error) {
	if len(m.desk.Abandoned()) > 0 {
		m.clerk.OfferDrafts(m.reopener())
	}
	if bookErr != nil {
		m.Open(dialog.Ask("The rate book could not be opened", bookErr.Error(),
			dialog.Answer("Continue with the built-in illustrative rate book", m.reopener()),
			dialog.Answer("Choose a rate book", m.clerk.SwitchBook)))
	}
}

// reopener returns a function that brings back the dialog that is open now, if any.
func (m *model) reopener() func() {
	current := m.dialog
	return func() { m.Open(current) }
}

func (m *model) Init() tea.Cmd {
	m.refresh()
	return m.takeCommands()
}

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width = max(msg.Width, 0)
		m.height = max(msg.Height, 0)
		if m.width == 0 && m.height == 0 { // a terminal that does not know its size
			m.width = defaultWidth
			m.height = defaultHeight
		}
	case tea.KeyMsg:
		m.press(msg)
	case terminal.Bunch:
		m.takeBunch(msg)
	case terminal.Retract:
		m.takeBack()
	case spinner.TickMsg:
		if wait, ok := m.dialog.(*dialog.Wait); ok {
			m.commands = append(m.commands, wait.Spin(msg))
		}
	case tea.MouseMsg:
		m.mouse(msg)
	case desk.Finish:
		msg()
	}
	m.refresh()
	return m, m.takeCommands()
}

func (m *model) takeCommands() tea.Cmd {
	commands := m.commands
	m.commands = nil
	return tea.Batch(commands...)
}

func (m *model) refresh() {
	if slow, ok := m.screen.(screen.Refresher); ok {
		slow.Refresh()
	}
}
