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

// The learnScreen is the course's contents, or the activity opened from them.
// Lessons and practice have worksheets of their own, and never the open quote.
type learnScreen struct {
	host     screen.Host
	desk     *desk.Desk
	clerk    files.Clerk
	editor   form.Form
	lessons  []course.Lesson
	contents dialog.List
	answered []string
	activity activity
	// practices are kept, so that going to the contents loses no working.
	practices [2]*practice
}

// New makes the Learn tab.
func New(host screen.Host, d *desk.Desk) screen.Screen {
	return &learnScreen{host: host, desk: d, clerk: files.NewClerk(host, d), answered: d.Settings().Answered}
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
	return [][]keys.Action{append(s.activity.actions(), keys.Do(keys.Contents, func() { s.open(nil) }))}
}

func (s *learnScreen) open(a activity) {
	s.activity = a
	s.editor = form.Form{}
}

// refresh reads the lessons when the screen is first shown.
func (s *learnScreen) Refresh() {
	if s.lessons == nil {
		var err error
		s.lessons, err = course.Lessons()
		if err != nil {
			s.lessons = []course.Lesson{}
			s.host.Open(dialog.Failure("The lessons could not be read", err))
		}
		s.listContents()
		s.contents.At = max(0, slices.IndexFunc(s.lessons,
			func(l course.Lesson) bool { return s.score(l) < len(l.Questions()) }))
	}
}

func (s *learnScreen) score(l course.Lesson) int {
	return len(slices.DeleteFunc(l.Questions(), func(id string) bool { return !slices.Contains(s.answered, id) }))
}

func (s *learnScreen) listContents() {
	var items []dialog.Item
	for i, l := range s.lessons {
		note := fmt.Sprintf("%d of %d", s.score(l), len(l.Questions()))
		if s.score(l) == len(l.Questions()) {
			note = "done"
		}
		items = append(items, dialog.Item{Label: fmt.Sprintf("%2d  %s", i+1, l.Title), Note: note,
			Run: func() { s.startLesson(i) }})
	}
	drill, drilled := s.nextDrill()
	items = append(items, dialog.Item{}, dialog.Item{Label: "Practice: run-in, tiers, lasers and experience",
		Note: fmt.Sprintf("%d done", drilled),
		Run:  func() { s.goToStep(drill, len(s.lessons), 0) }})
	for byHand, label := range []string{"Practice: fill in the worksheet from a brief",
		"Practice: work the page by hand"} {
		done := 0
		for _, id := range s.answered {
			if strings.HasPrefix(id, practiceID(byHand == 1)) {
				done++
			}
		}
		items = append(items, dialog.Item{Label: label, Note: fmt.Sprintf("%d done", done),
			Run: func() { s.startPractice(byHand) }})
	}
	s.contents.Items = items
}

// record remembers a right answer.
func (s *learnScreen) record(id string) {
	add := func(ids []string) []string {
		if slices.Contains(ids, id) {
			return ids
		}
		return append(ids, id)
	}
	s.answered = add(s.answered)
	s.desk.Remember(func(settings *store.Settings) { settings.Answered = add(settings.Answered) })
	s.listContents()
}

func (s *learnScreen) Update(msg tea.KeyMsg) {
	if s.activity != nil {
		s.activity.update(msg)
	} else {
		s.contents.Update(msg, func() {})
	}
}

func (s *learnScreen) Draw(body canvas.Area) screen.Footer {
	if s.activity != nil {
		return s.activity.draw(body)
	}
	intro, rest := screen.Column(body).Across(2)
	pane.Show(intro, page.Page{{Text: "Short lessons with things to change and watch. They never touch your quote."}})
	s.contents.Draw(rest.Sub(1, 0, rest.Width-2, rest.Height), func() {})
	return screen.Footer{Help: "The counts are questions answered correctly. They are remembered.",
		Hints: []keys.Hint{keys.Tip("↑↓", "move"), keys.Tip("enter", "start"), keys.HintFor(keys.Glossary, "glossary"),
			keys.HintFor(keys.NextScreen, "next screen")}}
}
