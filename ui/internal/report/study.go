package report

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/riskfile"
)

// A Study is a study file with its results.
type Study struct {
	riskfile.Study
	Worked   *riskfile.Worked
	Outcomes [][]study.Outcome // by model, then programme
	// LowestRates has NaN for a programme under which no rate will do.
	LowestRates []float64

	simulations []*study.Simulation
	seed        uint64
}

// Assess finishes a study whose claims have been worked. It is quick.
func Assess(file *riskfile.Study, worked *riskfile.Worked) *Study {
	s := &Study{Study: *file, Worked: worked}
	s.Count = worked.Count
	s.Models = worked.Models
	for _, claims := range worked.Claims {
		s.Outcomes = append(s.Outcomes, s.Study.Assess(claims))
	}
	for _, treaty := range s.Programmes() {
		rate, ok := s.LowestRate(treaty, worked.Claims, s.Tolerance)
		if !ok {
			rate = math.NaN()
		}
		s.LowestRates = append(s.LowestRates, rate)
	}
	return s
}

// Simulated gives the study with each model simulated too. progress gets the
// years done, of all the models together.
func (s *Study) Simulated(ctx context.Context, years int, seed uint64, progress func(done int)) (*Study, error) {
	with := *s
	with.seed = seed
	with.simulations = nil
	for model := range s.Models {
		simulation, err := s.Simulate(ctx, model, years, seed, func(done int) { progress(model*years + done) })
		if err != nil {
			return nil, err
		}
		with.simulations = append(with.simulations, simulation)
	}
	return &with, nil
}

func dollars(x float64) string { return figure.Fixed(x, 0) }

func percent(share float64) string { return Amount(100*share) + "%" }

// Title names the study.
func (s *Study) Title() string { return "Risk study: " + cmp.Or(s.Name, "no name") }

// Page is the whole report, the deciding figures first.
func (s *Study) Page() page.Page {
	p := page.Page{{Style: page.Title, Text: s.Title()}}
	layer := "without limit"
	if s.Limit > 0 {
		layer = "up to " + dollars(s.Limit)
	}
	p.Say(page.Body, "%s lives at %s a month: a premium of %s, for claims over %s, %s. Capital is %s.",
		Amount(s.Lives), Amount(s.Rate), dollars(s.Premium()), dollars(s.Deductible), layer, dollars(s.Insurer.Capital))
	p.Gap()
	p.Add(s.Verdict(page.Width)...)
	if s.Note != "" {
		p.Say(page.Notice, "%s", s.Note)
	}
	p.Add(s.Details()...)
	return append(p, s.Simulation()...)
}

// byModel is a table with a column for each model, in parts if that is too wide.
func (s *Study) byModel(title string, rows ...page.Line) page.Page {
	return append(page.Page{{}}, inGroups(append([]page.Line{s.header(title)}, rows...), page.Width)...)
}

func (s *Study) header(title string) page.Line {
	return page.Header(title, s.row("", func(m int) string { return page.Wrap(s.Models[m].Name, 16)[0] }).Cells...)
}

func (s *Study) row(label string, cell func(model int) string) page.Line {
	line := page.Row(label)
	for model := range s.Models {
		line.Cells = append(line.Cells, cell(model))
	}
	return line
}

// Verdict is the chances of gain and of loss, and the lowest safe rates.
func (s *Study) Verdict(width int) page.Page {
	lines := []page.Line{s.header("Chance of gain / of loss")}
	var lowest []string
	for i, treaty := range s.Programmes() {
		lines = append(lines, s.row(page.Wrap(treaty.Name, 40)[0], func(m int) string {
			return fmt.Sprintf("%s /%7s", Chance(s.Outcomes[m][i].Gain), Chance(s.Outcomes[m][i].Loss))
		}))
		rate := "no rate does"
		if !math.IsNaN(s.LowestRates[i]) {
			rate = figure.Fixed(s.LowestRates[i], 2)
		}
		lowest = append(lowest, rate+" ("+treaty.Name+")")
	}
	var p page.Page
	for _, warning := range s.Worked.Warnings {
		p.Say(page.Notice, "%s", warning)
	}
	p.Add(inGroups(lines, width)...)
	if doubt := s.doubt(); doubt != "" {
		p.Say(page.Notice, "%s", doubt)
	}
	p.Say(page.Body, "A loss is %s of capital or more. Lowest rate that keeps its chance under %s in every model: %s.",
		percent(s.Insurer.LossThreshold), percent(s.Tolerance), strings.Join(lowest, ", "))
	if s.LeftOut() != "" {
		p.Say(page.Caption, "%s", s.LeftOut())
	}
	return p
}

// doubt warns of chances that a finer grid still moved.
func (s *Study) doubt() string {
	most := 0.0
	for _, o := range slices.Concat(s.Outcomes...) {
		most = max(most, o.Doubt)
	}
	if most < 0.001 {
		return ""
	}
	return "A likely total all but meets the line of gain or of loss, so these chances may be off by " + Chance(most) +
		"."
}

func (s *Study) summary(of func(model int) study.Summary) []page.Line {
	lines := []page.Line{
		s.row("  Mean", func(m int) string { return dollars(of(m).Mean) }),
		s.row("  Standard deviation", func(m int) string { return unbounded(of(m).SD, 0) }),
		s.row("  Skewness", func(m int) string { return unbounded(of(m).Skewness, 2) }),
	}
	for i, label := range []string{"5th percentile", "25th percentile", "Median", "75th percentile",
		"95th percentile"} {
		lines = append(lines, s.row("  "+label, func(m int) string { return dollars(of(m).Percentiles[i]) }))
	}
	return lines
}

// Details are the claims, the ending capital under each programme, and the experience.
func (s *Study) Details() page.Page {
	p := s.byModel("CLAIMS", s.summary(func(m int) study.Summary { return s.Worked.Claims[m].Summary })...)
	for i, treaty := range s.Programmes() {
		p.Add(page.Line{}, page.Header("ENDING CAPITAL: "+treaty.Name))
		p.Add(s.byModel("", s.summary(func(m int) study.Summary { return s.Outcomes[m][i].Summary })...)[1:]...)
	}
	return append(p, s.Experience()...)
}

// Experience is the claim list year by year against the rate, and its fits.
func (s *Study) Experience() (p page.Page) {
	a := s.Worked.Analysis
	if a == nil {
		return nil
	}
	lines := []page.Line{page.Header("EXPERIENCE", "Lives", "Trend", "Claims", "Per 1,000", "Cost a month",
		"Of the rate")}
	for _, y := range append(slices.Clone(a.Years), a.Overall) {
		line := page.Row(fmt.Sprint("  ", y.Year), dollars(y.Exposure), figure.Fixed(y.Factor, 3),
			figure.Whole(y.Claims),
			figure.Fixed(1000*y.Frequency, 2), figure.Fixed(y.Cost, 2), Unknown)
		if s.Rate > 0 {
			line.Cells[5] = figure.Fixed(100*y.Cost/s.Rate, 0) + "%"
		}
		if y.Year == 0 {
			line.Style = page.Total
			line.Text = "All"
			line.Cells[1] = ""
		}
		lines = append(lines, line)
	}
	p.Add(page.Line{})
	p.Add(page.Align(lines, 0)...)
	p.Say(page.Caption, "Cost is the layer's, for each life, trended as shown and before the coming year's trend. That frequency gives %s claims for this contract.",
		figure.Fixed(s.Count.Mean, 2))
	return append(p, Fits(a.Fits, &s.Deductible, s.Worked.Notes)...)
}

// unbounded shows a moment, which a heavy tail may make infinite.
func unbounded(x float64, places int) string {
	if math.IsNaN(x) {
		return Unknown
	}
	if math.IsInf(x, 0) {
		return Amount(x)
	}
	return figure.Fixed(x, places)
}
