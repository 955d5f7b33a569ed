package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine/fit"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
)

// Fits ranks the fits and sets them against the claims. With a deductible, each
// one's excess cost stands beside the claims' own.
func Fits(r *fit.Ranking, deductible *float64, notes []string) page.Page {
	lines := []page.Line{page.Header("FITS, best first", "Log-likelihood", "Anderson-Darling")}
	if deductible != nil {
		lines[0].Cells = append(lines[0].Cells, "Excess cost")
	}
	for _, f := range r.Fits {
		line := page.Row(f.Name, figure.Fixed(f.LogLikelihood, 2), figure.Fixed(f.AndersonDarling, 2))
		if deductible != nil {
			line.Cells = append(line.Cells, Amount(f.ExcessCost(*deductible)))
		}
		var parameters []string
		for _, p := range f.Parameters {
			parameters = append(parameters, p.Key+" "+Amount(p.Value))
		}
		lines = append(lines, line, caption(strings.Join(parameters, ", ")))
	}
	if deductible != nil {
		lines = append(lines, page.Strong("The claims themselves", "", "", Amount(r.ExcessCost(*deductible))),
			caption("Excess cost is the mean for each claim, above "+dollars(*deductible)+" and without limit."))
	}
	p := append(page.Page{{}}, page.Align(lines, 0)...)
	for _, failure := range r.Failed {
		p.Say(page.Notice, "%s is not used: %s.", failure.Name, failure.Reason)
	}
	for _, warning := range r.Warnings {
		p.Say(page.Notice, "%s", warning)
	}
	p.Table(against(r)...)
	p.Gap()
	p.Say(page.Caption, "%s %s were fitted.", strings.Join(notes, " "), figure.Whole(len(r.Claims)))
	return p
}

// against compares the best fits with the claims, out into the tail.
func against(r *fit.Ranking) []page.Line {
	best := r.Fits[:min(3, len(r.Fits))]
	lines := []page.Line{page.Header("SHARE ABOVE", "Claims")}
	for _, f := range best {
		lines[0].Cells = append(lines[0].Cells, f.Name)
	}
	for _, share := range []float64{0.5, 0.25, 0.1, 0.05, 0.01, 0.001} {
		if above := int(share * float64(len(r.Claims))); above > 0 {
			amount := r.Claims[len(r.Claims)-1-above]
			line := page.Row(fmt.Sprint("  ", Amount(amount)), Chance(r.Survival(amount)))
			for _, f := range best {
				line.Cells = append(line.Cells, Chance(f.Distribution.Survival(amount)))
			}
			lines = append(lines, line)
		}
	}
	return lines
}

type fitsJSON struct {
	Claims     int           `json:"claims"`
	Fits       []fitJSON     `json:"fits"`
	NotFitted  []failureJSON `json:"not_fitted"`
	ExcessCost *number       `json:"excess_cost,omitempty"`
	Notes      []string      `json:"notes"`
}

type fitJSON struct {
	Distribution    string            `json:"distribution"`
	LogLikelihood   float64           `json:"log_likelihood"`
	AndersonDarling float64           `json:"anderson_darling"`
	Parameters      map[string]number `json:"parameters"` // under a study file's keys
	ExcessCost      *number           `json:"excess_cost,omitempty"`
}

type failureJSON struct {
	Distribution string `json:"distribution"`
	Reason       string `json:"reason"`
}

func newFitsJSON(r *fit.Ranking, deductible *float64, notes []string) fitsJSON {
	cost := func(of func(float64) float64) *number {
		if deductible == nil {
			return nil
		}
		return new(number(of(*deductible)))
	}
	out := fitsJSON{Claims: len(r.Claims), ExcessCost: cost(r.ExcessCost), NotFitted: []failureJSON{}, Notes: slices.Concat(notes, r.Warnings)}
	for _, f := range r.Fits {
		parameters := map[string]number{}
		for _, p := range f.Parameters {
			parameters[p.Key] = number(p.Value)
		}
		out.Fits = append(out.Fits, fitJSON{f.Key, f.LogLikelihood, f.AndersonDarling, parameters, cost(f.ExcessCost)})
	}
	for _, failure := range r.Failed {
		out.NotFitted = append(out.NotFitted, failureJSON{failure.Key, failure.Reason})
	}
	return out
}

// FitsJSON gives the fits, best first.
func FitsJSON(r *fit.Ranking, deductible *float64, notes []string) ([]byte, error) {
	return JSON(newFitsJSON(r, deductible, notes))
}
