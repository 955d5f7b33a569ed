package report

import (
	"math"

	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
)

// Simulation compares the simulated results with the exact ones. It starts with a
// blank line, and is nil if no simulation has been run.
func (s *Study) Simulation() (p page.Page) {
	if s.simulations == nil {
		return nil
	}
	years := float64(s.simulations[0].Years)
	p.Add(page.Line{})
	p.Add(s.modelTable("SIMULATION", append(s.meanRows(years), s.lossRows(years)...))...)
	p.Say(page.Caption, "Each model was simulated for %s years, with random seed %d.",
		dollars(years), s.seed)
	p.Add(page.Line{})
	p.Add(s.modelTable("WHAT CHANGES CAPITAL MOST", s.betaRows())...)
	p.Say(page.Caption, "Each figure is a standardized beta, without reinsurance. A beta of -0.8 "+
		"means that when the input rises by one standard deviation, ending capital falls by 0.8 "+
		"standard deviations.")
	return p
}

// meanRows compare the exact and simulated mean claims.
func (s *Study) meanRows(years float64) []page.Line {
	rows := []page.Line{
		page.Row("  Mean claims, exact"),
		page.Row("    simulated"),
		page.Row("    standard error"),
	}
	for model, simulation := range s.simulations {
		exact := s.Worked.Claims[model].Mean
		standardError := simulation.Claims.SD / math.Sqrt(years)
		simulated := simulation.Claims.Mean
		appendColumn(rows, dollars(exact), dollars(simulated), dollars(standardError))
	}
	return tagRows(StudySimulatedMean, 0, rows...)
}

// lossRows compare the exact and simulated chance of loss under each reinsurance program.
func (s *Study) lossRows(years float64) (lines []page.Line) {
	var outcomes [][]study.Outcome // simulated, by model and then program
	for _, simulation := range s.simulations {
		outcomes = append(outcomes, s.Study.Assess(simulation.Claims))
	}
	for i, treaty := range s.Programmes() {
		rows := []page.Line{
			page.Row("    exact"),
			page.Row("    simulated"),
			page.Row("    standard error"),
		}
		for model := range s.Models {
			exact := s.Outcomes[model][i].Loss
			simulated := outcomes[model][i].Loss
			standardError := chanceError(simulated, years)
			appendColumn(rows, figure.Chance(exact), figure.Chance(simulated),
				figure.Chance(standardError))
		}
		lines = append(lines, page.Row("  Chance of loss: "+treaty.Name))
		lines = append(lines, tagRows(StudySimulatedLoss, i, rows...)...)
	}
	return lines
}

// betaRows have a row for each input, in the order of the first model's ranking.
func (s *Study) betaRows() (rows []page.Line) {
	for _, input := range s.simulations[0].Inputs {
		row := page.Row("  " + input.Name)
		for _, simulation := range s.simulations {
			row.Cells = append(row.Cells, betaText(simulation, input.Name))
		}
		rows = append(rows, row)
	}
	return tagRows(StudyBeta, 0, rows...)
}

// betaText is an input's beta without reinsurance, if the simulation ranked that input.
func betaText(simulation *study.Simulation, name string) string {
	const noReinsurance = 0 // the first program
	for _, input := range simulation.Inputs {
		if input.Name == name {
			return figure.Fixed(input.Betas[noReinsurance], 3)
		}
	}
	return Unknown
}

// chanceError is the standard error of a chance estimated from a number of years.
func chanceError(p, years float64) float64 { return math.Sqrt(p * (1 - p) / years) }
