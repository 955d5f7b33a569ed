package risk

import (
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
)

type resultsKey struct {
	result                  *report.Study
	model, programme, width int
}

func (s *riskScreen) results(width int) page.Page {
	r := s.study.Result()
	if key := (resultsKey{r, s.model, s.programme, width}); r == nil {
		return nil
	} else if key != s.drawnFor {
		s.drawnFor, s.drawn = key, slices.Concat(r.Verdict(width), page.Page{{Style: page.Notice, Text: r.Note}},
			s.capitalChart(width), page.Page{{}}, treatyChart(r, width), fitChart(r, width), r.Details(),
			r.Simulation())
	}
	return s.drawn
}

const chartHeight = 14

func (s *riskScreen) capitalChart(width int) page.Page {
	r := s.study.Result()
	claims := r.Worked.Claims[s.model]
	treaty := r.Programmes()[s.programme]
	capital := func(total float64) float64 { return r.Capital(treaty, total) }
	from := min(capital(claims.Quantile(0.999)), r.Insurer.Capital)
	to := max(capital(claims.Quantile(0.0005)), r.Insurer.Capital)
	margin := (to-from)/40 + 1
	from = from - margin
	to = to + margin
	return page.Draw("Ending capital: "+r.Models[s.model].Name+", "+treaty.Name,
		chart.Histogram(claims.Histogram(capital, from, to, width), from, to,
			chart.Marker{At: r.Insurer.Capital, Label: "capital now"}, width, chartHeight))
}

var curveMarks = []string{"·", "o", "*", "+", "x", "#", "%", "@", "=", "~", "^"}

func curves(title string, names []string, at func(i int, x float64) float64, from, to float64, width int) page.Page {
	var all []chart.Curve
	var legend []string
	for i, name := range names {
		all = append(all, chart.Curve{Mark: curveMarks[i], At: func(x float64) float64 { return at(i, x) }})
		legend = append(legend, curveMarks[i]+" "+name)
	}
	return append(page.Draw(title, chart.Curves(all, from, to, width, chartHeight+1)),
		page.Line{Style: page.Caption, Text: strings.Join(legend, "   ")})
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
	return curves("Ending capital against the year's claims", names,
		func(i int, claims float64) float64 { return r.Capital(programmes[i], claims) }, 0, worst, width)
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
	return append(page.Page{{}}, curves("Percent of claims above each amount", append(names, "the claims themselves"),
		share, fits.Claims[n*3/4], fits.Claims[n-1-n/500], width)...)
}
