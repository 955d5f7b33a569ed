// Package people prices a layer of a known group's claims for the year, in
// which each person has one total. docs/methods/aggregate.md gives the method.
package people

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
)

// A Model is the total Σ min(Y X, Limit) over people, where Y is one gamma
// variable for them all, with mean 1 and variance Uncertainty.
type Model struct {
	Classes     []Class
	Limit       float64
	Uncertainty float64
}

// A Class is some people who are alike.
type Class struct {
	People int
	Sizes  []Size
}

// A Size is one lognormal that a person's yearly claims may follow, and its chance.
// If a class's chances add up to less than 1, the rest is the chance of no claim.
type Size struct {
	Chance float64
	dist.Lognormal
}

// Scaled gives the model with every claim multiplied.
func (m Model) Scaled(by float64) Model {
	classes := make([]Class, len(m.Classes))
	for i, class := range m.Classes {
		classes[i].People = class.People
		for _, size := range class.Sizes {
			size.Mu += math.Log(by)
			classes[i].Sizes = append(classes[i].Sizes, size)
		}
	}
	m.Classes = classes
	return m
}

func normalTail(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// Survival is P(X > x) for one person.
func (c Class) Survival(x float64) (chance float64) {
	logX := math.Log(max(x, 0))
	for _, size := range c.Sizes {
		chance += size.Chance * normalTail((logX-size.Mu)/size.Sigma)
	}
	return chance
}

// Moment is E[X^k] for one person.
func (c Class) Moment(k int) (moment float64) {
	for _, size := range c.Sizes {
		moment += size.Chance * size.Moment(k)
	}
	return moment
}

// Support is that of one person's claims.
func (c Class) Support() (low, high float64) { return 0, math.Inf(1) }

// below is E[X^k; X <= limit], which for a lognormal is E[X^k] Φ(z - kσ).
func (c Class) below(k int, limit float64) (moment float64) {
	for _, size := range c.Sizes {
		z := (math.Log(limit) - size.Mu) / size.Sigma
		moment += size.Chance * size.Moment(k) * normalTail(float64(k)*size.Sigma-z)
	}
	return moment
}

// moments are those of the total at Y = 1.
type moments struct {
	mean, variance float64
	// squares is Σ E[X²], and growth the derivative of the mean in ln Y.
	squares, growth float64
	people          int
}

func (m Model) moments() (k moments) {
	for _, class := range m.Classes {
		n := float64(class.People)
		atLimit := class.Survival(m.Limit)
		under := class.below(1, m.Limit)
		first := under + m.Limit*atLimit
		second := class.below(2, m.Limit) + m.Limit*m.Limit*atLimit
		k.mean += n * first
		k.variance += n * max(second-first*first, 0)
		k.squares += n * second
		k.growth += n * under
		k.people += class.People
	}
	return k
}

// overY visits values of Y with their weights, by the trapezoid rule in ln Y.
// The width is the shortest distance in ln Y over which the function being
// averaged changes much. A smaller width gives smaller steps.
func (m Model) overY(width float64, visit func(weight, y float64)) {
	const noUncertainty = 1e-14
	const leastDensity = 1e-12
	if m.Uncertainty < noUncertainty {
		visit(1, 1)
		return
	}
	y := collective.Model{Uncertainty: m.Uncertainty}
	step := 1.1 / math.Hypot(1/y.LogSpread(), 1/width)
	for _, direction := range []float64{+1, -1} {
		start := min(direction, 0) * step // only the upward pass visits t = 0
		for t := start; y.Density(t)*y.LogSpread() > leastDensity; t += direction * step {
			visit(y.Density(t)*step, math.Exp(t))
		}
	}
}

// Moments gives the total's mean and standard deviation.
func (m Model) Moments() (mean, sd float64) {
	center := m.moments().mean
	var second float64
	m.overY(math.Inf(1), func(weight, y float64) {
		k := m.Scaled(y).moments()
		mean += weight * k.mean
		second += weight * (k.variance + (k.mean-center)*(k.mean-center))
	})
	return mean, math.Sqrt(max(second-(mean-center)*(mean-center), 0))
}

// Mean gives the expected total.
func (m Model) Mean() float64 {
	mean, _ := m.Moments()
	return mean
}

// MostMean is what the mean tends to as claims grow, when everyone
// who claims at all reaches the limit.
func (m Model) MostMean() (most float64) {
	for _, class := range m.Classes {
		most += float64(class.People) * class.Survival(0) * m.Limit
	}
	return most
}

// ScaleFor finds the scale on claims that gives a mean. It fails for one that is out of reach.
func (m Model) ScaleFor(mean float64) (scale float64, ok bool) {
	const (
		nudge     = 1e-4 // the step in ln scale for estimating the slope
		mostLog   = 15
		tolerance = 1e-12
	)
	reachable := mean > 0 && mean < m.MostMean()
	if !reachable {
		return 0, false
	}
	// Newton's method, on a curve that is concave and rising.
	for logScale := 0.0; math.Abs(logScale) < mostLog; {
		miss := m.logMiss(logScale, mean)
		if math.Abs(miss) < tolerance {
			return math.Exp(logScale), true
		}
		rise := m.logMiss(logScale+nudge, mean) - miss
		logScale -= max(-1, min(miss*nudge/rise, 1))
	}
	return 0, false
}

// logMiss is ln(mean / target) for the model with its claims scaled by e^logScale.
func (m Model) logMiss(logScale, target float64) float64 {
	return math.Log(m.Scaled(math.Exp(logScale)).Mean() / target)
}
