package risk

import (
	"fmt"
	"slices"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/worksheet/riskfile"
)

// In a wide window the form takes what the results leave, between these widths.
const (
	leastFormWidth = 44
	mostFormWidth  = 58
	resultsWidth   = page.Width + 24
)

func (s *riskScreen) Draw(body canvas.Area) screen.Footer {
	if s.study.Empty() {
		pane.Show(screen.Column(body), s.nothingToStudy())
		return screen.Footer{Hints: []keys.Hint{
			keys.HintFor(keys.Sample, "sample"),
			keys.HintFor(keys.Open, "open a study"),
			keys.HintFor(keys.NextScreen, "next screen"),
		}}
	}
	rows := s.layOut().rows
	problems := s.problems()
	foot := screen.Footer{
		Help:    s.editor.Focused(rows).Help,
		Figures: s.status(problems),
		Hints:   formHints(),
	}
	if s.onResults {
		foot.OnResults()
	}
	switch {
	case body.Width >= screen.WideWindow:
		left, right := body.Beside(max(leastFormWidth, min(body.Width-resultsWidth, mostFormWidth)))
		s.editor.OnClick = func() { s.onResults = false }
		s.editor.Draw(left, rows, 0)
		s.drawResults(right, problems)
	case s.onResults:
		s.drawResults(body, problems)
	default:
		top, rest := body.Across(body.Height / 2)
		s.editor.Draw(top, rows, 0)
		s.drawVerdict(rest, problems)
	}
	return foot
}

func (s *riskScreen) drawResults(area canvas.Area, problems page.Page) {
	content := append(problems, s.results(pane.TextWidth(area))...)
	s.pane.DrawResults(area, content, s.onResults, s.explainLine)
}

// drawVerdict draws a rule and then the verdict, or the problems if there is no result.
func (s *riskScreen) drawVerdict(area canvas.Area, problems page.Page) {
	area.Row(0).Fill("─", canvas.Faint)
	content := problems
	if result := s.study.Result(); result != nil {
		content = result.Verdict(pane.TextWidth(area))
	}
	s.pane.Draw(area.Sub(0, 1, area.Width, area.Height), content, nil, s.explainLine)
}

func formHints() []keys.Hint {
	return []keys.Hint{
		keys.Tip("tab", "next"),
		keys.HintFor(keys.Explain, "explain"),
		keys.HintFor(keys.Flip, "results"),
		keys.HintFor(keys.Census, "claim list"),
		keys.HintFor(keys.Save, "save"),
		keys.HintFor(keys.Print, "print"),
		keys.Tip("pgdn", "more results"),
		keys.HintFor(keys.AddTreaty, "add treaty"),
		keys.HintFor(keys.AddClaimant, "add claimant"),
		keys.HintFor(keys.Clear, "remove"),
	}
}

// problems lists the first problem with each key, or else the study's error.
// It is nil if there is neither.
func (s *riskScreen) problems() (p page.Page) {
	listed := map[string]bool{}
	for _, problem := range s.study.Problems() {
		if !listed[problem.Key] {
			listed[problem.Key] = true
			p.Say(page.Notice, "! %s: %s", riskfile.Name(problem.Key), problem.Message)
		}
	}
	if err := s.study.Err(); err != nil && p == nil {
		return page.OfError(err)
	}
	return p
}

// status is the footer's line of figures.
func (s *riskScreen) status(problems page.Page) string {
	if problems != nil {
		return "Fix the marked field to see the results"
	}
	result := s.study.Result()
	if result == nil {
		return "Calculating..."
	}
	premium := report.Amount(result.Premium())
	return fmt.Sprintf("Premium %s   Expected claims %s", premium, expectedClaims(result))
}

// expectedClaims is the range of the models' mean claims, or one amount if they agree.
func expectedClaims(r *report.Study) string {
	var means []float64
	for _, claims := range r.Worked.Claims {
		means = append(means, claims.Mean)
	}
	lowest := report.Amount(slices.Min(means))
	highest := report.Amount(slices.Max(means))
	if lowest == highest {
		return lowest
	}
	return lowest + " to " + highest
}

func (s *riskScreen) nothingToStudy() (p page.Page) {
	p.Say(page.Body, "This screen shows how much capital the carrier could lose on a contract, "+
		"and how reinsurance would lower that risk.")
	p.Gap()
	waitingFor := report.Waiting(s.desk.Quote.Quoted())
	p.Say(page.Notice, "To study your quote's risk here, first finish the worksheet. %s",
		waitingFor)
	p.Gap()
	p.Say(page.Body, "You can also open a study file, or load the sample study from the menu.")
	return p
}
