package report

import (
	"math"
	"slices"

	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
)

// Simulation sets the second method beside the first, if it has been run.
func (s *Study) Simulation() (p page.Page) {
	if s.simulations == nil {
		return nil
	}
	years := float64(s.simulations[0].Years)
	claims := func(m int) *study.Claims { return s.simulations[m].Claims }
	lines := []page.Line{
		s.row("  Mean claims, exact", func(m int) string { return dollars(s.Worked.Claims[m].Mean) }),
		s.row("    simulated", func(m int) string { return dollars(claims(m).Mean) }),
		s.row("    standard error", func(m int) string { return dollars(claims(m).SD / math.Sqrt(years)) }),
	}
	outcomes := make([][]study.Outcome, len(s.Models))
	for m := range outcomes {
		outcomes[m] = s.Study.Assess(claims(m))
	}
	for i, treaty := range s.Programmes() {
		lines = append(lines, page.Row("  Chance of loss: "+treaty.Name),
			s.row("    exact", func(m int) string { return Chance(s.Outcomes[m][i].Loss) }),
			s.row("    simulated", func(m int) string { return Chance(outcomes[m][i].Loss) }),
			s.row("    standard error", func(m int) string { return Chance(chanceError(outcomes[m][i].Loss, years)) }))
	}
	p = s.byModel("SIMULATION", lines...)
	p.Say(page.Caption, "%s years of each model, from seed %d.", dollars(years), s.seed)
	lines = nil
	for _, input := range s.simulations[0].Inputs {
		lines = append(lines, s.row("  "+input.Name, func(m int) string {
			if i := slices.IndexFunc(s.simulations[m].Inputs,
				func(other study.Input) bool { return other.Name == input.Name }); i >= 0 {
				return figure.Fixed(s.simulations[m].Inputs[i].Betas[0], 3)
			}
			return Unknown
		}))
	}
	p.Add(s.byModel("WHAT MOVES CAPITAL", lines...)...)
	p.Say(page.Caption, "Standardized betas, without reinsurance: the standard deviations that ending capital moves for one of the input.")
	return p
}

func chanceError(p, years float64) float64 { return math.Sqrt(p * (1 - p) / years) }
