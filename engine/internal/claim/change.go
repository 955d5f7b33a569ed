package claim

import (
	"math"

	"example.com/stoploss/engine/dist"
)

// Terms turn a ground-up amount X into the amount that counts toward the total:
// min((Scale X - Deductible)+, Limit), or 0 if that is no more than Franchise.
type Terms struct {
	Scale, Deductible, Limit, Franchise float64
}

// Apply gives the part of one ground-up amount that counts.
func (t Terms) Apply(x float64) float64 {
	x = min(t.Scale*x-t.Deductible, t.Limit)
	if x > t.Franchise {
		return x
	}
	return 0
}

// Of gives the distribution of the amount that counts. If d is a table, so is the result.
func (t Terms) Of(d dist.Distribution) dist.Distribution {
	if table, ok := d.(*dist.Table); ok {
		return table.Map(t.Apply)
	}
	low, high := d.Support()
	if t.Apply(high) == 0 {
		return dist.Certain(0)
	}
	if t.Apply(low) == t.Apply(high) {
		return dist.Certain(t.Limit)
	}
	return underTerms{Terms: t, inner: d, low: t.Apply(low), high: t.Apply(high)}
}

// Capped gives the distribution of min(X, limit).
func Capped(d dist.Distribution, limit float64) dist.Distribution {
	if _, high := d.Support(); high <= limit {
		return d
	}
	return Terms{Scale: 1, Limit: limit}.Of(d)
}

// underTerms is the distribution of a ground-up amount after Terms are applied.
type underTerms struct {
	Terms
	inner     dist.Distribution
	low, high float64
}

func (c underTerms) Survival(x float64) float64 {
	switch {
	case x < 0:
		return 1
	case x >= c.high:
		return 0
	case x < c.Franchise:
		x = c.Franchise
	}
	return c.inner.Survival((x + c.Deductible) / c.Scale)
}

func (c underTerms) Support() (low, high float64) { return c.low, c.high }

func (c underTerms) Moment(k int) float64 { return c.moments()[k-1] }

func (c underTerms) moments() (m [3]float64) {
	if !math.IsInf(c.high, 1) {
		return momentsOfIntegrals(Integrals(c, 0, c.high))
	}
	if c.Deductible == 0 && c.Franchise == 0 {
		m = Moments(c.inner)
		s := c.Scale
		return [3]float64{s * m[0], s * s * m[1], s * s * s * m[2]}
	}
	// A claim above the franchise f counts as f + e, where e is its excess over f.
	// p is the chance of such a claim, and e1 to e3 are the moments of e.
	from := (c.Deductible + c.Franchise) / c.Scale
	f := c.Franchise
	s := c.Scale
	in := Integrals(c.inner, from, math.Inf(1))
	p := c.inner.Survival(from)
	e1 := s * in[0]
	e2 := 2 * s * s * in[1]
	e3 := 3 * s * s * s * in[2]
	m = [3]float64{f*p + e1, f*(f*p+2*e1) + e2, f*(f*(f*p+3*e1)+3*e2) + e3}
	for k := range m {
		if math.IsNaN(m[k]) { // 0 × Inf
			m[k] = math.Inf(1)
		}
	}
	return m
}
