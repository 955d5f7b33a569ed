package report

import (
	"slices"
	"strings"

	"example.com/stoploss/engine/fit"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
)

// Fits ranks the fits and compares them with the claims. With a deductible, it also
// shows each fit's excess cost beside that of the claims themselves.
func Fits(r *fit.Ranking, deductible *float64, notes []string) page.Page {
	p := append(page.Page{{}}, page.Align(fitRankingTable(r, deductible), 0)...)
	for _, failure := range r.Failed {
		p.Say(page.Notice, "%s is not used: %s.", failure.Name, failure.Reason)
	}
	for _, warning := range r.Warnings {
		p.Say(page.Notice, "%s", warning)
	}
	p.Table(fitTailTable(r)...)
	p.Gap()
	p.Say(page.Caption, "%s %s were fitted.", strings.Join(notes, " "), figure.Whole(len(r.Claims)))
	return p
}

// fitRankingTable has a row for each fit, with its parameters below.
func fitRankingTable(r *fit.Ranking, deductible *float64) []page.Line {
	header := page.Header("FITS, best first", "Log-likelihood", "Anderson-Darling")
	if deductible != nil {
		header.Cells = append(header.Cells, "Excess cost")
	}
	lines := []page.Line{header}
	for i, f := range r.Fits {
		logLikelihood := figure.Fixed(f.LogLikelihood, 2)
		line := page.Row(f.Name, logLikelihood, figure.Fixed(f.AndersonDarling, 2))
		if deductible != nil {
			line.Cells = append(line.Cells, Amount(f.ExcessCost(*deductible)))
		}
		line.Tag = StudyLine{Kind: StudyFit, Of: i}.Tag()
		var parameters []string
		for _, p := range f.Parameters {
			parameters = append(parameters, p.Key+" "+Amount(p.Value))
		}
		lines = append(lines, line, caption(strings.Join(parameters, ", ")))
	}
	if deductible != nil {
		own := page.Strong("The listed claims", "", "", Amount(r.ExcessCost(*deductible)))
		own.Tag = StudyLine{Kind: StudyFit, Of: len(r.Fits)}.Tag()
		layer := "above " + dollars(*deductible) + " and without limit."
		lines = append(lines, own, caption("Excess cost is the average amount of a claim "+layer))
	}
	return lines
}

// fitTailTable compares the share of the claims above several amounts with the
// share that each of the best fits expects.
func fitTailTable(r *fit.Ranking) []page.Line {
	const mostFits = 3
	best := r.Fits[:min(mostFits, len(r.Fits))]
	header := page.Header("SHARE ABOVE", "Claims")
	for _, f := range best {
		header.Cells = append(header.Cells, f.Name)
	}
	lines := []page.Line{header}
	for _, share := range []float64{0.5, 0.25, 0.1, 0.05, 0.01, 0.001} {
		above := int(share * float64(len(r.Claims)))
		if above == 0 {
			continue
		}
		amount := r.Claims[len(r.Claims)-1-above]
		line := page.Row("  "+Amount(amount), figure.Chance(r.Survival(amount)))
		for _, f := range best {
			line.Cells = append(line.Cells, figure.Chance(f.Distribution.Survival(amount)))
		}
		lines = append(lines, line)
	}
	tagRows(StudyTail, 0, lines[1:]...)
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
	out := fitsJSON{
		Claims:     len(r.Claims),
		NotFitted:  []failureJSON{},
		ExcessCost: excessCostJSON(r.ExcessCost, deductible),
		Notes:      slices.Concat(notes, r.Warnings),
	}
	for _, f := range r.Fits {
		parameters := map[string]number{}
		for _, p := range f.Parameters {
			parameters[p.Key] = number(p.Value)
		}
		out.Fits = append(out.Fits, fitJSON{
			Distribution:    f.Key,
			LogLikelihood:   f.LogLikelihood,
			AndersonDarling: f.AndersonDarling,
			Parameters:      parameters,
			ExcessCost:      excessCostJSON(f.ExcessCost, deductible),
		})
	}
	for _, failure := range r.Failed {
		out.NotFitted = append(out.NotFitted, failureJSON{failure.Key, failure.Reason})
	}
	return out
}

// excessCostJSON is the cost above a deductible, or nil if there is no deductible.
func excessCostJSON(costAbove func(float64) float64, deductible *float64) *number {
	if deductible == nil {
		return nil
	}
	return new(number(costAbove(*deductible)))
}

// FitsJSON gives the fits, best first.
func FitsJSON(r *fit.Ranking, deductible *float64, notes []string) ([]byte, error) {
	return JSON(newFitsJSON(r, deductible, notes))
}
