package learn

import (
	"fmt"
	"maps"
	"slices"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	tea "github.com/charmbracelet/bubbletea"
)

// A lesson is one being taken.
type lesson struct {
	tab          *learnScreen
	about        course.Lesson
	number, step int // of the contents' item, and within it
	trial        *course.Trial
	pane         pane.Pane
	answer       string
	verdict      string
	settled      bool // the answer is right, or has been shown
}

func (s *learnScreen) startLesson(number int) { s.goToStep(s.lessons[number], number, 0) }

// nextDrill is the first practice set that has a question left.
func (s *learnScreen) nextDrill() (drill course.Lesson, done int) {
	for ; ; done++ {
		drill = course.Drill(s.lessons, done+1)
		if drill.Steps == nil || s.score(drill) < len(drill.Steps) {
			return drill, done
		}
	}
}

// goToStep opens a step, or the contents if the lesson has no such step.
func (s *learnScreen) goToStep(about course.Lesson, number, step int) {
	if s.open(nil); step >= len(about.Steps) {
		s.contents.At = number + 1
		s.host.Say("That is the end of \"%s\".", about.Title)
	} else if step >= 0 {
		l := &lesson{tab: s, about: about, number: number, step: step}
		if l.try(nil) {
			s.open(l)
		}
	}
}

func (l *lesson) try(settings course.Settings) bool {
	trial, err := l.about.Steps[l.step].Try(settings)
	if err != nil {
		l.tab.host.Open(dialog.Failure("This step could not be worked", err))
		return false
	}
	l.trial = trial
	return true
}

func (l *lesson) move(by int) { l.tab.goToStep(l.about, l.number, l.step+by) }

func (l *lesson) actions() []keys.Action {
	actions := []keys.Action{keys.Do(keys.NextStep, func() { l.move(+1) }),
		keys.Do(keys.LastStep, func() { l.move(-1) })}
	if l.trial.ID != "" {
		actions = append(actions, keys.Do(keys.Answer, func() {
			l.verdict = "The answer is " + l.trial.Solution() + ". " + l.trial.Fill(l.trial.Because)
			l.settled = true
		}))
	}
	return actions
}

func (l *lesson) rows() (rows []form.Row) {
	for _, knob := range l.trial.Knobs {
		now := l.trial.Settings[knob.Key]
		rows = append(rows, form.PickRow(knob.Label, fields.LabelWidth, now, func(by int) {
			settings := maps.Clone(l.trial.Settings)
			settings[knob.Key] = knob.Values[max(0, min(slices.Index(knob.Values, now)+by, len(knob.Values)-1))]
			l.try(settings)
		}))
	}
	if l.trial.ID != "" {
		rows = append(rows, form.Row{Label: "Your answer", LabelWidth: 13,
			Cells: []form.Cell{{Text: l.answer, Shown: l.answer,
				Set: func(text string, _ bool) {
					l.answer = intake.Clean(text)
					l.verdict = ""
					l.settled = false
				}}}})
	}
	return rows
}

func (l *lesson) update(msg tea.KeyMsg) {
	switch {
	case l.pane.Turn(msg):
	case msg.Type != tea.KeyEnter:
		l.tab.editor.Update(l.rows(), msg)
	case l.trial.ID == "" || l.settled:
		l.move(+1)
	case l.answer == "":
		l.verdict = "Type your answer, then press enter."
	default:
		l.tab.editor.EndEdit()
		l.settled, l.verdict = l.trial.Mark(l.answer)
		if l.settled {
			l.tab.record(l.trial.ID)
		}
	}
}

func (l *lesson) draw(body canvas.Area) screen.Footer {
	area := screen.Column(body)
	title := l.about.Title
	if l.number < len(l.tab.lessons) {
		title = fmt.Sprintf("Lesson %d: %s", l.number+1, title)
	}
	var text page.Page
	for _, paragraph := range l.trial.Text {
		text.Add(page.Line{Text: l.trial.Fill(paragraph)}, page.Line{})
	}
	rows := l.rows()
	results := l.trial.Watch
	foot := screen.Footer{Figures: fmt.Sprintf("%s (step %d of %d)", title, l.step+1, len(l.about.Steps)),
		Help: "Change a setting with ←→ and watch the figures. Enter goes on.",
		Hints: []keys.Hint{keys.Tip("enter", "next"), keys.Tip("↑↓←→", "change"), keys.HintFor(keys.LastStep, "back"),
			keys.HintFor(keys.Contents, "contents"), keys.HintFor(keys.Glossary, "glossary")}}
	if l.trial.ID != "" {
		results = page.Page{{Style: page.Notice, Text: page.Sentence(l.verdict)}}
		foot.Help = "Type your answer and press enter. A calculator is allowed."
		foot.Hints[0] = keys.Tip("enter", "check")
		foot.Hints[1] = keys.HintFor(keys.Answer, "show")
		if l.settled {
			results[0].Style = page.Total
			foot.Help = "Enter goes on."
			foot.Hints[0] = keys.Tip("enter", "next")
		}
	}
	top, rest := area.Across(min(len(text.Layout(pane.TextWidth(area))), max(area.Height-len(rows)-2, 1)))
	pane.Show(top, text)
	controls, rest := rest.Across(len(rows) + 1)
	l.tab.editor.Draw(controls, rows, 0)
	l.pane.Draw(rest, results, nil, nil)
	return foot
}
