package learn

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/store"
	tea "github.com/charmbracelet/bubbletea"
)

func outcomesOf(test store.Test) (outcomes []course.Outcome) {
	for _, outcome := range test.Outcomes {
		outcomes = append(outcomes, course.Outcome(outcome))
	}
	return outcomes
}

func (s *learnScreen) outcomes(set course.Set) []course.Outcome {
	return outcomesOf(s.progress.Test(set.Number, set.Book))
}

func (s *learnScreen) testItem() dialog.Item {
	note := "not taken"
	if tests := s.progress.Tests(); len(tests) > 0 {
		latest := tests[len(tests)-1]
		note = fmt.Sprintf("test %d: %s", latest.Number, describeTest(latest))
	}
	return dialog.Item{Label: indent + "Final test", Note: note, Run: s.chooseTest}
}

func describeTest(test store.Test) string {
	outcomes := outcomesOf(test)
	if len(outcomes) < course.TestLength {
		return fmt.Sprintf("%d of %d answered", len(outcomes), course.TestLength)
	}
	return fmt.Sprintf("%d of %d right", course.Score(outcomes), len(outcomes))
}

// chooseTest asks for a test's number, and offers the first that is not finished.
func (s *learnScreen) chooseTest() {
	book := s.practiceBook()
	next := 1
	for len(s.progress.Test(next, book).Outcomes) >= course.TestLength {
		next++
	}
	try := func(text string) (string, func(), error) {
		number, err := figure.Count(text, course.MostBriefs)
		if err != nil {
			return "", nil, err
		}
		state := "You have not started this test."
		if test := s.progress.Test(number, book); test.Outcomes != nil {
			state = "Your record for this test is " + describeTest(test) + "."
		}
		return state, func() { s.startTest(course.FinalTest(s.lessons, book, number)) }, nil
	}
	question := fmt.Sprintf("The test has %d questions, and only your first answer to each one "+
		"counts. You may use a calculator and the glossary. Each test number gives a new "+
		"selection of questions, so two tests may have a few questions in common. Press Enter to "+
		"take the suggested test, or type another number.",
		course.TestLength)
	s.host.Open(dialog.Prompt("Final test", question, strconv.Itoa(next), try))
}

// startTest goes on from the first question that has no answer yet.
func (s *learnScreen) startTest(set course.Set) {
	run := &series{set: set, title: set.Title, file: fmt.Sprint("test-", set.Number), isTest: true}
	s.goToStep(run, len(s.outcomes(set)))
}

// A testResult shows the score of a finished test.
type testResult struct {
	tab *learnScreen
	*series
	pane pane.Pane
}

func (r *testResult) book() *ratebook.Book { return r.set.Book }

func (r *testResult) actions() []keys.Action {
	return []keys.Action{
		keys.Relabel(keys.Print, "Print the result", r.askName),
		keys.Relabel(keys.Answer, "Review the answers", func() { r.tab.goToStep(r.series, 0) }),
		keys.Relabel(keys.New, "Take another test", r.tab.chooseTest),
	}
}

// page also lists any other tests, so that a manager can see how many were tried.
func (r *testResult) page() page.Page {
	p := r.set.Result(r.tab.outcomes(r.set))
	this := r.tab.progress.Test(r.set.Number, r.set.Book)
	p.Say(page.Body, "This test was finished on %s.", longDate(this.Date))
	for _, test := range r.tab.progress.Tests() {
		if test.Number != this.Number || test.Book != this.Book {
			p.Say(page.Body, "You also took test %d on %s: %s.", test.Number, longDate(test.Date),
				describeTest(test))
		}
	}
	return append(p, report.BookLines(r.set.Book)...)
}

func longDate(saved string) string {
	day, err := time.Parse(time.DateOnly, saved)
	if err != nil {
		return "an unknown date"
	}
	return day.Format("January 2, 2006")
}

func (r *testResult) askName() {
	try := func(name string) (string, func(), error) {
		if name == "" {
			return "", nil, errors.New("enter your name")
		}
		return "", func() { r.print(name) }, nil
	}
	r.tab.host.Open(dialog.Prompt("Print the result", "What name should appear on the test result?",
		r.tab.desk.Settings().PreparedBy, try))
}

func (r *testResult) print(name string) {
	const afterTitle = 1
	p := slices.Insert(r.page(), afterTitle, page.Line{Text: "Taken by " + name})
	r.tab.clerk.Print(r.set.Title, fmt.Sprintf("test-%d-result.pdf", r.set.Number), p)
}

func (r *testResult) update(msg tea.KeyMsg) {
	if msg.Type == tea.KeyEnter {
		r.tab.showContents()
	} else {
		r.pane.Scroll(msg)
	}
}

func (r *testResult) draw(body canvas.Area) screen.Footer {
	r.pane.Draw(screen.Column(body), r.page(), nil, nil)
	return screen.Footer{
		Figures: r.set.Title,
		Help:    "Print this result for your manager, or press Enter to go back to the contents.",
		Hints: []keys.Hint{
			keys.HintFor(keys.Print, "print"),
			keys.HintFor(keys.Answer, "review"),
			keys.HintFor(keys.New, "another test"),
			keys.HintFor(keys.Contents, "contents"),
		},
	}
}
