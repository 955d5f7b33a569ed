// Package collective prices a layer of the total of a random number of claims,
// with parameter uncertainty. It picks its own grids, and refines them until
// the answer converges. docs/methods/covers.md gives the method.
package collective

import (
	"errors"
	"fmt"
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// A Model is Fuhrer's collective model. The total is the sum over the claims of
// min((Y X - Deductible)+, Limit), where X is a claim's size and Y is one gamma
// variable for all the claims, with mean 1 and variance Uncertainty.
type Model struct {
	Count       dist.Count
	Size        dist.Distribution
	Deductible  float64
	Limit       float64 // +Inf for none
	Franchise   float64 // only claims above this amount count, and they count in full
	Uncertainty float64
}

// A Layer is the part of the total above Retention, up to Limit (+Inf for none).
type Layer struct {
	Retention, Limit float64
}

// A Payment is P(total > retention), and the first two moments of the layer.
type Payment struct {
	Chance, First, Second float64
}

// SD is the payment's standard deviation.
func (p Payment) SD() float64 {
	if math.IsInf(p.Second, 1) {
		return p.Second
	}
	return math.Sqrt(max(p.Second-p.First*p.First, 0))
}

// Plus adds a weighted payment.
func (p Payment) Plus(weight float64, q Payment) Payment {
	return Payment{
		Chance: p.Chance + weight*q.Chance,
		First:  p.First + weight*q.First,
		Second: p.Second + weight*q.Second,
	}
}

// Agrees reports whether two estimates are within a relative tolerance.
func (p Payment) Agrees(q Payment, tolerance float64) bool {
	// A deviation that is lost in the rounding of the mean cannot converge, so
	// the deviations may also differ by this share of the mean.
	const rounding = 3e-6
	return near(p.Chance, q.Chance, tolerance, 0) &&
		near(p.First, q.First, tolerance, 0) &&
		near(p.SD(), q.SD(), tolerance, rounding*q.First)
}

func near(a, b, relative, absolute float64) bool {
	return a == b || math.Abs(a-b) <= relative*math.Abs(b)+absolute
}

// tiny is a number just above underflow. It keeps a divisor or a tolerance from
// being 0, and a density below it counts as 0.
const tiny = 1e-300

// ErrAccuracy means that the answer could not be computed to 0.1% in good time.
var ErrAccuracy = errors.New("the premium cannot be calculated to within 0.1% in a reasonable time")

// A solver is one pass at one fineness. Each level halves the grid's step.
type solver struct {
	level int
	work  *int // grid points left to spend
	// blurred is true if the result is to be averaged over Y, which makes even
	// a table of amounts continuous.
	blurred bool
	err     error
}

// Limits on one transform and on one price: about 100 MB, and about ten seconds.
// They must never be lowered, or covers that a release priced would be refused.
const (
	mostPoints = 1 << 21
	mostWork   = 1 << 26
)

// spend charges grid points to the work that is left, and reports whether the
// solver may go on.
func (s *solver) spend(points int) bool {
	*s.work -= points
	if *s.work < 0 || points > mostPoints {
		s.err = ErrAccuracy
	}
	return s.err == nil
}

// Price gives the layer's payment, to 0.1% and usually far better.
func (m Model) Price(layer Layer) (Payment, error) {
	const (
		tolerance  = 3e-4 // on the change from one level to the next
		mostLevels = 16
	)
	if m.outOfReach(layer.Retention) {
		return Payment{}, nil
	}
	if p, ok := m.scaledTable(layer); ok {
		return p, nil
	}
	work := mostWork
	rule := m.ruleFor(layer)
	var before Payment
	passes := 0
	for level := 0; level < mostLevels; level++ {
		s := &solver{level: level, work: &work, blurred: m.Uncertainty > 0}
		given := func(c claims) Payment { return s.layer(c, layer) }
		now := rule.average(s, given)
		if s.err != nil || math.IsNaN(now.Chance+now.First+now.Second) {
			break
		}
		if layer.Retention == 0 && m.Franchise+m.Deductible == 0 {
			now.Chance = m.given(1).chanceOfAny() // this chance does not depend on Y
		}
		if level > 0 && before.Agrees(now, tolerance) {
			return Payment{max(0, min(now.Chance, 1)), max(now.First, 0), max(now.Second, 0)}, nil
		}
		before = now
		passes++
		if passes == 2 && m.Uncertainty > 0 && !rule.adaptive {
			// The first two passes disagree. The rule for Y may be at fault and
			// not the grid, so start again from level 0 with the adaptive rule.
			rule.adaptive = true
			level = -1
		}
	}
	return Payment{}, fmt.Errorf("%w; %s", ErrAccuracy, m.advice(layer))
}

// advice tells the user what to change in a model that is too hard to price.
func (m Model) advice(layer Layer) string {
	const (
		farOut       = 6 // deviations above the mean
		highSkewness = 10
	)
	_, table := m.Size.(*dist.Table)
	total := m.Moments()
	switch {
	case table && m.Uncertainty > 0:
		return "with fixed amounts, remove either the uncertainty or each claim's deductible and " +
			"limit"
	case table:
		return "round the amounts to fewer digits"
	case layer.Retention > total.Mean+farOut*total.SD:
		return "claims almost never reach the retention, so lower the retention"
	case m.Size.Survival(m.Limit+m.Deductible) > 0.5:
		return "most claims reach the limit, so enter them as a fixed amount"
	case math.IsInf(m.Limit, 1) && !(total.Skewness < highSkewness):
		return "give each claim a limit"
	}
	return "if the claims hardly vary, give them as a fixed amount"
}

// outOfReach reports whether the chance of passing a retention is under about
// 1e-100. It assumes a Y so high as to be that unlikely, and takes Chernoff's
// bound for the riskiest claims of the same mean: those that are 0 or the limit.
func (m Model) outOfReach(retention float64) bool {
	const (
		remote         = 1e-100
		stepsPerSpread = 8 // in the search for that Y
	)
	if math.IsInf(m.Limit, 1) {
		return false
	}
	t := 0.0
	for m.Uncertainty > 0 && m.Density(t) > remote {
		t += m.LogSpread() / stepsPerSpread
	}
	atLimit := claim.Thinned(m.Count, m.given(math.Exp(t)).moments[0]/m.Limit)
	sum := lattice.Compound(atLimit, []float64{0, 1})
	at := retention / m.Limit
	theta := sum.Tilt(at)
	return sum.CGF(theta)-theta*at < math.Log(remote)
}

// claims are a model's claims for one value of Y, after the deductible and limit.
type claims struct {
	count   dist.Count
	size    dist.Distribution
	moments [3]float64 // of one claim
}

func newClaims(count dist.Count, size dist.Distribution) claims {
	return claims{count, size, claim.Moments(size)}
}

// given gives the claims when Y is y.
func (m Model) given(y float64) claims {
	return newClaims(m.Count, m.terms(y).Of(m.Size))
}

// terms are what applies to each claim when Y is y.
func (m Model) terms(y float64) claim.Terms {
	return claim.Terms{Scale: y, Deductible: m.Deductible, Limit: m.Limit, Franchise: m.Franchise}
}

// cumulants gives the total's mean, variance and third central moment.
func (c claims) cumulants() [3]float64 { return claim.Cumulants(c.count, c.moments) }

// typical is the size of a typical claim, √E[X²].
func (c claims) typical() float64 { return math.Sqrt(c.moments[1]) }

func (c claims) largest() float64 {
	_, high := c.size.Support()
	return high
}

func (c claims) capped(limit float64) claims {
	if c.largest() <= limit {
		return c
	}
	return newClaims(c.count, claim.Capped(c.size, limit))
}

// chanceOfAny is the chance of at least one claim above 0.
func (c claims) chanceOfAny() float64 {
	return -math.Expm1(claim.LogPGF(c.count, -c.size.Survival(0)))
}
