package claim

import (
	"math"

	"example.com/stoploss/engine/dist"
)

// Largest gives the distribution of a claim that is among the largest share of
// all claims. For example, a share of 0.1 gives a claim from the top tenth.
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
	const rounding = 1e-12
	if from >= high*(1-rounding) {
		return dist.Certain(high)
	}
	return derive(d, from, func(s float64) float64 { return min(s/share, 1) })
}

// derive gives the distribution that starts at low and has the survival function
// transform(S(x)), where S is d's. In the far tail, the two survival functions
// must be proportional.
func derive(d dist.Distribution, low float64, transform func(float64) float64) dist.Distribution {
	// The integrator only asks which moments are infinite, so d's moments serve
	// until the true ones are known.
	out := &derived{inner: d, low: low, transform: transform, moments: Moments(d)}
	out.moments = momentsOfIntegrals(Integrals(out, 0, math.Inf(1)))
	return out
}

type derived struct {
	inner     dist.Distribution
	low       float64
	transform func(float64) float64
	moments   [3]float64
}

func (d *derived) Survival(x float64) float64 {
	if x < d.low {
		return 1
	}
	return d.transform(d.inner.Survival(x))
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
		probability := survival(min(above+a.Probability, 1)) - survival(above)
		atoms = append(atoms, dist.Atom{Amount: a.Amount, Probability: probability})
	}
	return dist.NewTable(atoms...)
}
