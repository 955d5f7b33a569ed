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
				"they would have cost under this contract after trend.",
			s.year(line.Of)
	case report.StudyFit:
		return "Fitted distribution", "The program chooses each distribution's parameters so " +
				"that the listed claims are as likely as possible. A higher log-likelihood is a " +
				"better fit. The Anderson-Darling statistic measures the gap between the " +
				"distribution and the listed claims, so a lower one is better. The excess cost " +
				"is " +
				"the average part of a claim above the deductible.",
			append(s.cells(line), s.fitInputs())
	case report.StudyTail:
		return "Share of claims above an amount", "This line compares the share of the listed " +
				"claims above an amount with the share that each fitted distribution predicts.",
			append(s.cells(line), s.fitInputs())
	case report.StudySimulatedMean, report.StudySimulatedLoss:
		return "Simulation", "The simulation checks the exact result by drawing many random " +
				"years. The standard error is one year's standard deviation divided by the " +
				"square " +
				"root of the number of years. The simulated result is usually within two " +
				"standard " +
				"errors of the exact result.",
			append(s.cells(line), s.claimsInputs()[0])
	case report.StudyBeta:
		return "What changes capital most", "The program fits a straight line to ending capital " +
				"against all of the inputs, over the simulated years. A beta of -0.8 means that " +
				"capital falls by 0.8 standard deviations when this input rises by one standard " +
				"deviation.",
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
	return step("The fits use the %s that are above %s after trend.",
		figure.Plural(len(a.Fits.Claims), "listed claim"), whole(a.Threshold))
}

func (s studied) year(index int) page.Page {
	a := s.Worked.Analysis
	y := a.Overall
	var p page.Page
	if index < len(a.Years) {
		y = a.Years[index]
		p.Add(step("The claims of %d are multiplied by %s, which compounds the trend of that "+
			"year and of each later year.",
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
