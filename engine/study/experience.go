package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/fit"
	"example.com/stoploss/engine/internal/claim"
)

// A Year is one year of a group's experience.
type Year struct {
	Year     int
	Exposure float64 // lives
	Trend    float64 // from this year to the next
	Claims   []float64
}

// Experience is a group's large claims over consecutive years, oldest first.
type Experience struct {
	Years []Year
	// Options apply to the claims once they are trended.
	Options fit.Options
	// FindThreshold takes the threshold from the claims, if they seem cut off:
	// the smallest, trended from the first year.
	FindThreshold bool
	// Onward is the growth of claims from the last year to the contract, apart from the study's Trend.
	Onward float64
}

// An Analysis is experience brought to its last year's level, and fitted.
type Analysis struct {
	Years     []YearCost
	Overall   YearCost
	Threshold float64
	Fits      *fit.Ranking
}

// A YearCost is what a year's trended claims would have cost under the contract.
type YearCost struct {
	Year      int
	Exposure  float64
	Factor    float64 // the trend to the last year
	Claims    int     // above the threshold
	Frequency float64 // for each life
	Cost      float64 // for each life a month
}

// modelsKept is how many of the best fits a study carries forward.
const modelsKept = 3

// Learn sets the study's count and models from experience.
func (s *Study) Learn(e Experience) (*Analysis, error) {
	if e.FindThreshold && !e.Options.Shifted {
		e.Options.Threshold = e.threshold()
	}
	a := &Analysis{Years: make([]YearCost, len(e.Years)), Threshold: e.Options.Threshold}
	terms := claim.Terms{Scale: 1, Deductible: s.Deductible, Limit: cmp.Or(s.Limit, math.Inf(1))}
	var trended []float64
	factors := e.factors()
	all := &a.Overall
	for i, year := range slices.Backward(e.Years) {
		factor := factors[i]
		y := YearCost{Year: year.Year, Exposure: year.Exposure, Factor: factor}
		for _, amount := range year.Claims {
			trended = append(trended, amount*factor)
			if amount*factor > e.Options.Threshold {
				y.Claims++
				y.Cost += terms.Apply(amount * factor)
			}
		}
		all.Exposure = all.Exposure + y.Exposure
		all.Claims = all.Claims + y.Claims
		all.Cost = all.Cost + y.Cost
		a.Years[i] = y.perLife()
	}
	a.Overall = all.perLife()
	if _, high := s.trendRange(); e.Options.Threshold*(1+high) > s.Deductible {
		return nil, fmt.Errorf("with trend, claims below the threshold of %.0f could reach the deductible; get a list that goes lower, or raise the deductible", a.Threshold)
	}
	var err error
	a.Fits, err = fit.Rank(trended, e.Options)
	if err != nil {
		return nil, err
	}
	s.Count = dist.Poisson(a.Overall.Frequency * s.Lives * float64(s.Months) / 12)
	s.Models = nil
	for _, f := range a.Fits.Fits[:min(modelsKept, len(a.Fits.Fits))] {
		s.Models = append(s.Models, Model{f.Name, f.Distribution})
	}
	return a, nil
}

// factors gives each year's trend to the last, and onward.
func (e Experience) factors() []float64 {
	factors := slices.Repeat([]float64{1 + e.Onward}, len(e.Years))
	for i := len(e.Years) - 2; i >= 0; i-- {
		factors[i] = factors[i+1] * (1 + e.Years[i].Trend)
	}
	return factors
}

func (e Experience) threshold() float64 {
	var all []float64
	for _, year := range e.Years {
		all = append(all, year.Claims...)
	}
	if slices.Sort(all); len(all) == 0 || !fit.StartsAbove(all, 0) {
		return 0
	}
	return math.Floor(all[0] * slices.Max(e.factors()))
}

func (y YearCost) perLife() YearCost {
	y.Frequency = float64(y.Claims) / y.Exposure
	y.Cost = y.Cost / y.Exposure / 12
	return y
}
