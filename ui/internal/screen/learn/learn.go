// Package learn is the screen of lessons and practice.
package learn

import (
	"cmp"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/files"
	tea "github.com/charmbracelet/bubbletea"
)

// The learnScreen shows the course's contents, or the activity opened from them.
// Lessons and practice have their own worksheets, and never touch the open quote.
type learnScreen struct {
	host     screen.Host
	desk     *desk.Desk
	clerk    files.Clerk
	editor   form.Form
	progress *desk.Progress
	lessons  []course.Lesson
	builtIn  *ratebook.Book // the lessons' figures always come from this one
	// onBuiltIn is true if practice and the test use the built-in rate book, and not the desk's.
	onBuiltIn bool
	contents  dialog.List
	listedFor *ratebook.Book // the practice book for which the contents were listed
	activity  activity       // nil while the contents are shown
	// practices are kept, so that going to the contents does not lose the answers so far.
	practices [practiceKinds]*practice
}

// New makes the Learn tab.
func New(host screen.Host, d *desk.Desk) screen.Screen {
	return &learnScreen{host: host, desk: d, clerk: files.NewClerk(host, d)}
}

// An activity is a lesson, some practice or a test.
type activity interface {
	book() *ratebook.Book
	actions() []keys.Action
	update(tea.KeyMsg)
	draw(body canvas.Area) screen.Footer
}

func (s *learnScreen) Name() string             { return "Learn" }
func (s *learnScreen) Document() *desk.Document { return nil }
func (s *learnScreen) Form() *form.Form         { return &s.editor }

// Book is the rate book that the figures on the screen come from.
func (s *learnScreen) Book() *ratebook.Book {
	if s.activity != nil {
		return s.activity.book()
	}
	return s.practiceBook()
}

func (s *learnScreen) practiceBook() *ratebook.Book {
	if s.onBuiltIn {
		return s.builtIn
	}
	return s.desk.Book()
}

func (s *learnScreen) Actions() [][]keys.Action {
	if s.activity == nil {
		return nil
	}
	return [][]keys.Action{append(s.activity.actions(), keys.Do(keys.Contents, s.showContents))}
}

func (s *learnScreen) showContents() {
	s.open(nil)
	s.listContents()
}

func (s *learnScreen) open(a activity) {
	s.activity = a
	s.editor = form.Form{}
}

// Refresh reads the course when the screen is first shown.
func (s *learnScreen) Refresh() {
	if s.progress == nil {
		s.load()
	} else if s.lessons != nil && s.listedFor != s.practiceBook() {
		s.listContents()
	}
}

func (s *learnScreen) load() {
	s.progress = s.desk.Progress()
	lessons, err := course.Lessons()
	builtIn, bookErr := ratebook.Embedded()
	if err := cmp.Or(err, bookErr); err != nil {
		s.host.Open(dialog.Failure("The lessons could not be read", err))
		return
	}
	s.lessons = lessons
	s.builtIn = builtIn
	s.listContents()
	s.goToFirstUnfinished()
}

// print prints a page, or shows why the page could not be made.
func (s *learnScreen) print(title, name string, content page.Page, err error) {
	if err != nil {
		s.host.Open(dialog.Failure("Not printed", err))
		return
	}
	s.clerk.Print(title, name, content)
}

// stayOpen is what the contents do where a list in a dialog would close.
func stayOpen() {}

func (s *learnScreen) Update(msg tea.KeyMsg) {
	if s.activity != nil {
		s.activity.update(msg)
	} else {
		s.contents.Update(msg, stayOpen)
	}
}

func (s *learnScreen) Draw(body canvas.Area) screen.Footer {
	if s.activity != nil {
		return s.activity.draw(body)
	}
	area := screen.Column(body)
	s.contents.Draw(area.Sub(1, 0, area.Width-2, area.Height), stayOpen)
	return screen.Footer{
		Help:   "Work down the list under \"First-day path\". Your progress is saved as you go.",
		Detail: "Nothing that you do on this screen changes your quote.",
		Hints: []keys.Hint{
			keys.Tip("↑↓", "move"),
			keys.Tip("enter", "start"),
			keys.HintFor(keys.Glossary, "glossary"),
			keys.HintFor(keys.NextScreen, "next screen"),
		},
	}
}
