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
func Estimates(title string, estimates []cover.Estimate, exact *cover.Payment) page.Page {
	if len(estimates) == 0 {
		return nil
	}
	hasExact := exact != nil && exact.Premium > 0 && !math.IsInf(exact.Premium, 1)
	header := page.Header(title, "Premium")
	if hasExact {
		header.Cells = append(header.Cells, "Error")
	}
	lines := []page.Line{header}
	var reasons page.Page
	for _, e := range estimates {
		if e.WhyNot != "" {
			reasons.Add(caption(e.Name + " is not shown, because " + e.WhyNot + "."))
			continue
		}
		line := page.Row("  "+e.Name, Amount(e.Premium))
		if e.StandardError > 0 {
			line.Text += ", standard error " + Amount(e.StandardError)
		}
		if hasExact {
			line.Cells = append(line.Cells, percentError(e.Premium/exact.Premium-1))
		}
		lines = append(lines, line)
	}
	const leastColumnWidth = 10
	return slices.Concat(page.Page{{}}, page.Align(lines, leastColumnWidth), reasons)
}

// percentError formats a relative error as a signed percentage.
func percentError(off float64) string {
	const (
		farOver    = 1e4
		leastShown = 0.00005 // anything smaller rounds to 0.00%, and gets no plus sign
	)
	switch {
	case off > farOver:
		return "far over"
	case off >= leastShown:
		return "+" + figure.Fixed(100*off, 2) + "%"
	}
	return figure.Fixed(100*off, 2) + "%"
}
