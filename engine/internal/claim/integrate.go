// Package claim calculates what pricing needs of a claim size distribution from
// its survival function: layers, limited moments, quantiles and samples.
package claim

import (
	"math"
	"sort"

	"example.com/stoploss/engine/dist"
)

// Integrals gives ∫ (x - from)^k S(x) dx from one amount to another, for k = 0,
// 1 and 2, where S is the survival function. The first is the expected cost of
// that layer. Integral k, times k + 1, is the layer's moment of order k + 1.
func Integrals(d dist.Distribution, from, to float64) [3]float64 {
	low, high := d.Support()
	to = min(to, high)
	if table, ok := d.(*dist.Table); ok {
		return tableIntegrals(table, from, to)
	}
	in := integrator{d: d, origin: from}
	if sure := min(low, to); sure > from {
		in.sum = flat(sure-from, 1)
		from = sure
	}
	switch {
	case math.IsInf(to, 1):
		in.toInfinity(from)
	case to == high && from < to:
		// A limit makes S jump to 0 here; it is the value just below that counts.
		in.add(from, to, d.Survival(from), d.Survival(math.Nextafter(to, from)))
	case from < to:
		in.add(from, to, d.Survival(from), d.Survival(to))
	}
	return in.sum
}

// momentsOfIntegrals turns a layer's Integrals into its first three moments.
func momentsOfIntegrals(integrals [3]float64) [3]float64 {
	return [3]float64{integrals[0], 2 * integrals[1], 3 * integrals[2]}
}

// flat is the integrals of a constant survival over a width.
func flat(width, survival float64) [3]float64 {
	area := width * survival
	return [3]float64{area, area * width / 2, area * width * width / 3}
}

func tableIntegrals(t *dist.Table, from, to float64) (sum [3]float64) {
	if to <= from {
		return sum
	}
	atoms := t.Atoms()
	sum = flat(to-from, t.Survival(to))
	first := sort.Search(len(atoms), func(i int) bool { return atoms[i].Amount > from })
	for _, a := range atoms[first:] {
		if a.Amount > to {
			break
		}
		for k, part := range flat(a.Amount-from, a.Probability) {
			sum[k] += part
		}
	}
	return sum
}

// An integrator halves its intervals until Lobatto's four-point rule agrees
// with its seven-point extension (Gander and Gautschi, "Adaptive Quadrature:
// Revisited"). Both use the ends, so no step in a falling function is missed.
type integrator struct {
	d      dist.Distribution
	origin float64
	sum    [3]float64
	// atLeast is a lower bound on each whole integral, which holds because S never rises.
	atLeast [3]float64
}

var (
	lobattoNodes = [7]float64{
		-1, -math.Sqrt(2.0 / 3), -1 / math.Sqrt(5), 0, 1 / math.Sqrt(5), math.Sqrt(2.0 / 3), 1,
	}
	// The two rules' weights at those nodes.
	sevenPoint = [7]float64{
		77.0 / 1470, 432.0 / 1470, 625.0 / 1470, 672.0 / 1470,
		625.0 / 1470, 432.0 / 1470, 77.0 / 1470,
	}
	fourPoint = [7]float64{1.0 / 6, 0, 5.0 / 6, 0, 5.0 / 6, 0, 1.0 / 6}
)

// add integrates from a to b, where the survival is atA and atB.
func (in *integrator) add(a, b, atA, atB float64) {
	const (
		tolerance     = 2e-7   // on the cruder rule; the finer is some digits better
		leastSurvival = 1e-305 // anything less counts as 0
		narrowest     = 1e-12  // the least half width to split, relative to the amount
	)
	if atA < leastSurvival {
		return
	}
	half := (b - a) / 2
	middle := (a + b) / 2
	s := [7]float64{0: atA, 6: atB}
	var fine, crude [3]float64
	for i, node := range lobattoNodes {
		x := middle + node*half
		if i > 0 && i < 6 {
			s[i] = in.d.Survival(x)
		}
		x -= in.origin
		for k, value := range [3]float64{s[i], s[i] * x, s[i] * x * x} {
			fine[k] += half * sevenPoint[i] * value
			crude[k] += half * fourPoint[i] * value
			if least := value * x / 3; least > in.atLeast[k] {
				in.atLeast[k] = least
			}
		}
	}
	for k := range fine {
		rulesDisagree := math.Abs(fine[k]-crude[k]) > tolerance*(in.sum[k]+in.atLeast[k])
		if rulesDisagree && half > narrowest*math.Abs(middle)+tiny {
			in.add(a, middle, atA, s[3])
			in.add(middle, b, s[3], atB)
			return
		}
	}
	for k := range fine {
		in.sum[k] += fine[k]
	}
}

// toInfinity integrates outward in panels that grow fourfold. The panels of a
// power tail approach a geometric series, whose remainder is added at the end.
func (in *integrator) toInfinity(from float64) {
	const (
		mostPanels      = 60
		negligibleShare = 1e-13 // a panel that adds no more than this share is the last
	)
	medianAbove := Quantile(in.d, 0.5*in.d.Survival(from))
	width := max(math.Abs(from), medianAbove-from, tiny)
	var last, before [3]float64
	for range mostPanels {
		start := in.sum
		in.add(from, from+width, in.d.Survival(from), in.d.Survival(from+width))
		from += width
		width *= 4
		before = last
		for k := range last {
			last[k] = in.sum[k] - start[k]
		}
		if last[2] <= negligibleShare*in.sum[2] {
			break
		}
	}
	for k := range last {
		if math.IsInf(in.d.Moment(k+1), 1) {
			in.sum[k] = math.Inf(1)
		} else if last[k] < before[k] {
			in.sum[k] += last[k] * last[k] / (before[k] - last[k])
		}
	}
}

// Moments gives E[X], E[X²] and E[X³].
func Moments(d dist.Distribution) [3]float64 {
	if c, ok := d.(underTerms); ok {
		return c.moments()
	}
	return [3]float64{d.Moment(1), d.Moment(2), d.Moment(3)}
}

// Quantile gives the least amount x with P(X > x) <= probability, by bisection.
// It counts from the top: a probability of 0.05 gives the 95th percentile.
func Quantile(d dist.Distribution, probability float64) float64 {
	const (
		widestBracket  = 1e100
		mostBisections = 200
	)
	low, high := d.Support()
	if d.Survival(low) <= probability {
		return low
	}
	if math.IsInf(high, 1) {
		width := 1.0
		for d.Survival(low+width) > probability && width < widestBracket {
			width *= 16
		}
		high = low + width
	}
	for range mostBisections {
		middle := (low + high) / 2
		if middle == low || middle == high {
			break
		}
		if d.Survival(middle) > probability {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
