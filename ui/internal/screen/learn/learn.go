// Package learn is the screen of lessons and practice.
package learn

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/ui/internal/store"
	tea "github.com/charmbracelet/bubbletea"
)

// The learnScreen shows the course's contents, or the activity opened from them.
// Lessons and practice have their own worksheets, and never touch the open quote.
type learnScreen struct {
	host     screen.Host
	desk     *desk.Desk
	clerk    files.Clerk
	editor   form.Form
	lessons  []course.Lesson
	contents dialog.List
	answered []string // the IDs of the questions and briefs answered correctly
	activity activity // nil while the contents are shown
	// practices are kept, so that going to the contents does not lose the answers so far.
	practices [practiceKinds]*practice
}

// New makes the Learn tab.
func New(host screen.Host, d *desk.Desk) screen.Screen {
	return &learnScreen{
		host:     host,
		desk:     d,
		clerk:    files.NewClerk(host, d),
		answered: d.Settings().Answered,
	}
}

// An activity is a lesson or some practice.
type activity interface {
	actions() []keys.Action
	update(tea.KeyMsg)
	draw(body canvas.Area) screen.Footer
}

func (s *learnScreen) Name() string             { return "Learn" }
func (s *learnScreen) Document() *desk.Document { return nil }
func (s *learnScreen) Form() *form.Form         { return &s.editor }

func (s *learnScreen) Actions() [][]keys.Action {
	if s.activity == nil {
		return nil
	}
	return [][]keys.Action{append(s.activity.actions(), keys.Do(keys.Contents, s.showContents))}
}

func (s *learnScreen) showContents() { s.open(nil) }

func (s *learnScreen) open(a activity) {
	s.activity = a
	s.editor = form.Form{}
}

// Refresh reads the lessons when the screen is first shown, and puts the cursor on
// the first one that is not finished.
func (s *learnScreen) Refresh() {
	if s.lessons != nil {
		return
	}
	lessons, err := course.Lessons()
	if err != nil {
		lessons = []course.Lesson{} // not nil, so that the failure is reported only once
		s.host.Open(dialog.Failure("The lessons could not be read", err))
	}
	s.lessons = lessons
	s.listContents()
	s.contents.At = max(0, slices.IndexFunc(s.lessons, s.unfinished))
}

// score is how many of a lesson's questions have been answered correctly.
func (s *learnScreen) score(l course.Lesson) (right int) {
	for _, id := range l.Questions() {
		if slices.Contains(s.answered, id) {
			right++
		}
	}
	return right
}

func (s *learnScreen) unfinished(l course.Lesson) bool { return s.score(l) < len(l.Questions()) }

// listContents rebuilds the contents, with the current scores.
func (s *learnScreen) listContents() {
	var items []dialog.Item
	for i := range s.lessons {
		items = append(items, s.lessonItem(i))
	}
	s.contents.Items = append(items,
		dialog.Item{},
		s.drillItem(),
		s.practiceItem(onWorksheet, "Practice: fill in the worksheet from a brief"),
		s.practiceItem(byHand, "Practice: work the page by hand"),
	)
}

func (s *learnScreen) lessonItem(index int) dialog.Item {
	l := s.lessons[index]
	note := "done"
	if s.unfinished(l) {
		note = fmt.Sprintf("%d of %d", s.score(l), len(l.Questions()))
	}
	return dialog.Item{
		Label: fmt.Sprintf("%2d  %s", index+1, l.Title),
		Note:  note,
		Run:   func() { s.goToStep(l, index, 0) },
	}
}

func (s *learnScreen) drillItem() dialog.Item {
	drill, done := s.nextDrill()
	return dialog.Item{
		Label: "Practice: run-in, tiers, lasers and experience",
		Note:  fmt.Sprintf("%d done", done),
		Run:   func() { s.goToStep(drill, len(s.lessons), 0) },
	}
}

func (s *learnScreen) practiceItem(kind practiceKind, label string) dialog.Item {
	done := 0
	for _, id := range s.answered {
		if strings.HasPrefix(id, kind.idPrefix()) {
			done++
		}
	}
	return dialog.Item{
		Label: label,
		Note:  fmt.Sprintf("%d done", done),
		Run:   func() { s.startPractice(kind) },
	}
}

// record remembers a right answer.
func (s *learnScreen) record(id string) {
	s.answered = appendOnce(s.answered, id)
	s.desk.Remember(func(settings *store.Settings) {
		settings.Answered = appendOnce(settings.Answered, id)
	})
	s.listContents()
}

func appendOnce(ids []string, id string) []string {
	if slices.Contains(ids, id) {
		return ids
	}
	return append(ids, id)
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
	const intro = "Short lessons with things to change and watch. They never touch your quote."
	top, rest := screen.Column(body).Across(2)
	pane.Show(top, page.Page{{Text: intro}})
	s.contents.Draw(rest.Sub(1, 0, rest.Width-2, rest.Height), stayOpen)
	return screen.Footer{
		Help: "The counts are questions answered correctly. They are remembered.",
		Hints: []keys.Hint{
			keys.Tip("↑↓", "move"),
			keys.Tip("enter", "start"),
			keys.HintFor(keys.Glossary, "glossary"),
			keys.HintFor(keys.NextScreen, "next screen"),
		},
	}
}
