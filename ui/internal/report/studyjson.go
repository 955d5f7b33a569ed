package report

import (
	"math"
	"slices"

	"example.com/stoploss/engine/study"
)

type studyJSON struct {
	Name        string           `json:"name"`
	Premium     float64          `json:"premium"`
	Models      []modelJSON      `json:"models"`
	LowestRates []number         `json:"lowest_rates"`
	Tolerance   float64          `json:"tolerance"`
	Warnings    []string         `json:"warnings,omitempty"`
	Experience  *experienceJSON  `json:"experience,omitempty"`
	Simulation  *simulationsJSON `json:"simulation,omitempty"`
}

type modelJSON struct {
	Name    string        `json:"name"`
	Claims  summaryJSON   `json:"claims"`
	Capital []outcomeJSON `json:"capital"`
	Inputs  []inputJSON   `json:"inputs,omitempty"`
}

type summaryJSON struct {
	*momentsJSON
	MeanError   float64         `json:"mean_standard_error,omitempty"`
	Percentiles percentilesJSON `json:"percentiles"`
}

type percentilesJSON struct {
	P5  float64 `json:"5"`
	P25 float64 `json:"25"`
	P50 float64 `json:"50"`
	P75 float64 `json:"75"`
	P95 float64 `json:"95"`
}

type outcomeJSON struct {
	Name string `json:"name"`
	summaryJSON
	Gain      float64 `json:"gain_probability"`
	Loss      float64 `json:"loss_probability"`
	GainError float64 `json:"gain_standard_error,omitempty"`
	LossError float64 `json:"loss_standard_error,omitempty"`
}

type inputJSON struct {
	Name  string    `json:"name"`
	Betas []float64 `json:"betas"`
}

type simulationsJSON struct {
	Years  int         `json:"years"`
	Seed   uint64      `json:"seed"`
	Models []modelJSON `json:"models"`
}

type experienceJSON struct {
	Years     []yearJSON `json:"years"`
	MeanCount float64    `json:"mean_count"`
	fitsJSON
}

type yearJSON struct {
	Year      int     `json:"year"`
	Exposure  float64 `json:"exposure"`
	Factor    float64 `json:"trend_factor"`
	Claims    int     `json:"claims"`
	Frequency float64 `json:"frequency"`
	Cost      float64 `json:"monthly_cost"`
}

// JSON gives the study's figures. The exact ones are always in "models".
func (s *Study) JSON() ([]byte, error) {
	out := studyJSON{
		Name:       s.Name,
		Premium:    s.Premium(),
		Tolerance:  s.Tolerance,
		Warnings:   s.Worked.Warnings,
		Experience: s.experienceJSON(),
		Simulation: s.simulationsJSON(),
	}
	if warning := s.gridWarning(); warning != "" {
		out.Warnings = append(slices.Clone(out.Warnings), warning)
	}
	for model, claims := range s.Worked.Claims {
		out.Models = append(out.Models, s.modelJSON(model, claims, math.Inf(1)))
	}
	for _, rate := range s.LowestRates {
		out.LowestRates = append(out.LowestRates, number(rate))
	}
	return JSON(out)
}

// experienceJSON is nil for a study that has no claim list.
func (s *Study) experienceJSON() *experienceJSON {
	a := s.Worked.Analysis
	if a == nil {
		return nil
	}
	out := &experienceJSON{
		MeanCount: s.Count.Mean,
		fitsJSON:  newFitsJSON(a.Fits, &s.Deductible, s.Worked.Notes),
	}
	for _, year := range a.Years {
		out.Years = append(out.Years, yearJSON(year))
	}
	return out
}

// simulationsJSON is nil if no simulation has been run.
func (s *Study) simulationsJSON() *simulationsJSON {
	if len(s.simulations) == 0 {
		return nil
	}
	out := &simulationsJSON{Years: s.simulations[0].Years, Seed: s.seed}
	for model, simulation := range s.simulations {
		m := s.modelJSON(model, simulation.Claims, float64(simulation.Years))
		for _, input := range simulation.Inputs {
			m.Inputs = append(m.Inputs, inputJSON(input))
		}
		out.Models = append(out.Models, m)
	}
	return out
}

// modelJSON includes the standard errors for the number of years simulated. For
// exact results, years is +Inf: the errors are then 0, and are left out.
func (s *Study) modelJSON(model int, claims *study.Claims, years float64) modelJSON {
	out := modelJSON{Name: s.Models[model].Name, Claims: newSummaryJSON(claims.Summary, years)}
	for i, o := range s.Study.Assess(claims) {
		out.Capital = append(out.Capital, outcomeJSON{
			Name:        s.Programmes()[i].Name,
			summaryJSON: newSummaryJSON(o.Summary, years),
			Gain:        o.Gain,
			Loss:        o.Loss,
			GainError:   chanceError(o.Gain, years),
			LossError:   chanceError(o.Loss, years),
		})
	}
	return out
}

func newSummaryJSON(of study.Summary, years float64) summaryJSON {
	at := of.Percentiles
	out := summaryJSON{
		momentsJSON: momentsOf(of.Moments),
		Percentiles: percentilesJSON{P5: at[0], P25: at[1], P50: at[2], P75: at[3], P95: at[4]},
	}
	if !math.IsInf(years, 1) {
		out.MeanError = of.SD / math.Sqrt(years)
	}
	return out
}
