package app

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/store"
	tea "github.com/charmbracelet/bubbletea"
)

// The learnScreen is the course's contents, or the activity opened from them.
// Lessons and practice have worksheets of their own, and never the open quote.
type learnScreen struct {
	m        *model
	editor   form.Form
	lessons  []course.Lesson
	contents list
	answered []string
	activity activity
	// practices are kept, so that going to the contents loses no working.
	practices [2]*practice
}

// An activity is a lesson or some practice.
type activity interface {
	actions() []action
	update(tea.KeyMsg)
	draw(body canvas.Area) footer
}

func (s *learnScreen) name() string        { return "Learn" }
func (s *learnScreen) document() *document { return nil }
func (s *learnScreen) form() *form.Form    { return &s.editor }

func (s *learnScreen) actions() [][]action {
	if s.activity == nil {
		return nil
	}
	return [][]action{append(s.activity.actions(), action{keyContents, func() { s.open(nil) }})}
}

func (s *learnScreen) open(a activity) { s.activity, s.editor = a, form.Form{} }

// refresh reads the lessons when the screen is first shown.
func (s *learnScreen) refresh() {
	if s.lessons == nil {
		var err error
		if s.lessons, err = course.Lessons(); err != nil {
			s.lessons = []course.Lesson{}
			s.m.fail("The lessons could not be read", err)
		}
		s.listContents()
		s.contents.at = max(0, slices.IndexFunc(s.lessons, func(l course.Lesson) bool { return s.score(l) < len(l.Questions()) }))
	}
}

func (s *learnScreen) score(l course.Lesson) int {
	return len(slices.DeleteFunc(l.Questions(), func(id string) bool { return !slices.Contains(s.answered, id) }))
}

func (s *learnScreen) listContents() {
	var items []item
	for i, l := range s.lessons {
		note := fmt.Sprintf("%d of %d", s.score(l), len(l.Questions()))
		if s.score(l) == len(l.Questions()) {
			note = "done"
		}
		items = append(items, item{fmt.Sprintf("%d  %s", i+1, l.Title), note, func() { s.startLesson(i) }})
	}
	items = append(items, item{})
	for byHand, label := range []string{"Practice: fill in the worksheet from a brief", "Practice: work the page by hand"} {
		done := 0
		for _, id := range s.answered {
			if strings.HasPrefix(id, practiceID(byHand == 1)) {
				done++
			}
		}
		items = append(items, item{label, fmt.Sprintf("%d done", done), func() { s.startPractice(byHand) }})
	}
	s.contents.items = items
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
	s.m.remember(func(settings *store.Settings) { settings.Answered = add(settings.Answered) })
	s.listContents()
}

func (s *learnScreen) update(msg tea.KeyMsg) {
	if s.activity != nil {
		s.activity.update(msg)
	} else {
		s.contents.update(msg, s.m.choose)
	}
}

func (s *learnScreen) draw(body canvas.Area) footer {
	if s.activity != nil {
		return s.activity.draw(body)
	}
	intro, rest := column(body).Across(3)
	new(pane).draw(intro, page.Page{{Text: "Short lessons on stop loss, each with something to change and watch. They never touch your quote."}}, nil, nil)
	s.contents.draw(rest.Sub(1, 0, rest.Width-2, rest.Height), s.m.choose)
	return footer{help: "The counts are questions answered rightly. They are remembered.",
		hints: []hint{{"↑↓", "move"}, {"enter", "start"}, hintFor(keyGlossary, "glossary"), hintFor(keyNextScreen, "next screen")}}
}

// column keeps running text to a width that can be read.
func column(body canvas.Area) canvas.Area {
	width := min(body.Width, page.Width+3)
	return body.Sub((body.Width-width)/2, min(1, body.Height/30), width, body.Height)
}
