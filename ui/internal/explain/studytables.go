package explain

import (
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
)

// explainTable explains a line of a study's claim list, fits or simulation.
func (s studied) explainTable(line report.StudyLine) (title, meaning string, steps page.Page) {
	switch line.Kind {
	case report.StudyYear:
		return "Past claims", "This line shows how often the listed claims happened, and what " +
				"they would cost under this contract once trend is added.",
			s.year(line.Of)
	case report.StudyFit:
		return "Fitted distribution", "A distribution is a curve that says how likely each size " +
				"of claim is. The program adjusts each curve to match the listed claims as " +
				"closely " +
				"as it can, by a method called maximum likelihood. A higher log-likelihood means " +
				"a " +
				"better fit. The Anderson-Darling statistic measures the gap between the " +
				"distribution and the listed claims, so a lower value is better. The excess cost " +
				"is " +
				"the average amount that a claim costs above the deductible.",
			append(s.cells(line), s.fitInputs())
	case report.StudyTail:
		return "Share of claims above an amount", "This line shows what share of the listed " +
				"claims are above a given amount, and what share each fitted distribution " +
				"predicts.",
			append(s.cells(line), s.fitInputs())
	case report.StudySimulatedMean, report.StudySimulatedLoss:
		return "Simulation", "The simulation checks the exact result by generating many years of " +
				"random claims. The standard error is the standard deviation of one year's " +
				"result, " +
				"divided by the square root of the number of simulated years. The simulated " +
				"result " +
				"is usually within two standard errors of the exact result.",
			append(s.cells(line), s.claimsInputs()[0])
	case report.StudyBeta:
		return "What changes capital most", "The program uses a linear regression on the " +
				"simulated years to measure how each input affects ending capital. A beta of " +
				"-0.8 " +
				"means that capital falls by 0.8 standard deviations when this input rises by " +
				"one " +
				"standard deviation.",
			append(s.cells(line), s.claimsInputs()[0])
	}
	return "", "", nil
}

// cells repeats a line's figures, each beside its column's heading.
func (s studied) cells(of report.StudyLine) (p page.Page) {
	var headings []string
	for _, line := range s.Page() {
		if line.Style == page.Heading && line.Cells != nil {
			headings = line.Cells
		}
		if line.Tag != of.Tag() {
			continue
		}
		for i, cell := range line.Cells {
			if cell != "" {
				p.Add(step("%s (%s): %s", strings.TrimSpace(line.Text), headings[i], cell))
			}
		}
	}
	return p
}

func (s studied) fitInputs() page.Line {
	a := s.Worked.Analysis
	return step("The distributions are fitted to the %s that are above %s after trend.",
		figure.Plural(len(a.Fits.Claims), "listed claim"), whole(a.Threshold))
}

func (s studied) year(index int) page.Page {
	a := s.Worked.Analysis
	y := a.Overall
	var p page.Page
	if index < len(a.Years) {
		y = a.Years[index]
		p.Add(step("Claims from the year %d are multiplied by %s. This factor combines the trend "+
			"for that year with the trend for every later year.",
			y.Year, figure.Fixed(y.Factor, 3)))
	}
	lives := whole(y.Exposure)
	cost := figure.Fixed(y.Cost, 2)
	p.Add(
		step("Per 1,000: %s claims / %s lives x 1,000 = %s", figure.Whole(y.Claims), lives,
			figure.Fixed(1000*y.Frequency, 2)),
		step("Cost a month: %s above the deductible / %s lives / 12 = %s",
			whole(y.Cost*y.Exposure*12), lives, cost))
	if s.Rate > 0 {
		p.Add(step("Of the rate: %s / %s = %s%%", cost, figure.Fixed(s.Rate, 2),
			figure.Fixed(100*y.Cost/s.Rate, 0)))
	}
	return p
}
