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
	Outcomes [][]study.Outcome // by model, then reinsurance program
	// LowestRates has NaN for a program under which no rate is high enough.
	LowestRates []float64

	simulations []*study.Simulation
	seed        uint64
}

// Assess finishes a study whose claims have been calculated. It is quick.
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

// Simulated gives a copy of the study with a simulation of each model. It calls
// progress with the years done so far, over all the models.
func (s *Study) Simulated(
	ctx context.Context, years int, seed uint64, progress func(done int),
) (*Study, error) {
	simulated := *s
	simulated.seed = seed
	simulated.simulations = nil
	for model := range s.Models {
		modelProgress := func(done int) { progress(model*years + done) }
		simulation, err := s.Simulate(ctx, model, years, seed, modelProgress)
		if err != nil {
			return nil, err
		}
		simulated.simulations = append(simulated.simulations, simulation)
	}
	return &simulated, nil
}

func dollars(x float64) string { return figure.Fixed(x, 0) }

func percent(share float64) string { return Amount(100*share) + "%" }

// Title names the study.
func (s *Study) Title() string { return "Risk study: " + cmp.Or(s.Name, "no name") }

// Page is the whole report, with the verdict first.
func (s *Study) Page() page.Page {
	p := page.Page{{Style: page.Title, Text: s.Title()}, s.Contract(), {}}
	p.Add(s.Verdict(page.Width)...)
	if s.Note != "" {
		p.Say(page.Notice, "%s", s.Note)
	}
	p.Add(s.Details()...)
	return append(p, s.Simulation()...)
}

// Contract says what is being studied.
func (s *Study) Contract() page.Line {
	layer := "without limit"
	if s.Limit > 0 {
		layer = "up to " + dollars(s.Limit)
	}
	text := fmt.Sprintf(
		"The contract covers %s lives at %s per life per month, for a premium of %s. The carrier "+
			"pays each person's claims over %s, %s. The carrier's capital is %s.",
		Amount(s.Lives), figure.Fixed(s.Rate, 2), dollars(s.Premium()),
		dollars(s.Deductible), layer, dollars(s.Insurer.Capital))
	return page.Line{Text: text, Tag: StudyLine{Kind: StudyPremium}.Tag()}
}

// modelTable is a table with a column for each model. It is split into several
// tables if it is too wide for the page.
func (s *Study) modelTable(title string, rows []page.Line) page.Page {
	return InGroups(append([]page.Line{s.modelHeader(title)}, rows...), page.Width)
}

func (s *Study) modelHeader(title string) page.Line {
	const nameWidth = 16 // a longer name is cut short
	header := page.Header(title)
	for _, model := range s.Models {
		header.Cells = append(header.Cells, page.Wrap(model.Name, nameWidth)[0])
	}
	return header
}

// Verdict is the chances of gain and of loss, and the lowest safe rates.
func (s *Study) Verdict(width int) page.Page {
	var p page.Page
	for _, warning := range s.Worked.Warnings {
		p.Say(page.Notice, "%s", warning)
	}
	p.Add(InGroups(s.chancesTable(), width)...)
	if warning := s.gridWarning(); warning != "" {
		p.Say(page.Notice, "%s", warning)
	}
	lowest := fmt.Sprintf("Here a loss means losing at least %s of capital. The lowest rate that "+
		"keeps the chance of a loss under %s in every model is: %s.",
		percent(s.Insurer.LossThreshold), percent(s.Tolerance), s.lowestRatesText())
	p.Add(page.Line{Text: lowest, Tag: StudyLine{Kind: StudyLowestRates}.Tag()})
	if s.LeftOut() != "" {
		p.Say(page.Caption, "%s", s.LeftOut())
	}
	return p
}

// chancesTable has a row for each reinsurance program, and a column for each model.
func (s *Study) chancesTable() []page.Line {
	const nameWidth = 40 // a longer name is cut short
	lines := []page.Line{s.modelHeader("Chance of gain / of loss")}
	for i, treaty := range s.Programmes() {
		line := page.Row(page.Wrap(treaty.Name, nameWidth)[0])
		for model := range s.Models {
			o := s.Outcomes[model][i]
			line.Cells = append(line.Cells,
				fmt.Sprintf("%s /%7s", figure.Chance(o.Gain), figure.Chance(o.Loss)))
		}
		lines = append(lines, tagRows(StudyChances, i, line)...)
	}
	return lines
}

// lowestRatesText lists the lowest safe rate under each reinsurance program.
func (s *Study) lowestRatesText() string {
	var rates []string
	for i, treaty := range s.Programmes() {
		rate := "no rate is high enough"
		if !math.IsNaN(s.LowestRates[i]) {
			rate = figure.Fixed(s.LowestRates[i], 2)
		}
		rates = append(rates, rate+" ("+treaty.Name+")")
	}
	return strings.Join(rates, ", ")
}

// gridWarning warns if a chance still moved when the grid was last made finer.
// Otherwise it is empty.
func (s *Study) gridWarning() string {
	const leastToWarnOf = 0.001 // a tenth of a percentage point
	most := 0.0
	for _, o := range slices.Concat(s.Outcomes...) {
		most = max(most, o.Doubt)
	}
	if most < leastToWarnOf {
		return ""
	}
	return "These chances may be off by " + figure.Chance(most) + ". The reason is that one " +
		"likely value of total claims is very close to the cutoff for a gain or for a loss."
}

// studySummaryRows has a row for each statistic, and a column for each summary.
func studySummaryRows(summaries []study.Summary) []page.Line {
	rows := []page.Line{
		page.Row("  Mean"),
		page.Row("  Standard deviation"),
		page.Row("  Skewness"),
		page.Row("  5th percentile"),
		page.Row("  25th percentile"),
		page.Row("  Median"),
		page.Row("  75th percentile"),
		page.Row("  95th percentile"),
	}
	for _, of := range summaries {
		cells := []string{dollars(of.Mean), momentText(of.SD, 0), momentText(of.Skewness, 2)}
		for _, percentile := range of.Percentiles {
			cells = append(cells, dollars(percentile))
		}
		appendColumn(rows, cells...)
	}
	return rows
}

// Details are the claims, the ending capital under each reinsurance program, and
// the experience.
func (s *Study) Details() page.Page {
	var claims []study.Summary
	for model := range s.Models {
		claims = append(claims, s.Worked.Claims[model].Summary)
	}
	claimsRows := tagRows(StudyClaims, 0, studySummaryRows(claims)...)
	p := append(page.Page{{}}, s.modelTable("CLAIMS", claimsRows)...)
	for i, treaty := range s.Programmes() {
		var capital []study.Summary
		for model := range s.Models {
			capital = append(capital, s.Outcomes[model][i].Summary)
		}
		p.Add(page.Line{}, page.Header("ENDING CAPITAL: "+treaty.Name))
		p.Add(s.modelTable("", tagRows(StudyCapital, i, studySummaryRows(capital)...))...)
	}
	return append(p, s.Experience()...)
}

// Experience compares the claim list with the rate, year by year, and gives its fits.
func (s *Study) Experience() (p page.Page) {
	a := s.Worked.Analysis
	if a == nil {
		return nil
	}
	lines := []page.Line{page.Header("EXPERIENCE",
		"Lives", "Trend", "Claims", "Per 1,000", "Cost a month", "Of the rate")}
	for i, year := range append(slices.Clone(a.Years), a.Overall) {
		lines = append(lines, tagRows(StudyYear, i, s.yearRow(year))...)
	}
	p.Add(page.Line{})
	p.Add(page.Align(lines, 0)...)
	p.Say(page.Caption, "The \"Cost a month\" column shows what the coverage would have paid per "+
		"life per month. That cost includes the trend shown, but not the coming year's trend. If "+
		"claims happen as often as they did in the listed years, this contract would have %s "+
		"claims.",
		figure.Fixed(s.Count.Mean, 2))
	return append(p, Fits(a.Fits, &s.Deductible, s.Worked.Notes)...)
}

// yearRow is one year of experience. Year 0 is the total of all years.
func (s *Study) yearRow(y study.YearCost) page.Line {
	row := page.Row
	label := fmt.Sprint("  ", y.Year)
	trend := figure.Fixed(y.Factor, 3)
	if y.Year == 0 {
		row = page.Strong
		label = "All"
		trend = ""
	}
	shareOfRate := Unknown
	if s.Rate > 0 {
		shareOfRate = figure.Fixed(100*y.Cost/s.Rate, 0) + "%"
	}
	lives := dollars(y.Exposure)
	perThousand := figure.Fixed(1000*y.Frequency, 2)
	cost := figure.Fixed(y.Cost, 2)
	return row(label, lives, trend, figure.Whole(y.Claims), perThousand, cost, shareOfRate)
}

// momentText formats a moment, which a heavy tail may make infinite.
func momentText(x float64, places int) string {
	if math.IsNaN(x) {
		return Unknown
	}
	if math.IsInf(x, 0) {
		return Amount(x)
	}
	return figure.Fixed(x, places)
}
