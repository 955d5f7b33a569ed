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
	if x = min(t.Scale*x-t.Deductible, t.Limit); x > t.Franchise {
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
	} else if t.Apply(low) == t.Apply(high) {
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
	from, f, s := (c.Deductible+c.Franchise)/c.Scale, c.Franchise, c.Scale
	in, p := Integrals(c.inner, from, math.Inf(1)), c.inner.Survival(from)
	e1, e2, e3 := s*in[0], 2*s*s*in[1], 3*s*s*s*in[2]
	m = [3]float64{f*p + e1, f*(f*p+2*e1) + e2, f*(f*(f*p+3*e1)+3*e2) + e3}
	for k := range m {
		if math.IsNaN(m[k]) { // 0 × Inf
			m[k] = math.Inf(1)
		}
	}
	return m
}

// A Mixture is one of its parts, chosen with the weights, which add up to one.
type Mixture struct {
	Weights []float64
	Parts   []dist.Distribution
}

// Survival is P(X > x).
func (m *Mixture) Survival(x float64) (total float64) {
	for i, part := range m.Parts {
		total += m.Weights[i] * part.Survival(x)
	}
	return min(total, 1)
}

// Moment is E[X^k].
func (m *Mixture) Moment(k int) (total float64) {
	for i, part := range m.Parts {
		total += m.Weights[i] * part.Moment(k)
	}
	return total
}

// Support spans those of the parts.
func (m *Mixture) Support() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, part := range m.Parts {
		l, h := part.Support()
		low, high = min(low, l), max(high, h)
	}
	return low, high
}

// Largest gives the distribution of a claim that is among the largest share of
// all claims.
func Largest(d dist.Distribution, share float64) dist.Distribution {
	from := Quantile(d, share)
	if table, ok := d.(*dist.Table); ok {
		atoms := []dist.Atom{{Amount: from, Probability: share - d.Survival(from)}}
		for _, a := range table.Atoms() {
			if a.Amount > from {
				atoms = append(atoms, a)
			}
		}
		return dist.NewTable(atoms...)
	}
	_, high := d.Support()
	if from >= high*(1-1e-12) {
		return dist.Certain(high)
	}
	return derive(d, from, func(s float64) float64 { return min(s/share, 1) })
}

// derive gives the distribution whose survival is a function of d's, and in
// the far tail in proportion to it. It starts at low.
func derive(d dist.Distribution, low float64, survival func(float64) float64) dist.Distribution {
	out := &derived{inner: d, low: low, survival: survival, moments: Moments(d)}
	// Until they are replaced, the moments tell the integrator which are infinite.
	in := Integrals(out, 0, math.Inf(1))
	out.moments = [3]float64{in[0], 2 * in[1], 3 * in[2]}
	return out
}

type derived struct {
	inner    dist.Distribution
	low      float64
	survival func(float64) float64
	moments  [3]float64
}

func (d *derived) Survival(x float64) float64 {
	if x < d.low {
		return 1
	}
	return d.survival(d.inner.Survival(x))
}

func (d *derived) Moment(k int) float64 { return d.moments[k-1] }

func (d *derived) Support() (low, high float64) {
	_, high = d.inner.Support()
	return d.low, high
}

// Greatest gives the distribution of the largest of a number of claims, which
// is 0 if there are none: P(M > x) = 1 - E[(1 - S(x))^N].
func Greatest(d dist.Distribution, n dist.Count) dist.Distribution {
	survival := func(s float64) float64 { return -math.Expm1(LogPGF(n, -s)) }
	table, ok := d.(*dist.Table)
	if !ok {
		return derive(d, 0, survival)
	}
	atoms := []dist.Atom{{Probability: 1 - survival(1)}}
	for _, a := range table.Atoms() {
		above := d.Survival(a.Amount)
		atoms = append(atoms, dist.Atom{Amount: a.Amount, Probability: survival(min(above+a.Probability, 1)) - survival(above)})
	}
	return dist.NewTable(atoms...)
}
