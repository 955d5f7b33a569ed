package app

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/riskfile"
	tea "github.com/charmbracelet/bubbletea"
)

// The riskScreen is the open study, with its results following each key.
type riskScreen struct {
	m         *model
	desk      *studyDesk
	editor    form.Form
	pane      pane
	onResults bool
	// The chart of ending capital is for one model under one programme.
	model, programme int
	// The results take a few milliseconds to draw, so they are kept while they hold.
	drawnFor resultsKey
	drawn    page.Page
}

type resultsKey struct {
	result                  *report.Study
	model, programme, width int
}

func (s *riskScreen) name() string        { return "Risk" }
func (s *riskScreen) document() *document { return &s.desk.document }
func (s *riskScreen) form() *form.Form    { return &s.editor }
func (s *riskScreen) refresh()            { s.desk.refresh() }

func (s *riskScreen) actions() [][]action {
	d := s.desk
	files := s.m.fileActions(&d.document, d.follow, d.browse, d.loadSample)
	files[0] = relabel(keyNew, "New study of the quote", files[0].run)
	return [][]action{
		files,
		{{keyPrint, func() { d.print(".txt") }}, {keyPDF, func() { d.print(".pdf") }}},
		{
			relabel(keyCensus, "Import a claim list", d.importClaims),
			{keyAddTreaty, func() { s.add("", "reinsurance", "quota_share", "50%") }},
			{keyAddClaimant, func() { s.add("known", "claimant", "distribution", "pert") }},
			{keyAddModel, func() { s.add("", "model", "distribution", "lognormal") }},
			relabel(keyClear, "Remove this one", s.remove),
			{keySimulate, d.simulate},
			relabel(keyFlip, "Flip to the charts and back", func() { s.onResults = !s.onResults }),
		},
	}
}

func (s *riskScreen) layOut() *studyForm {
	models, programmes := s.desk.modelNames(), s.desk.file.Programmes()
	s.model, s.programme = min(s.model, len(models)-1), min(s.programme, len(programmes)-1)
	choice := func(label, shown string, at *int, count int) form.Row {
		row := pickRow(label, labelWidth-2, shown, func(by int) { *at = (*at + by + count) % count })
		row.Cells[0].Help = "What the chart of ending capital shows."
		return row
	}
	return newStudyForm(s.desk, choice("Chart's model", models[s.model], &s.model, len(models)),
		choice("Chart's treaty", programmes[s.programme].Name, &s.programme, len(programmes)))
}

// modelNames are the last known, since those from experience wait for the fits.
func (d *studyDesk) modelNames() []string {
	models := d.file.Models
	if models == nil && d.work.result != nil {
		models = d.work.result.Models
	}
	var names []string
	for _, model := range models {
		names = append(names, model.Name)
	}
	if names == nil {
		return []string{"best fit"}
	}
	return names
}

// add appends a member to a list, with one key to start it off.
func (s *riskScreen) add(section, list, key, value string) {
	if s.desk.now == "" || list == "model" && s.desk.root.Get("experience") != nil {
		s.m.warn("That needs a study with models of its own.")
		return
	}
	added := part{section: section, list: list}
	s.desk.change(false, func(root *intake.Node) {
		parent := part{section: section}.in(root, true)
		added.index = len(parent.Get(list).Items())
		parent.Append(list).Section(key).Set(value)
	})
	s.onResults = false
	s.editor.Focus(s.layOut().rows, fmt.Sprint(added, key))
}

func (s *riskScreen) remove() {
	f := s.layOut()
	p := f.parts[s.editor.Focused(f.rows).ID]
	if p.list == "" && p.section != "trend" {
		s.m.warn("Go to a treaty, a known claimant, a model, a year or the trend first.")
		return
	}
	s.desk.change(false, func(root *intake.Node) {
		parent := part{section: p.section}.in(root, true)
		if p.list == "" {
			root.Remove(parent)
		} else {
			parent.Get(p.list).Remove(p.in(root, false))
		}
	})
}

func (s *riskScreen) focusProblem() {
	rows := s.layOut().rows
	for _, row := range rows {
		for _, cell := range row.Cells {
			if cell.Problem != "" {
				s.editor.Focus(rows, cell.ID)
				return
			}
		}
	}
}

func (s *riskScreen) update(msg tea.KeyMsg) {
	if s.onResults && s.m.width < wideWindow {
		s.onResults = s.pane.scroll(msg)
	} else if !s.pane.turn(msg) {
		s.editor.Update(s.layOut().rows, msg)
	}
}

func (s *riskScreen) draw(body canvas.Area) footer {
	d := s.desk
	if d.now == "" {
		new(pane).draw(column(body), s.nothingToStudy(), nil, nil)
		return footer{hints: []hint{hintFor(keySample, "sample"), hintFor(keyOpen, "open a study"), hintFor(keyNextScreen, "next screen")}}
	}
	rows := s.layOut().rows
	foot := footer{help: s.editor.Focused(rows).Help, figures: "Working...",
		hints: []hint{{"tab", "next"}, hintFor(keyFlip, "charts"), hintFor(keyCensus, "claim list"), hintFor(keySave, "save"), hintFor(keyPrint, "print"),
			{"pgdn", "more results"}, hintFor(keyAddTreaty, "add treaty"), hintFor(keyAddClaimant, "add claimant"), hintFor(keyClear, "remove")}}
	var trouble page.Page
	for i, problem := range d.problems {
		if !slices.ContainsFunc(d.problems[:i], func(p intake.Problem) bool { return p.Key == problem.Key }) {
			trouble.Say(page.Notice, "! %s: %s", riskfile.Name(problem.Key), problem.Message)
		}
	}
	if _, _, err := d.work.answer(d.claimsText); err != nil && trouble == nil {
		trouble = errorPage(err)
	}
	if trouble != nil {
		foot.figures = "Waiting for the study to be mended"
	} else if d.result != nil {
		foot.figures = fmt.Sprintf("Premium %s   Expected claims %s", report.Amount(d.result.Premium()), expectedClaims(d.result))
	}
	switch {
	case body.Width >= wideWindow:
		left, right := body.Beside(max(44, min(body.Width-page.Width-24, 58)))
		s.editor.Draw(left, rows, 0)
		s.pane.draw(right, append(trouble, s.results(textWidth(right))...), nil, nil)
	case s.onResults:
		s.pane.draw(body, append(trouble, s.results(textWidth(body))...), nil, nil)
		foot.help, foot.hints = "", []hint{{"↑↓ pgdn", "scroll"}, hintFor(keyFlip, "form"), hintFor(keyPrint, "print")}
	default:
		top, rest := body.Across(body.Height / 2)
		s.editor.Draw(top, rows, 0)
		if rest.Row(0).Fill("─", canvas.Faint); d.result != nil {
			trouble = d.result.Verdict(textWidth(rest))
		}
		s.pane.draw(rest.Sub(0, 1, rest.Width, rest.Height), trouble, nil, nil)
	}
	return foot
}

func expectedClaims(r *report.Study) string {
	var means []float64
	for _, claims := range r.Worked.Claims {
		means = append(means, claims.Mean)
	}
	return strings.Join(slices.Compact([]string{report.Amount(slices.Min(means)), report.Amount(slices.Max(means))}), " to ")
}

func (s *riskScreen) nothingToStudy() (p page.Page) {
	p.Say(page.Body, "This screen shows what a contract could do to the insurer's capital, and which reinsurance mends that.")
	p.Gap()
	p.Say(page.Notice, "Finish the worksheet, and it opens on that quote. %s", report.Waiting(s.m.quote.proposal.Quote))
	p.Gap()
	p.Say(page.Body, "Or open a study file, or load the sample study.")
	return p
}

func (s *riskScreen) results(width int) page.Page {
	r := s.desk.result
	if key := (resultsKey{r, s.model, s.programme, width}); r == nil {
		return nil
	} else if key != s.drawnFor {
		s.drawnFor, s.drawn = key, slices.Concat(r.Verdict(width), page.Page{{Style: page.Notice, Text: r.Note}},
			s.capitalChart(width), page.Page{{}}, treatyChart(r, width), fitChart(r, width), r.Details(), r.Simulation())
	}
	return s.drawn
}

const chartHeight = 14

func (s *riskScreen) capitalChart(width int) page.Page {
	r := s.desk.result
	claims, treaty := r.Worked.Claims[s.model], r.Programmes()[s.programme]
	capital := func(total float64) float64 { return r.Capital(treaty, total) }
	from, to := min(capital(claims.Quantile(0.999)), r.Insurer.Capital), max(capital(claims.Quantile(0.0005)), r.Insurer.Capital)
	margin := (to-from)/40 + 1
	from, to = from-margin, to+margin
	return page.Draw("Ending capital: "+r.Models[s.model].Name+", "+treaty.Name,
		chart.Histogram(claims.Histogram(capital, from, to, width), from, to, chart.Marker{At: r.Insurer.Capital, Label: "capital now"}, width, chartHeight))
}

var curveMarks = []string{"·", "o", "*", "+", "x", "#", "%", "@", "=", "~", "^"}

func curves(title string, names []string, at func(i int, x float64) float64, from, to float64, width int) page.Page {
	var all []chart.Curve
	var legend []string
	for i, name := range names {
		all = append(all, chart.Curve{Mark: curveMarks[i], At: func(x float64) float64 { return at(i, x) }})
		legend = append(legend, curveMarks[i]+" "+name)
	}
	return append(page.Draw(title, chart.Curves(all, from, to, width, chartHeight+1)), page.Line{Style: page.Caption, Text: strings.Join(legend, "   ")})
}

func treatyChart(r *report.Study, width int) page.Page {
	worst := r.Premium()
	for _, claims := range r.Worked.Claims {
		worst = max(worst, claims.Quantile(0.999))
	}
	programmes := r.Programmes()
	var names []string
	for _, treaty := range programmes {
		names = append(names, treaty.Name)
	}
	return curves("Ending capital against the year's claims", names, func(i int, claims float64) float64 { return r.Capital(programmes[i], claims) }, 0, worst, width)
}

// fitChart sets the fits against the claims in the upper half, where they differ.
func fitChart(r *report.Study, width int) page.Page {
	if r.Worked.Analysis == nil {
		return nil
	}
	fits := r.Worked.Analysis.Fits
	var names []string
	for _, model := range r.Models {
		names = append(names, model.Name)
	}
	share := func(i int, amount float64) float64 {
		if i == len(r.Models) {
			return 100 * fits.Survival(amount)
		}
		return 100 * r.Models[i].Size.Survival(amount)
	}
	n := len(fits.Claims)
	return append(page.Page{{}}, curves("Percent of claims above each amount", append(names, "the claims themselves"), share, fits.Claims[n*3/4], fits.Claims[n-1-n/500], width)...)
}
