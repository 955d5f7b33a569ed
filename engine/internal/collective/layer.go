package collective

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// layer is the payment, given Y.
func (s *solver) layer(c claims, l Layer) Payment {
	// A thin layer's limit is at most this many times the distance from the
	// floor to the retention.
	const thinRatio = 8
	if math.IsInf(l.Limit, 1) {
		return s.excess(c, l.Retention)
	}
	top := l.Retention + l.Limit
	c = c.capped(c.onSpan(top)) // one claim that fills the layer is as good as any larger
	floor := c.floor(l.Retention)
	thin := l.Limit <= thinRatio*(l.Retention-floor)
	if thin && l.Retention < c.greatestTotal() {
		// A thin layer is taken from one grid, on which errors at its two ends cancel.
		aim := l.Retention
		t := s.total(c.capped(c.reach(top, floor)), l.Retention, aim)
		inside := t.between(l.Retention, top, l.Retention)
		above := t.between(top, math.Inf(1), top)[0]
		return Payment{
			Chance: t.chance(l.Retention, inside[0]+above),
			First:  inside[1] + l.Limit*above,
			Second: inside[2] + l.Limit*l.Limit*above,
		}
	}
	return Difference(s.excess(c, l.Retention), s.excess(c, top), l.Limit)
}

// Difference is the layer between two unlimited covers that are a limit apart.
func Difference(lower, upper Payment, limit float64) Payment {
	return Payment{
		Chance: lower.Chance,
		First:  lower.First - upper.First,
		Second: lower.Second - upper.Second - 2*limit*upper.First,
	}
}

// FromBelow gives an unlimited cover from E[(S - d)^k; S <= d] and the total's
// exact mean and variance, so that only the total below d need be computed.
func FromBelow(below [3]float64, mean, variance, retention float64) Payment {
	gap := mean - retention
	return Payment{1 - below[0], gap - below[1], variance + gap*gap - below[2]}
}

// excess is the payment above a retention, without limit.
func (s *solver) excess(c claims, d float64) Payment {
	k := c.cumulants()
	mean := k[0]
	variance := k[1]
	if d >= c.greatestTotal() {
		return Payment{}
	}
	floor := c.floor(d)
	if d == 0 || d < floor {
		p := FromBelow([3]float64{}, mean, variance, d)
		p.Chance = c.chanceOfAny()
		return p
	}
	reach := c.reach(d, floor)
	capped := c.capped(reach)
	cappedMean := capped.cumulants()[0]
	aim := untilted
	if d > cappedMean {
		aim = d
	}
	t := s.total(capped, d, aim)
	if d <= cappedMean {
		p := FromBelow(t.between(math.Inf(-1), d, d), mean, variance, d)
		p.Chance = t.chance(d, p.Chance)
		return p
	}
	above := t.between(d, math.Inf(1), d)
	p := Payment{t.chance(d, above[0]), above[1], above[2]}
	if reach >= c.largest() {
		return p
	}
	// A claim that reaches the cap takes the total past the retention, so the
	// rest of it is paid in full, and no tail is too heavy for the grid. With W
	// the sum of those rests, the payment is (capped total - d)+ plus W.
	rest := claim.Integrals(c.size, reach, math.Inf(1))
	n := c.count.Mean
	others := claim.Others(c.count).Mean
	p.First += n * rest[0]
	p.Second += 2 * n * rest[1]
	if !math.IsInf(p.Second, 1) {
		p.Second += n * rest[0] * (2*(reach-d+others*capped.moments[0]) + others*rest[0])
	}
	return p
}

// greatestTotal is the greatest possible total.
func (c claims) greatestTotal() float64 {
	if most := claim.Most(c.count); most > 0 && c.largest() > 0 {
		return most * c.largest()
	}
	return 0
}

// floor gives an amount that the other claims together almost surely exceed, even
// when each is capped at reach. It uses Chernoff's bound with e^-x <= 1 - x + x²/2.
func (c claims) floor(reach float64) float64 {
	const (
		fewestClaims = 40  // with fewer expected claims, the floor is 0
		remote       = 30  // the chance of a total below the floor is at most e^-remote
		tiltRatio    = 1.5 // between one tilt that is tried and the next
	)
	if c.count.Mean < fewestClaims || reach == 0 {
		return 0
	}
	m := c.capped(reach).moments
	others := claim.Others(c.count)
	floor := 0.0
	for t := m[0] / m[1]; t*c.count.Mean*m[0] > remote; t /= tiltRatio {
		floor = max(floor, -(claim.LogPGF(others, t*(t*m[1]/2-m[0]))+remote)/t)
	}
	return floor
}

// reach is a size of claim that alone takes the total from its floor to well
// past a point, even when the other claims are capped at that size too.
func (c claims) reach(point, floor float64) float64 {
	// Margins on the distance from the floor to the point.
	const (
		firstMargin = 1.1
		leastMargin = 1.05
	)
	reach := max(firstMargin*(point-floor), floor/c.count.Mean)
	for reach < c.largest() && reach < leastMargin*(point-c.floor(reach)) {
		reach *= 2
	}
	return c.onSpan(reach)
}

// span is the step of a table's amounts, or 0.
func (c claims) span() float64 {
	table, ok := c.size.(*dist.Table)
	if !ok {
		return 0
	}
	var amounts []float64
	for _, a := range table.Atoms() {
		amounts = append(amounts, a.Amount)
	}
	return lattice.Span(amounts...)
}

// onSpan rounds a cap up so that a table keeps its step.
func (c claims) onSpan(amount float64) float64 {
	if span := c.span(); span > 0 && amount < c.largest() {
		return span * math.Ceil(amount/span)
	}
	return amount
}
