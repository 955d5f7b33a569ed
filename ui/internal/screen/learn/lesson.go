package learn

import (
	"fmt"
	"maps"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
)

// A series is steps that are taken in order: a lesson, a practice set or a test.
type series struct {
	set    course.Set
	title  string
	file   string // the name to print it under, without an ending
	isTest bool
}

// A lesson is the open step of a series.
type lesson struct {
	*series
	tab      *learnScreen
	step     int
	trial    *course.Trial
	text     pane.Pane
	pane     pane.Pane
	answer   string
	verdict  string
	resolved bool // the answer is right, or has been shown
}

// goToStep opens a step, or ends the series if it has no such step.
func (s *learnScreen) goToStep(run *series, step int) {
	switch {
	case step < 0:
		s.showContents()
	case step >= len(run.set.Steps):
		s.finish(run)
	default:
		l := &lesson{series: run, tab: s, step: step}
		if l.try(nil) {
			s.open(l)
			l.recallFirstTry()
		}
	}
}

func (s *learnScreen) finish(run *series) {
	if run.isTest {
		s.open(&testResult{tab: s, series: run})
		return
	}
	if run.set.Questions() == nil {
		s.progress.RecordRight(readID(run.set.Lesson))
	}
	s.showContents()
	if isLesson := run.set.Number == 0; isLesson {
		s.contents.At = min(s.contents.At+1, len(s.contents.Items)-1)
	}
	s.host.Say("You have reached the end of %q.", run.set.Title)
}

// try calculates the step with some settings. If that fails, it shows the error
// and reports false.
func (l *lesson) try(settings course.Settings) bool {
	trial, err := l.set.Steps[l.step].Try(l.set.Book, settings)
	if err != nil {
		l.tab.host.Open(dialog.Failure("This step could not be calculated", err))
		return false
	}
	l.trial = trial
	return true
}

// recallFirstTry shows the outcome of a test's question that already has one.
func (l *lesson) recallFirstTry() {
	if outcomes := l.tab.outcomes(l.set); l.isTest && l.step < len(outcomes) {
		l.resolved = true
		l.verdict = firstTries[outcomes[l.step]] + "The answer is " + l.trial.Solution()
		// A reason could answer a later question.
		if isOver := len(outcomes) == len(l.set.Steps); isOver {
			l.verdict = firstTries[outcomes[l.step]] + l.trial.Explained()
		}
	}
}

var firstTries = map[course.Outcome]string{
	course.Right:    "Right. ",
	course.Wrong:    "Your answer was not right. ",
	course.Revealed: "This question does not count, because the answer was shown. ",
}

func (l *lesson) book() *ratebook.Book { return l.set.Book }

func (l *lesson) nextStep() {
	if l.isTest && !l.resolved {
		l.tab.host.Warn("Answer this question first, or press %s to give up on it.",
			keys.Answer.Help().Key)
		return
	}
	l.tab.goToStep(l.series, l.step+1)
}

func (l *lesson) previousStep() { l.tab.goToStep(l.series, l.step-1) }

func (l *lesson) actions() []keys.Action {
	actions := []keys.Action{
		keys.Do(keys.NextStep, l.nextStep),
		keys.Do(keys.LastStep, l.previousStep),
	}
	if l.trial.IsQuestion() {
		actions = append(actions, keys.Do(keys.Answer, l.showAnswer))
	}
	if l.trial.Chapter > 0 {
		actions = append(actions, keys.Relabel(keys.Print, "Print the handout", l.printHandout))
	}
	if l.set.Number > 0 || l.isTest {
		actions = append(actions, keys.Relabel(keys.Print, "Print the questions", l.printQuestions))
	}
	if l.set.Number > 0 && !l.isTest {
		actions = append(actions, keys.Relabel(keys.PDF, "Print the answer key", l.printKey))
	}
	return actions
}

func (l *lesson) printHandout() {
	subject, err := course.RenewalSample(l.set.Book)
	l.tab.print(explain.HandoutTitle, "handout.pdf", subject.Handout(), err)
}

func (l *lesson) printQuestions() {
	p, err := l.set.Printed()
	l.tab.print(l.set.Title, l.file+".txt", p, err)
}

func (l *lesson) printKey() {
	l.tab.progress.RecordRevealed(l.set.Questions()...)
	p, err := l.set.Key()
	l.tab.print(l.set.Title, l.file+"-key.txt", p, err)
}

func (l *lesson) showAnswer() {
	l.tab.editor.EndEdit()
	if l.isTest {
		l.recordFirstTry(course.Revealed)
		return
	}
	l.tab.progress.RecordRevealed(l.trial.ID)
	l.verdict = l.trial.Explained()
	l.resolved = true
}

func (l *lesson) recordFirstTry(outcome course.Outcome) {
	l.tab.progress.RecordTry(l.set.Number, l.set.Book, l.step, string(outcome))
	l.recallFirstTry()
}

func (l *lesson) setAnswer(text string, _ bool) {
	l.answer = intake.Clean(text)
	l.verdict = ""
	l.resolved = false
}

func (l *lesson) mark() {
	l.tab.editor.EndEdit()
	right, say, err := l.trial.Mark(l.answer)
	switch {
	case err != nil:
		l.verdict = err.Error()
	case l.isTest && right:
		l.recordFirstTry(course.Right)
	case l.isTest:
		l.recordFirstTry(course.Wrong)
	default:
		l.resolved = right
		l.verdict = say
		if right {
			l.tab.progress.RecordRight(l.trial.ID)
		}
		if right && l.tab.progress.IsRevealed(l.trial.ID) {
			l.verdict += " This question does not count as right, because its answer was shown."
		}
	}
}

func (l *lesson) rows() (rows []form.Row) {
	for _, knob := range l.trial.Knobs {
		rows = append(rows, l.knobRow(knob))
	}
	if l.trial.IsQuestion() {
		answer := form.Cell{Text: l.answer, Shown: l.answer, Set: l.setAnswer}
		if l.isTest && l.resolved {
			answer.Set = nil // the first try is final
		}
		rows = append(rows,
			form.Row{Label: "Your answer", LabelWidth: 13, Cells: []form.Cell{answer}})
	}
	return rows
}

// knobRow steps through a setting's values, and stops at either end.
func (l *lesson) knobRow(knob course.Knob) form.Row {
	current := l.trial.Settings[knob.Key]
	return form.PickRow(knob.Label, fields.LabelWidth+2, current, func(by int) {
		next := slices.Index(knob.Values, current) + by
		settings := maps.Clone(l.trial.Settings)
		settings[knob.Key] = knob.Values[max(0, min(next, len(knob.Values)-1))]
		l.try(settings)
	})
}

func (l *lesson) update(msg tea.KeyMsg) {
	switch {
	case l.trial.Chapter > 0 && l.pane.Scroll(msg):
	case l.text.Turn(msg) && l.pane.Turn(msg): // a small window scrolls both
	case msg.Type != tea.KeyEnter:
		l.tab.editor.Update(l.rows(), msg)
	case l.trial.Chapter > 0 && l.pane.HasMore():
		l.pane.Scroll(tea.KeyMsg{Type: tea.KeyPgDown})
	case !l.trial.IsQuestion() || l.resolved:
		l.nextStep()
	case l.answer == "":
		l.verdict = "Type your answer, and then press Enter."
	default:
		l.mark()
	}
}

func (l *lesson) draw(body canvas.Area) screen.Footer {
	text := append(l.trial.Page(), page.Line{})
	rows := l.rows()
	area := screen.Column(body)
	controlsHeight := len(rows) + min(len(rows), 1) // with a gap after them
	textHeight := len(text.Layout(pane.TextWidth(area)))
	top, rest := area.Across(min(textHeight, max(area.Height-controlsHeight-min(len(rows), 1), 1)))
	controls, rest := rest.Across(controlsHeight)
	l.text.Draw(top, text, nil, nil)
	l.tab.editor.Draw(controls, rows, 0)
	l.pane.Draw(rest, l.results(), nil, nil)
	return l.footer()
}

// results are the figures to watch, or the verdict on a question's answer.
func (l *lesson) results() page.Page {
	if !l.trial.IsQuestion() {
		return l.trial.Watch
	}
	style := page.Notice
	if l.resolved {
		style = page.Total
	}
	return page.Page{{Style: style, Text: page.Sentence(l.verdict)}}
}

func (l *lesson) footer() screen.Footer {
	foot := screen.Footer{
		Figures: fmt.Sprintf("%s (step %d of %d)", l.title, l.step+1, len(l.set.Steps)),
		Help:    "Press Enter to continue.",
		Hints:   []keys.Hint{keys.Tip("enter", "next")},
	}
	switch {
	case l.trial.Chapter > 0:
		foot.Help = "Press Enter to read on, or use ↑↓ to scroll."
		foot.Hints = append(foot.Hints, keys.HintFor(keys.Print, "print"))
	case l.trial.Knobs != nil:
		foot.Help = "Use the arrows to change a setting and watch the figures. Then press Enter."
		foot.Hints = append(foot.Hints, keys.Tip("↑↓←→", "change"))
	case l.trial.IsQuestion() && !l.resolved:
		foot.Help = "Type your answer and press Enter. You may use a calculator."
		if l.trial.Choices != nil {
			foot.Help = "Type the letter of the best answer, and press Enter."
		}
		foot.Detail = "If you show the answer, the question will not count as right."
		foot.Hints = []keys.Hint{keys.Tip("enter", "check"),
			keys.HintFor(keys.Answer, "show answer")}
	}
	foot.Hints = append(foot.Hints,
		keys.HintFor(keys.LastStep, "back"),
		keys.HintFor(keys.Contents, "contents"),
		keys.HintFor(keys.Glossary, "glossary"),
	)
	return foot
}
