package cover

import (
	"errors"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/collective"
	"gonum.org/v1/gonum/stat"
)

// MostClaims is the greatest expected number of claims that a model may have.
const MostClaims = 1e8

// Collective is a random number of independent claims, all scaled by one
// uncertain factor Y: the total is Σ min((Y X - Deductible)+, Limit).
// The model is Fuhrer's.
type Collective struct {
	Count dist.Count
	Size  dist.Distribution
	Limit float64 // on each claim, after Y; 0 for none
	// Uncertainty is Var(Y), Y being gamma with mean 1.
	Uncertainty float64
	// Above leaves out claims of this size or less, and takes the rest whole.
	Above float64
	// Deductible is taken off each claim after Y, and before the Limit.
	Deductible float64
}

// NetSize is a claim's size less the deductible, without uncertainty or limit.
func (c Collective) NetSize() dist.Distribution {
	if c.Size == nil || c.Deductible == 0 {
		return c.Size
	}
	return claim.Terms{Scale: 1, Deductible: c.Deductible, Limit: math.Inf(1)}.Of(c.Size)
}

func (c Collective) model() collective.Model {
	const leastUncertainty = 1e-14 // any less would not show in a float
	m := collective.Model{
		Count:       c.Count,
		Size:        c.Size,
		Deductible:  c.Deductible,
		Limit:       orInfinite(c.Limit),
		Franchise:   c.Above,
		Uncertainty: c.Uncertainty,
	}
	if m.Uncertainty < leastUncertainty {
		m.Uncertainty = 0
	}
	return m
}

func (c Collective) check() error {
	validCount := c.Count.Mean >= 0 && c.Count.Mean <= MostClaims && c.Count.Contagion >= -1
	validTerms := c.Limit >= 0 && c.Deductible >= 0 && c.Uncertainty >= 0
	if c.Size == nil || !validCount || !validTerms {
		return errors.New("the model needs a claim size distribution, at most 100 million " +
			"expected claims, and no negative deductible, limit or uncertainty")
	}
	if low, _ := c.Size.Support(); low < 0 {
		return errors.New(
			"this distribution allows negative claims; raise its minimum or its shift")
	}
	return nil
}

func (c Collective) solve(layer collective.Layer) (solution, error) {
	if err := c.check(); err != nil {
		return solution{}, err
	}
	payment, err := c.model().Price(layer)
	return solution{"FFT", c.model().Moments(), &payment}, err
}

func (c Collective) others(layer collective.Layer, thorough bool) []Estimate {
	if !thorough {
		return nil
	}
	m := c.model()
	premium, err := m.Esscher(layer)
	estimates := []Estimate{estimate("esscher", "Esscher", premium, err)}
	lower, upper, err := m.Bounds(layer)
	lowerErr := err
	if err == nil && math.IsNaN(lower) {
		lowerErr = errors.New("it needs a Poisson count")
	}
	premium, panjerErr := m.Panjer(layer)
	return append(estimates,
		estimate("gerber_jones_lower", "Gerber and Jones's lower bound", lower, lowerErr),
		estimate("gerber_jones_upper", "Gerber and Jones's upper bound", upper, err),
		estimate("panjer", "Panjer's recursion", premium, panjerErr),
		simulated(m, layer))
}

// simulated estimates the premium from simulated years. The seed is fixed, so
// the figure is the same on every run.
func simulated(m collective.Model, layer collective.Layer) Estimate {
	const (
		key  = "simulation"
		name = "Simulation"

		mostDraws   = 2e7 // expected claims in all the years together
		fewestYears = 1000
		mostYears   = 200_000
		seed        = 1
	)
	years := int(min(mostDraws/max(m.Count.Mean, 1), mostYears))
	if years < fewestYears {
		return Estimate{Key: key, Name: name, WhyNot: "there are too many claims a year"}
	}
	if math.IsInf(layer.Limit, 1) && math.IsInf(m.Moments().SD, 1) {
		return Estimate{Key: key, Name: name, WhyNot: "the variance is infinite"}
	}
	premium, standardError := m.Simulate(layer, years, seed)
	if premium == 0 {
		return Estimate{Key: key, Name: name, WhyNot: "no simulated year reached the retention"}
	}
	return Estimate{Key: key, Name: name, Premium: premium, StandardError: standardError}
}

// Frequency is a collective model in which every claim counts as the mean
// claim. With a retention of rate × policies × that mean, a layer pays the claims
// above the rate, times the mean claim (the article's equation 6).
type Frequency Collective

// MeanClaim is what each claim counts as.
func (f Frequency) MeanClaim() float64 {
	one := Collective(f).model()
	one.Count = dist.Binomial(1, 1)
	return one.Moments().Mean
}

func (f Frequency) solve(layer collective.Layer) (solution, error) {
	if err := Collective(f).check(); err != nil {
		return solution{}, err
	}
	mean := f.MeanClaim()
	if math.IsInf(mean, 1) {
		return solution{}, errors.New("the mean claim is infinite; add a limit for each claim")
	}
	return Collective{Count: f.Count, Size: dist.Certain(mean)}.solve(layer)
}

func (Frequency) others(collective.Layer, bool) []Estimate { return nil }

// A Group is one group's yearly loss ratios, and its expected claims a year.
type Group struct {
	LossRatios []float64
	Claims     float64
}

// EstimateUncertainty estimates Var(Y) from each group as (R - R(X)) / (1 + R(X)),
// and gives those estimates and their mean. R is the loss ratios' variance over their
// squared mean, and R(X) = E[X²] / (claims E[X]²) is what chance alone would
// give (Fuhrer, section VII). An estimate may be negative.
func EstimateUncertainty(
	groups []Group, size dist.Distribution, limit float64,
) (each []float64, mean float64, err error) {
	moments := claim.Moments(claim.Capped(size, orInfinite(limit)))
	meanClaim := moments[0]
	meanSquare := moments[1]
	if math.IsInf(meanSquare, 1) || meanClaim == 0 {
		return nil, 0, errors.New(
			"the claims have an infinite variance or a mean of 0; add a limit to [severity]")
	}
	for _, g := range groups {
		mean, variance := stat.PopMeanVariance(g.LossRatios, nil)
		byChance := meanSquare / (g.Claims * meanClaim * meanClaim)
		each = append(each, (variance/(mean*mean)-byChance)/(1+byChance))
	}
	if len(each) == 0 || slices.ContainsFunc(each, math.IsNaN) {
		return nil, 0, errors.New("each group needs loss ratios that are not all 0, " +
			"and its expected claims")
	}
	return each, stat.Mean(each, nil), nil
}
