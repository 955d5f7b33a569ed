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
	MeanError   float64 `json:"mean_standard_error,omitempty"`
	Percentiles struct {
		P5  float64 `json:"5"`
		P25 float64 `json:"25"`
		P50 float64 `json:"50"`
		P75 float64 `json:"75"`
		P95 float64 `json:"95"`
	} `json:"percentiles"`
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
	out := studyJSON{Name: s.Name, Premium: s.Premium(), Tolerance: s.Tolerance, Warnings: s.Worked.Warnings}
	if doubt := s.doubt(); doubt != "" {
		out.Warnings = append(slices.Clone(out.Warnings), doubt)
	}
	for model, claims := range s.Worked.Claims {
		out.Models = append(out.Models, s.modelJSON(model, claims, math.Inf(1)))
	}
	for _, rate := range s.LowestRates {
		out.LowestRates = append(out.LowestRates, number(rate))
	}
	if a := s.Worked.Analysis; a != nil {
		out.Experience = &experienceJSON{MeanCount: s.Count.Mean,
			fitsJSON: newFitsJSON(a.Fits, &s.Deductible, s.Worked.Notes)}
		for _, year := range a.Years {
			out.Experience.Years = append(out.Experience.Years, yearJSON(year))
		}
	}
	for model, simulation := range s.simulations {
		if model == 0 {
			out.Simulation = &simulationsJSON{Years: simulation.Years, Seed: s.seed}
		}
		m := s.modelJSON(model, simulation.Claims, float64(simulation.Years))
		for _, input := range simulation.Inputs {
			m.Inputs = append(m.Inputs, inputJSON(input))
		}
		out.Simulation.Models = append(out.Simulation.Models, m)
	}
	return JSON(out)
}

// modelJSON gives standard errors for so many years; exact results have endless years.
func (s *Study) modelJSON(model int, claims *study.Claims, years float64) modelJSON {
	summary := func(of study.Summary) summaryJSON {
		out := summaryJSON{momentsJSON: momentsOf(of.Moments)}
		if !math.IsInf(years, 1) {
			out.MeanError = of.SD / math.Sqrt(years)
		}
		p := &out.Percentiles
		at := of.Percentiles
		p.P5 = at[0]
		p.P25 = at[1]
		p.P50 = at[2]
		p.P75 = at[3]
		p.P95 = at[4]
		return out
	}
	out := modelJSON{Name: s.Models[model].Name, Claims: summary(claims.Summary)}
	for i, o := range s.Study.Assess(claims) {
		out.Capital = append(out.Capital, outcomeJSON{s.Programmes()[i].Name, summary(o.Summary), o.Gain, o.Loss,
			chanceError(o.Gain, years), chanceError(o.Loss, years)})
	}
	return out
}
