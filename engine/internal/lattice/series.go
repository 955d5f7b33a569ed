package lattice

import "math"

// A series gathers the log transforms of many policies into one set of signed
// masses, so that a portfolio takes one FFT however many amounts it has. For n
// policies with probability q and a claim whose transform is φ,
//
//	n ln(1 - q + qφ) = n ln(1 - q) - n Σ (-qφ/(1 - q))^k / k,
//
// and φ^k is the transform of the sum of k claims.
type series []float64

// inSeries reports whether a part is policies of one amount whose series, under
// a tilt, converges quickly.
func (p Part) inSeries(theta float64) bool {
	const mostRatio = 0.9 // of each term of the series to the one before
	q := -p.Count.Contagion
	oneAmount := len(p.Mass) <= 2 // on a point, or dispersed between two
	return q > 0 && oneAmount && q*p.mgf(theta) < mostRatio*(1-q)
}

// add adds the terms of one part's series, until they are negligible.
func (s series) add(p Part, theta float64) {
	const negligibleTerm = 1e-17
	q := -p.Count.Contagion
	policies := p.Count.Mean / q
	odds := q / (1 - q)
	s[0] += policies * math.Log1p(-q)
	claim := append(p.tilted(theta), 0)
	term := []float64{policies} // n (-odds φ)^k, from the point k Offset
	for k, size := 1, policies; size > negligibleTerm; k++ {
		term = append(term, 0)
		size = 0
		for j := k; j >= 0; j-- {
			term[j] *= -odds * claim[0]
			if j > 0 {
				term[j] -= odds * claim[1] * term[j-1]
			}
			s[(k*p.Offset+j)%len(s)] -= term[j] / float64(k)
			size += math.Abs(term[j])
		}
	}
}

// gather gives the log transform of the parts that go in a series, or nil if
// none do, and the parts that are left.
func (s Sum) gather(n int, theta float64) (logs []complex128, rest Sum) {
	if len(s) == 1 {
		return nil, s
	}
	gathered := make(series, n)
	for _, p := range s {
		if p.inSeries(theta) {
			gathered.add(p, theta)
		} else {
			rest = append(rest, p)
		}
	}
	if len(rest) < len(s) {
		logs = Transform(n, 0, gathered)
	}
	return logs, rest
}

// Transforms is the number of FFTs that the total's spectrum takes, under a tilt.
func (s Sum) Transforms(theta float64) int {
	count := 1
	for _, p := range s {
		if !p.inSeries(theta) {
			count++
		}
	}
	return count
}
