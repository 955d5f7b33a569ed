package claim

import (
	"math"

	"example.com/stoploss/engine/dist"
)

// Terms turn a ground-up amount X into what counts of it:
// min((Scale X - Deductible)+, Limit), or 0 if that is no more than Franchise.
type Terms struct {
	Scale, Deductible, Limit, Franchise float64
}

// Apply gives what counts of one amount.
func (t Terms) Apply(x float64) float64 {
	x = min(t.Scale*x-t.Deductible, t.Limit)
	if x > t.Franchise {
		return x
	}
	return 0
}

// Of gives the distribution of what counts. A table stays a table.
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
	return changed{t, d, t.Apply(low), t.Apply(high)}
}

// Capped gives the distribution of min(X, limit).
func Capped(d dist.Distribution, limit float64) dist.Distribution {
	if _, high := d.Support(); high <= limit {
		return d
	}
	return Terms{Scale: 1, Limit: limit}.Of(d)
}

type changed struct {
	Terms
	inner     dist.Distribution
	low, high float64
}

func (c changed) Survival(x float64) float64 {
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

func (c changed) Support() (low, high float64) { return c.low, c.high }

func (c changed) Moment(k int) float64 { return c.moments()[k-1] }

func (c changed) moments() (m [3]float64) {
	if !math.IsInf(c.high, 1) {
		in := Integrals(c, 0, c.high)
		return [3]float64{in[0], 2 * in[1], 3 * in[2]}
	}
	if c.Deductible == 0 && c.Franchise == 0 {
		m = Moments(c.inner)
		return [3]float64{c.Scale * m[0], c.Scale * c.Scale * m[1], c.Scale * c.Scale * c.Scale * m[2]}
	}
	// What counts is f + e for claims above the franchise f, with e the excess.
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
