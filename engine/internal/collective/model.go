// Package collective prices a layer of the total of a random number of claims,
// with parameter uncertainty. It picks its own grids, and refines them until
// the answer stands still. docs/risk-methods.md gives the method.
package collective

import (
	"errors"
	"fmt"
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// A Model is Fuhrer's: the total is Σ min((Y X - Deductible)+, Limit) over the claims, where Y
// is one gamma variable for them all, with mean 1 and variance Uncertainty.
type Model struct {
	Count       dist.Count
	Size        dist.Distribution
	Deductible  float64
	Limit       float64 // +Inf for none
	Franchise   float64 // only claims above this count, and then whole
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
	return Payment{p.Chance + weight*q.Chance, p.First + weight*q.First, p.Second + weight*q.Second}
}

// Agrees tells whether two estimates are within a relative tolerance.
func (p Payment) Agrees(q Payment, tolerance float64) bool {
	near := func(a, b, floor float64) bool { return a == b || math.Abs(a-b) <= tolerance*math.Abs(b)+floor }
	// A deviation that is lost in the rounding of the mean cannot settle.
	return near(p.Chance, q.Chance, 0) && near(p.First, q.First, 0) && near(p.SD(), q.SD(), 3e-6*q.First)
}

// ErrAccuracy means that the answer could not be had to 0.1% in good time.
var ErrAccuracy = errors.New("this cannot be computed to 0.1% in good time")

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

func (s *solver) spend(points int) bool {
	*s.work -= points
	if *s.work < 0 || points > mostPoints {
		s.err = ErrAccuracy
	}
	return s.err == nil
}

// Price gives the layer's payment, to 0.1% and usually far better.
func (m Model) Price(layer Layer) (Payment, error) {
	const tolerance = 3e-4
	if m.outOfReach(layer.Retention) {
		return Payment{}, nil
	}
	if p, ok := m.scaledTable(layer); ok {
		return p, nil
	}
	work := mostWork
	rule := m.ruleFor(layer)
	var before Payment
	for level, passes := 0, 0; level < 16; level, passes = level+1, passes+1 {
		s := &solver{level: level, work: &work, blurred: m.Uncertainty > 0}
		given := func(c claims) Payment { return s.layer(c, layer) }
		now := rule.average(s, given)
		if s.err != nil || math.IsNaN(now.Chance+now.First+now.Second) {
			break
		}
		if layer.Retention == 0 && m.Franchise+m.Deductible == 0 {
			now.Chance = m.given(1).chanceOfAny() // Y's long left tail has no say in this
		}
		if level > 0 && before.Agrees(now, tolerance) {
			return Payment{max(0, min(now.Chance, 1)), max(now.First, 0), max(now.Second, 0)}, nil
		}
		before = now
		if passes == 1 && m.Uncertainty > 0 && !rule.rough {
			rule.rough = true
			level = -1 // it may be Y's rule that is at fault, not the grid
		}
	}
	return Payment{}, fmt.Errorf("%w; %s", ErrAccuracy, m.advice(layer))
}

// advice names what it is about the model that makes it hard.
func (m Model) advice(layer Layer) string {
	_, table := m.Size.(*dist.Table)
	total := m.Moments()
	switch {
	case table && m.Uncertainty > 0:
		return "with set amounts, leave out the uncertainty, or each claim's deductible and limit"
	case table:
		return "round the amounts to fewer digits"
	case layer.Retention > total.Mean+6*total.SD:
		return "the retention is all but never reached, so bring it nearer"
	case m.Size.Survival(m.Limit+m.Deductible) > 0.5:
		return "most claims reach the limit, so give them as a fixed amount"
	case math.IsInf(m.Limit, 1) && !(total.Skewness < 10):
		return "give each claim a limit"
	}
	return "if the claims hardly vary, give them as a fixed amount"
}

// outOfReach tells that the chance of passing a retention is under about 1e-100.
// It takes a Y as unlikely as that, and Chernoff's bound for the riskiest claims
// of the same mean: those that are either 0 or the limit.
func (m Model) outOfReach(retention float64) bool {
	const remote = 1e-100
	if math.IsInf(m.Limit, 1) {
		return false
	}
	t := 0.0
	for m.Uncertainty > 0 && m.Density(t) > remote {
		t += m.LogSpread() / 8
	}
	atLimit := claim.Thinned(m.Count, m.given(math.Exp(t)).moments[0]/m.Limit)
	sum := lattice.Compound(atLimit, []float64{0, 1})
	at := retention / m.Limit
	theta := sum.Tilt(at)
	return sum.CGF(theta)-theta*at < math.Log(remote)
}

// claims are a model's, given Y.
type claims struct {
	count   dist.Count
	size    dist.Distribution
	moments [3]float64 // of one claim
}

func newClaims(count dist.Count, size dist.Distribution) claims {
	return claims{count, size, claim.Moments(size)}
}

func (m Model) given(y float64) claims {
	return newClaims(m.Count, claim.Terms{Scale: y, Deductible: m.Deductible, Limit: m.Limit,
		Franchise: m.Franchise}.Of(m.Size))
}

func (c claims) cumulants() [3]float64 { return claim.Cumulants(c.count, c.moments) }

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

func (c claims) chanceOfAny() float64 {
	return -math.Expm1(claim.LogPGF(c.count, -c.size.Survival(0)))
}
