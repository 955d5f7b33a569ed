package study

import (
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
	// FindThreshold takes the threshold from the claims, if small ones seem to have
	// been left out. It is then the smallest claim, trended from the first year.
	FindThreshold bool
	// Onward is the growth of claims from the last year to the contract. It does not
	// include the study's Trend.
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
	Frequency float64 // per life
	Cost      float64 // per life per month
}

// modelsKept is how many of the best fits a study carries forward.
const modelsKept = 3

// Learn sets the study's count and models from experience.
func (s *Study) Learn(e Experience) (*Analysis, error) {
	if e.FindThreshold && !e.Options.Shifted {
		e.Options.Threshold = e.apparentThreshold()
	}
	a, trended := e.analyze(s.terms(0))
	if _, high := s.trendRange(); a.Threshold*(1+high) > s.Deductible {
		return nil, fmt.Errorf(
			"the list omits claims below the threshold of %.0f, but trend could raise those "+
				"claims to the deductible; get a list with a lower threshold, or raise the "+
				"deductible", a.Threshold)
	}
	ranking, err := fit.Rank(trended, e.Options)
	if err != nil {
		return nil, err
	}
	a.Fits = ranking
	s.Count = dist.Poisson(a.Overall.Frequency * s.Lives * float64(s.Months) / 12)
	s.Models = nil
	for _, f := range ranking.Fits[:min(modelsKept, len(ranking.Fits))] {
		s.Models = append(s.Models, Model{f.Name, f.Distribution})
	}
	return a, nil
}

// analyze trends the claims, and finds what each year would have cost under the
// terms. The Analysis has no fits yet.
func (e Experience) analyze(terms claim.Terms) (a *Analysis, trended []float64) {
	a = &Analysis{Years: make([]YearCost, len(e.Years)), Threshold: e.Options.Threshold}
	factors := e.factors()
	var all YearCost
	for i, year := range slices.Backward(e.Years) {
		y := YearCost{Year: year.Year, Exposure: year.Exposure, Factor: factors[i]}
		for _, amount := range year.Claims {
			amount *= y.Factor
			trended = append(trended, amount)
			if amount > a.Threshold {
				y.Claims++
				y.Cost += terms.Apply(amount)
			}
		}
		all.Exposure += y.Exposure
		all.Claims += y.Claims
		all.Cost += y.Cost
		a.Years[i] = y.perLife()
	}
	a.Overall = all.perLife()
	return a, trended
}

// factors gives each year's trend factor to the last year, and onward to the contract.
func (e Experience) factors() []float64 {
	factors := slices.Repeat([]float64{1 + e.Onward}, len(e.Years))
	for i := len(e.Years) - 2; i >= 0; i-- {
		factors[i] = factors[i+1] * (1 + e.Years[i].Trend)
	}
	return factors
}

// apparentThreshold is the smallest claim at the largest trend factor, if the list
// starts abruptly. Otherwise it is 0.
func (e Experience) apparentThreshold() float64 {
	var all []float64
	for _, year := range e.Years {
		all = append(all, year.Claims...)
	}
	slices.Sort(all)
	if len(all) == 0 || !fit.StartsAbove(all, 0) {
		return 0
	}
	return math.Floor(all[0] * slices.Max(e.factors()))
}

// perLife sets the frequency, and turns a total Cost into one per life per month.
func (y YearCost) perLife() YearCost {
	y.Frequency = float64(y.Claims) / y.Exposure
	y.Cost = y.Cost / y.Exposure / 12
	return y
}
