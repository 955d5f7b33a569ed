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

// A lesson is the open step of a lesson or a drill.
type lesson struct {
	tab      *learnScreen
	about    course.Lesson
	index    int // among the lessons; a drill comes after them all
	step     int
	trial    *course.Trial
	pane     pane.Pane
	answer   string
	verdict  string
	resolved bool // the answer is right, or has been shown
}

// nextDrill gives the first drill that has a question left, and how many are done.
func (s *learnScreen) nextDrill() (drill course.Lesson, done int) {
	for ; ; done++ {
		drill = course.Drill(s.lessons, done+1)
		if drill.Steps == nil || s.score(drill) < len(drill.Steps) {
			return drill, done
		}
	}
}

// goToStep opens a step, or the contents if the lesson has no such step.
func (s *learnScreen) goToStep(about course.Lesson, index, step int) {
	s.showContents()
	switch {
	case step >= len(about.Steps):
		s.contents.At = index + 1
		s.host.Say("That is the end of \"%s\".", about.Title)
	case step >= 0:
		l := &lesson{tab: s, about: about, index: index, step: step}
		if l.try(nil) {
			s.open(l)
		}
	}
}

// try calculates the step with some settings. If that fails, it shows the error
// and reports false.
func (l *lesson) try(settings course.Settings) bool {
	trial, err := l.about.Steps[l.step].Try(settings)
	if err != nil {
		l.tab.host.Open(dialog.Failure("This step could not be worked", err))
		return false
	}
	l.trial = trial
	return true
}

func (l *lesson) isQuestion() bool { return l.trial.ID != "" }

func (l *lesson) nextStep()     { l.tab.goToStep(l.about, l.index, l.step+1) }
func (l *lesson) previousStep() { l.tab.goToStep(l.about, l.index, l.step-1) }

func (l *lesson) actions() []keys.Action {
	actions := []keys.Action{
		keys.Do(keys.NextStep, l.nextStep),
		keys.Do(keys.LastStep, l.previousStep),
	}
	if l.isQuestion() {
		actions = append(actions, keys.Do(keys.Answer, l.showAnswer))
	}
	return actions
}

func (l *lesson) showAnswer() {
	l.verdict = "The answer is " + l.trial.Solution() + ". " + l.trial.Fill(l.trial.Because)
	l.resolved = true
}

func (l *lesson) setAnswer(text string, _ bool) {
	l.answer = intake.Clean(text)
	l.verdict = ""
	l.resolved = false
}

func (l *lesson) rows() (rows []form.Row) {
	for _, knob := range l.trial.Knobs {
		rows = append(rows, l.knobRow(knob))
	}
	if l.isQuestion() {
		answer := form.Cell{Text: l.answer, Shown: l.answer, Set: l.setAnswer}
		row := form.Row{Label: "Your answer", LabelWidth: 13, Cells: []form.Cell{answer}}
		rows = append(rows, row)
	}
	return rows
}

// knobRow steps through a setting's values, and stops at either end.
func (l *lesson) knobRow(knob course.Knob) form.Row {
	current := l.trial.Settings[knob.Key]
	return form.PickRow(knob.Label, fields.LabelWidth, current, func(by int) {
		next := slices.Index(knob.Values, current) + by
		settings := maps.Clone(l.trial.Settings)
		settings[knob.Key] = knob.Values[max(0, min(next, len(knob.Values)-1))]
		l.try(settings)
	})
}

func (l *lesson) update(msg tea.KeyMsg) {
	switch {
	case l.pane.Turn(msg): // the pane used the key
	case msg.Type != tea.KeyEnter:
		l.tab.editor.Update(l.rows(), msg)
	case !l.isQuestion() || l.resolved:
		l.nextStep()
	case l.answer == "":
		l.verdict = "Type your answer, then press enter."
	default:
		l.tab.editor.EndEdit()
		l.resolved, l.verdict = l.trial.Mark(l.answer)
		if l.resolved {
			l.tab.record(l.trial.ID)
		}
	}
}

func (l *lesson) draw(body canvas.Area) screen.Footer {
	var text page.Page
	for _, paragraph := range l.trial.Text {
		text.Add(page.Line{Text: l.trial.Fill(paragraph)}, page.Line{})
	}
	rows := l.rows()
	area := screen.Column(body)
	textHeight := len(text.Layout(pane.TextWidth(area)))
	roomForText := max(area.Height-len(rows)-2, 1) // leaves the rows, a gap and one line of results
	top, rest := area.Across(min(textHeight, roomForText))
	controls, rest := rest.Across(len(rows) + 1)
	pane.Show(top, text)
	l.tab.editor.Draw(controls, rows, 0)
	l.pane.Draw(rest, l.results(), nil, nil)
	return l.footer()
}

// results are the figures to watch, or the verdict on a question's answer.
func (l *lesson) results() page.Page {
	if !l.isQuestion() {
		return l.trial.Watch
	}
	style := page.Notice
	if l.resolved {
		style = page.Total
	}
	return page.Page{{Style: style, Text: page.Sentence(l.verdict)}}
}

func (l *lesson) footer() screen.Footer {
	title := l.about.Title
	if isDrill := l.index >= len(l.tab.lessons); !isDrill {
		title = fmt.Sprintf("Lesson %d: %s", l.index+1, title)
	}
	foot := screen.Footer{
		Figures: fmt.Sprintf("%s (step %d of %d)", title, l.step+1, len(l.about.Steps)),
	}
	switch {
	case !l.isQuestion():
		foot.Help = "Change a setting with ←→ and watch the figures. Enter goes on."
		foot.Hints = []keys.Hint{keys.Tip("enter", "next"), keys.Tip("↑↓←→", "change")}
	case l.resolved:
		foot.Help = "Enter goes on."
		foot.Hints = []keys.Hint{keys.Tip("enter", "next"), keys.HintFor(keys.Answer, "show")}
	default:
		foot.Help = "Type your answer and press enter. A calculator is allowed."
		foot.Hints = []keys.Hint{keys.Tip("enter", "check"), keys.HintFor(keys.Answer, "show")}
	}
	foot.Hints = append(foot.Hints,
		keys.HintFor(keys.LastStep, "back"),
		keys.HintFor(keys.Contents, "contents"),
		keys.HintFor(keys.Glossary, "glossary"),
	)
	return foot
}
