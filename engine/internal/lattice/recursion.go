package lattice

import (
	"math"

	"example.com/stoploss/engine/internal/claim"
	"gonum.org/v1/gonum/floats"
)

// A recursion holds the probabilities P(S = x) = f[x] e^logScale. It starts from
// f[0] = 1, because P(S = 0) itself underflows for a large group.
type recursion struct {
	f        []float64
	logScale float64
}

// rescale scales down f and the other running values once f[x] has grown large.
func (r *recursion) rescale(x int, others ...[]float64) {
	const large = 1e200
	if math.Abs(r.f[x]) < large {
		return
	}
	for _, values := range append(others, r.f[:x+1]) {
		floats.Scale(1/large, values)
	}
	r.logScale += math.Log(large)
}

// points multiplies the scale back in. It does so in two halves, since the whole
// factor may underflow.
func (r *recursion) points() Points {
	half := math.Exp(r.logScale / 2)
	for x := range r.f {
		r.f[x] = r.f[x] * half * half
	}
	return Points{Mass: r.f}
}

// Panjer gives P(S = 0) to P(S = last) for a part, by
//
//	f(x) = Σ (a + b j/x) p(j) f(x - j) / (1 - a p(0)),
//
// from Panjer, "The Aggregate Claims Distribution and Stop-Loss Reinsurance".
// It is unstable for a binomial count whose probability is above a half.
func Panjer(p Part, last int) Points {
	beta := p.Count.Contagion
	a := beta / (1 + beta)
	b := (p.Count.Mean - beta) / (1 + beta)
	r := recursion{f: make([]float64, last+1), logScale: claim.LogPGF(p.Count, p.Mass[0]-1)}
	r.f[0] = 1
	for x := 1; x <= last; x++ {
		var plain, weighted float64
		for j := 1; j <= min(x, len(p.Mass)-1); j++ {
			term := p.Mass[j] * r.f[x-j]
			plain += term
			weighted += float64(j) * term
		}
		r.f[x] = (a*plain + b*weighted/float64(x)) / (1 - a*p.Mass[0])
		r.rescale(x)
	}
	return r.points()
}

// DePril gives P(S = 0) to P(S = last) for binomial parts of one amount each,
// with probabilities q below a half. It is De Pril's recursion with each class
// keeping its alternating series as a running value. For n policies of amount a,
//
//	x f(x) = Σ n a v(x),   v(x) = q/(1 - q) (f(x - a) - v(x - a)).
func DePril(classes Sum, last int) Points {
	r := recursion{f: make([]float64, last+1)}
	r.f[0] = 1
	rings := make([][]float64, len(classes)) // each class's last a values of v
	for i, c := range classes {
		r.logScale += claim.LogPGF(c.Count, -1)
		rings[i] = make([]float64, c.Offset)
	}
	for x := 1; x <= last; x++ {
		for i, c := range classes {
			if x >= c.Offset {
				q := -c.Count.Contagion
				v := &rings[i][x%c.Offset]
				*v = q / (1 - q) * (r.f[x-c.Offset] - *v)
				r.f[x] += c.Count.Mean / q * float64(c.Offset) * *v / float64(x)
			}
		}
		r.rescale(x, rings...)
	}
	return r.points()
}
