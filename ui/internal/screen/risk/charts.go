package risk

import (
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
)

// A resultsKey is everything that the results pane depends on.
type resultsKey struct {
	result                *report.Study
	model, program, width int
}

// results are the study's figures and charts. They are redrawn only after a change.
func (s *riskScreen) results(width int) page.Page {
	r := s.study.Result()
	if r == nil {
		return nil
	}
	key := resultsKey{result: r, model: s.model, program: s.program, width: width}
	if key != s.drawnFor {
		s.drawnFor = key
		s.drawn = slices.Concat(
			r.Verdict(width),
			page.Page{{Style: page.Notice, Text: r.Note}},
			s.capitalChart(width),
			page.Page{{}},
			treatyChart(r, width),
			fitChart(r, width),
			page.Page{{}, r.Contract()},
			r.Details(),
			r.Simulation(),
		)
	}
	return s.drawn
}

const chartHeight = 14

// The charts cover a year's claims between these two percentiles.
const (
	bestYearLevel  = 0.0005
	worstYearLevel = 0.999
)

// capitalChart is a histogram of ending capital, for the chosen model and treaty.
func (s *riskScreen) capitalChart(width int) page.Page {
	r := s.study.Result()
	claims := r.Worked.Claims[s.model]
	treaty := r.Programmes()[s.program]
	capital := func(total float64) float64 { return r.Capital(treaty, total) }
	from := min(capital(claims.Quantile(worstYearLevel)), r.Insurer.Capital)
	to := max(capital(claims.Quantile(bestYearLevel)), r.Insurer.Capital)
	margin := (to-from)/40 + 1
	from -= margin
	to += margin
	heights := claims.Histogram(capital, from, to, width)
	now := chart.Marker{At: r.Insurer.Capital, Label: "capital now"}
	title := "Ending capital: " + r.Models[s.model].Name + ", " + treaty.Name
	return page.Draw(title, chart.Histogram(heights, from, to, now, width, chartHeight))
}

// A namedCurve is a function to plot, and its name in the legend.
type namedCurve struct {
	name string
	at   func(x float64) float64
}

var curveMarks = []string{"·", "o", "*", "+", "x", "#", "%", "@", "=", "~", "^"}

// curveChart plots each curve with its own mark, above a legend.
func curveChart(title string, curves []namedCurve, from, to float64, width int) page.Page {
	var marked []chart.Curve
	var legend []string
	for i, curve := range curves {
		marked = append(marked, chart.Curve{Mark: curveMarks[i], At: curve.at})
		legend = append(legend, curveMarks[i]+" "+curve.name)
	}
	p := page.Draw(title, chart.Curves(marked, from, to, width, chartHeight+1))
	return append(p, page.Line{Style: page.Caption, Text: strings.Join(legend, "   ")})
}

// treatyChart plots ending capital against the year's claims, for each treaty.
func treatyChart(r *report.Study, width int) page.Page {
	worst := r.Premium()
	for _, claims := range r.Worked.Claims {
		worst = max(worst, claims.Quantile(worstYearLevel))
	}
	var curves []namedCurve
	for _, treaty := range r.Programmes() {
		capital := func(claims float64) float64 { return r.Capital(treaty, claims) }
		curves = append(curves, namedCurve{treaty.Name, capital})
	}
	return curveChart("Ending capital against the year's claims", curves, 0, worst, width)
}

// fitChart compares the fits with the largest quarter of the claims, where the fits
// differ. It leaves out the very largest claim in every 500.
func fitChart(r *report.Study, width int) page.Page {
	if r.Worked.Analysis == nil {
		return nil
	}
	fits := r.Worked.Analysis.Fits
	var curves []namedCurve
	for _, model := range r.Models {
		curves = append(curves, namedCurve{model.Name, inPercent(model.Size.Survival)})
	}
	curves = append(curves, namedCurve{"the listed claims", inPercent(fits.Survival)})
	n := len(fits.Claims)
	from := fits.Claims[n*3/4]
	to := fits.Claims[n-1-n/500]
	plot := curveChart("Percent of claims above each amount", curves, from, to, width)
	return append(page.Page{{}}, plot...)
}

func inPercent(share func(float64) float64) func(float64) float64 {
	return func(x float64) float64 { return 100 * share(x) }
}
