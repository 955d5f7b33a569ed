package collective

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/mathext"
)

// scaledTable prices set amounts with uncertainty, where no deductible, franchise
// or limit affects a claim. The total is then Y K, with K on the table's span.
// Given K, the total is gamma, and the payment has a closed form.
func (m Model) scaledTable(layer Layer) (Payment, bool) {
	const (
		mostTotals  = 1 << 18
		remote      = 1e-30 // a limit that is no more likely to be reached is ignored
		leastChance = 1e-9  // further out, the totals that were left out may matter
	)
	table, isTable := m.Size.(*dist.Table)
	hasThreshold := m.Deductible+m.Franchise > 0
	if !isTable || m.Uncertainty == 0 || hasThreshold {
		return Payment{}, false
	}
	c := newClaims(m.Count, table)
	span := c.span()
	if span == 0 || c.largest()/span > mostTotals {
		return Payment{}, false
	}
	alpha := 1 / m.Uncertainty
	reachesLimit := !math.IsInf(m.Limit, 1) &&
		mathext.GammaIncRegComp(alpha, alpha*m.Limit/c.largest()) > remote
	if reachesLimit {
		return Payment{}, false
	}
	sum := lattice.Compound(m.Count, lattice.OfTable(table, span))
	plan := sum.Plan(untilted)
	if plan.Points() > mostTotals {
		return Payment{}, false
	}
	totals := sum.Invert(plan, untilted)
	p := m.scaledExcess(totals, span, layer.Retention)
	if !math.IsInf(layer.Limit, 1) {
		p = Difference(p, m.scaledExcess(totals, span, layer.Retention+layer.Limit), layer.Limit)
	}
	return p, p.Chance > leastChance
}

// scaledExcess is the payment (Y K - d)+, where totals is K's distribution on a span.
func (m Model) scaledExcess(totals lattice.Points, span, d float64) (p Payment) {
	const negligibleMass = 1e-15
	alpha := 1 / m.Uncertainty
	for j, mass := range totals.Mass {
		k := float64(totals.First+j) * span
		if k > 0 && mass > negligibleMass {
			// E[Y^i; Y > d/k] is E[Y^i] Q(α + i, α d/k).
			x := alpha * d / k
			q0 := mathext.GammaIncRegComp(alpha, x)
			q1 := k * mathext.GammaIncRegComp(alpha+1, x)
			q2 := k * k * (1 + m.Uncertainty) * mathext.GammaIncRegComp(alpha+2, x)
			p = p.Plus(mass, Payment{Chance: q0, First: q1 - d*q0, Second: q2 - 2*d*q1 + d*d*q0})
		}
	}
	return p
}
