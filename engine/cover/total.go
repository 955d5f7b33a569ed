package cover

import (
	"errors"
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/stat"
)

// Total is the year's total given by a table of its own.
type Total struct {
	Table *dist.Table
}

func (t Total) solve(layer collective.Layer) (solution, error) {
	return solution{"direct sums", t.Table.Moments(), sumOver(t.Table, layer)}, nil
}

// sumOver is Warder's formula I: Σ (x - d) f(x) over the totals above d.
func sumOver(table *dist.Table, layer collective.Layer) *collective.Payment {
	p := &collective.Payment{Chance: table.Survival(layer.Retention)}
	for _, a := range table.Atoms() {
		paid := layer.Pays(a.Amount)
		p.First += a.Probability * paid
		p.Second += a.Probability * paid * paid
	}
	return p
}

func (t Total) others(layer collective.Layer, _ bool) []Estimate {
	_, high := t.Table.Support()
	step := max(high, 1) / esscherCells
	sum := lattice.Compound(dist.Binomial(1, 1), lattice.OfTable(t.Table, step))
	return []Estimate{esscher(sum, step, layer)}
}

// esscherCells is the number of steps up to the largest amount, on the lattice
// for Esscher's approximation.
const esscherCells = 2000

// esscher is Esscher's approximation for a total that is counted in steps.
func esscher(sum lattice.Sum, step float64, layer collective.Layer) Estimate {
	premium := collective.EsscherPremium(sum, layer.Retention/step)
	if !math.IsInf(layer.Limit, 1) {
		premium -= collective.EsscherPremium(sum, (layer.Retention+layer.Limit)/step)
	}
	return estimate("esscher", "Esscher", step*max(premium, 0), nil)
}

// Summary is a total of which only the moments are known. An unknown skewness is NaN.
type Summary dist.Moments

func (s Summary) solve(collective.Layer) (solution, error) {
	return solution{moments: dist.Moments(s)}, nil
}

func (Summary) others(collective.Layer, bool) []Estimate { return nil }

// History models the total by past years' loss ratios, oldest first.
type History struct {
	LossRatios []float64
	// RateChanges, if given, are each year's change in rates from the year before.
	RateChanges []float64
	// Trend is the yearly growth of the loss ratio at level rates.
	Trend   float64
	Premium float64
}

// Restated gives the loss ratios as they would be at the last year's rates and
// level of claims.
func (h History) Restated() []float64 {
	restated := make([]float64, len(h.LossRatios))
	factor := 1.0
	for year := len(restated) - 1; year >= 0; year-- {
		restated[year] = h.LossRatios[year] * factor
		factor *= 1 + h.Trend
		if year < len(h.RateChanges) {
			factor /= 1 + h.RateChanges[year]
		}
	}
	return restated
}

// solve gives the burning cost: what the layer would have paid, on average.
func (h History) solve(layer collective.Layer) (solution, error) {
	if len(h.LossRatios) < 2 {
		return solution{}, errors.New("a history needs at least two years")
	}
	totals := h.Restated()
	atoms := make([]dist.Atom, len(totals))
	for i := range totals {
		totals[i] *= h.Premium
		atoms[i] = dist.Atom{Amount: totals[i], Probability: 1}
	}
	m := dist.Moments{Skewness: math.NaN()}
	m.Mean, m.SD = stat.MeanStdDev(totals, nil)
	if len(totals) > 2 {
		m.Skewness = stat.Skew(totals, nil)
	}
	return solution{"burning cost", m, sumOver(dist.NewTable(atoms...), layer)}, nil
}

func (History) others(collective.Layer, bool) []Estimate { return nil }
