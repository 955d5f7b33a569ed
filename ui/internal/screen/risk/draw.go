package risk

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/worksheet/riskfile"
)

func (s *riskScreen) Draw(body canvas.Area) screen.Footer {
	if s.study.Empty() {
		pane.Show(screen.Column(body), s.nothingToStudy())
		return screen.Footer{Hints: []keys.Hint{keys.HintFor(keys.Sample, "sample"),
			keys.HintFor(keys.Open, "open a study"), keys.HintFor(keys.NextScreen, "next screen")}}
	}
	rows := s.layOut().rows
	foot := screen.Footer{Help: s.editor.Focused(rows).Help, Figures: "Working...",
		Hints: []keys.Hint{keys.Tip("tab", "next"), keys.HintFor(keys.Flip, "charts"), keys.HintFor(keys.Census,
			"claim list"), keys.HintFor(keys.Save, "save"), keys.HintFor(keys.Print, "print"),
			keys.Tip("pgdn", "more results"), keys.HintFor(keys.AddTreaty, "add treaty"),
			keys.HintFor(keys.AddClaimant, "add claimant"), keys.HintFor(keys.Clear, "remove")}}
	var trouble page.Page
	for i, problem := range s.study.Problems() {
		if !slices.ContainsFunc(s.study.Problems()[:i], func(p intake.Problem) bool { return p.Key == problem.Key }) {
			trouble.Say(page.Notice, "! %s: %s", riskfile.Name(problem.Key), problem.Message)
		}
	}
	if err := s.study.Err(); err != nil && trouble == nil {
		trouble = page.OfError(err)
	}
	if trouble != nil {
		foot.Figures = "Waiting for the study to be fixed"
	} else if s.study.Result() != nil {
		foot.Figures = fmt.Sprintf("Premium %s   Expected claims %s", report.Amount(s.study.Result().Premium()),
			expectedClaims(s.study.Result()))
	}
	switch {
	case body.Width >= screen.WideWindow:
		left, right := body.Beside(max(44, min(body.Width-page.Width-24, 58)))
		s.editor.Draw(left, rows, 0)
		s.pane.Draw(right, append(trouble, s.results(pane.TextWidth(right))...), nil, nil)
	case s.onResults:
		s.pane.Draw(body, append(trouble, s.results(pane.TextWidth(body))...), nil, nil)
		foot.Help = ""
		foot.Hints = []keys.Hint{keys.Tip("↑↓ pgdn", "scroll"), keys.HintFor(keys.Flip, "form"),
			keys.HintFor(keys.Print, "print")}
	default:
		top, rest := body.Across(body.Height / 2)
		s.editor.Draw(top, rows, 0)
		if rest.Row(0).Fill("─", canvas.Faint); s.study.Result() != nil {
			trouble = s.study.Result().Verdict(pane.TextWidth(rest))
		}
		s.pane.Draw(rest.Sub(0, 1, rest.Width, rest.Height), trouble, nil, nil)
	}
	return foot
}

func expectedClaims(r *report.Study) string {
	var means []float64
	for _, claims := range r.Worked.Claims {
		means = append(means, claims.Mean)
	}
	return strings.Join(slices.Compact([]string{report.Amount(slices.Min(means)), report.Amount(slices.Max(means))}),
		" to ")
}

func (s *riskScreen) nothingToStudy() (p page.Page) {
	p.Say(page.Body, "This screen shows what a contract could do to the insurer's capital, and which reinsurance fixes that.")
	p.Gap()
	p.Say(page.Notice, "Finish the worksheet, and it opens on that quote. %s", report.Waiting(s.desk.Quote.Priced()))
	p.Gap()
	p.Say(page.Body, "Or open a study file, or load the sample study.")
	return p
}
