package report

import (
	"math"
	"slices"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
)

// Estimates is a table of premiums beside the exact one, with the reasons for
// those that do not apply.
func Estimates(title string, estimates []cover.Estimate, exact *cover.Payment) (p page.Page) {
	if len(estimates) == 0 {
		return nil
	}
	compared := exact != nil && exact.Premium > 0 && !math.IsInf(exact.Premium, 1)
	lines := []page.Line{page.Header(title, "Premium", "Error")}
	var reasons page.Page
	for _, e := range estimates {
		line := page.Row("  "+e.Name, Amount(e.Premium))
		if e.WhyNot != "" {
			reasons.Add(caption(e.Name + " is left out: " + e.WhyNot + "."))
			continue
		}
		if e.StandardError > 0 {
			line.Text += ", standard error " + Amount(e.StandardError)
		}
		if compared {
			line.Cells = append(line.Cells, percentError(e.Premium/exact.Premium-1))
		}
		lines = append(lines, line)
	}
	if !compared {
		lines[0].Cells = lines[0].Cells[:1]
	}
	p.Add(page.Line{})
	return slices.Concat(p, page.Align(lines, 10), reasons)
}

func percentError(off float64) string {
	switch {
	case off > 1e4:
		return "far over"
	case off >= 0.00005:
		return "+" + figure.Fixed(100*off, 2) + "%"
	}
	return figure.Fixed(100*off, 2) + "%"
}
