package collective

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/mathext"
)

// scaledTable prices set amounts with uncertainty, where no term of a claim
// bites. The total is then Y K, with K on the table's span, and given K the
// payment is a gamma's own.
func (m Model) scaledTable(layer Layer) (Payment, bool) {
	const mostTotals, remote = 1 << 18, 1e-30
	table, isTable := m.Size.(*dist.Table)
	if !isTable || m.Uncertainty == 0 || m.Deductible+m.Franchise > 0 {
		return Payment{}, false
	}
	c := newClaims(m.Count, table)
	alpha := 1 / m.Uncertainty
	span := c.span()
	if span == 0 || c.largest()/span > mostTotals ||
		!math.IsInf(m.Limit, 1) && mathext.GammaIncRegComp(alpha, alpha*m.Limit/c.largest()) > remote {
		return Payment{}, false
	}
	sum := lattice.Compound(m.Count, lattice.OfTable(table, span))
	plan := sum.Plan(0)
	if plan.Points() > mostTotals {
		return Payment{}, false
	}
	totals := sum.Invert(plan, 0)
	excess := func(d float64) (p Payment) {
		for j, mass := range totals.Mass {
			if k := float64(totals.First+j) * span; k > 0 && mass > 1e-15 {
				// E[Y^i; Y > d/k] is E[Y^i] Q(α + i, α d/k).
				q := func(i float64) float64 { return mathext.GammaIncRegComp(alpha+i, alpha*d/k) }
				q0 := q(0)
				q1 := k * q(1)
				q2 := k * k * (1 + m.Uncertainty) * q(2)
				p = p.Plus(mass, Payment{q0, q1 - d*q0, q2 - 2*d*q1 + d*d*q0})
			}
		}
		return p
	}
	p := excess(layer.Retention)
	if !math.IsInf(layer.Limit, 1) {
		p = Difference(p, excess(layer.Retention+layer.Limit), layer.Limit)
	}
	return p, p.Chance > 1e-9 // further out, the totals that were left out may matter
}
