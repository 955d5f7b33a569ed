package study

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/floats"
)

// momentCells is how many cells the trend is divided into for the moments. A few
// are enough, because the moments change smoothly with the trend.
const momentCells = 16

// powersOf turns cumulants into moments about 0.
func powersOf(k [3]float64) [3]float64 {
	m := [3]float64{k[0], k[1] + k[0]*k[0], k[2] + k[0]*(3*k[1]+k[0]*k[0])}
	if math.IsInf(k[1], 1) {
		m[2] = math.NaN()
	}
	return m
}

// oneClaim is a count that is always 1.
var oneClaim = dist.Binomial(1, 1)

// cumulantsOf turns moments about 0 into cumulants.
func cumulantsOf(m [3]float64) [3]float64 { return claim.Cumulants(oneClaim, m) }

// totalMoments are the exact moments of the year's claims, by the law of total
// cumulance. known has the known claimants' cumulants at each value of the trend.
func (s *Study) totalMoments(model Model, known [][3]float64) dist.Moments {
	center := s.Count.Mean * claim.Moments(s.cost(model.Size, s.trend().Moment(1)))[0]
	center += known[len(known)/2][0]
	var m [3]float64
	for i, trend := range s.trendPoints(momentCells) {
		k := claim.Cumulants(s.Count, claim.Moments(s.cost(model.Size, trend.Amount)))
		floats.Add(k[:], known[i][:])
		if math.IsInf(k[0], 1) || math.IsNaN(k[0]) {
			return dist.Moments{Mean: math.Inf(1)}
		}
		k[0] -= center
		for j, power := range powersOf(k) {
			if math.IsInf(power, 1) { // even if this trend's weight is 0 or negative
				m[j] = power
			} else {
				m[j] += trend.Probability * power
			}
		}
	}
	return fromPowers(m, center)
}

// KnownMean is the known claimants' expected cost above the allowance, with trend.
func (s *Study) KnownMean() (mean float64) {
	known := s.knownCumulants()
	for i, trend := range s.trendPoints(momentCells) {
		mean += trend.Probability * known[i][0]
	}
	return mean
}

// knownCumulants are the cumulants of the known claimants' cost above the
// allowance, at each value of the trend.
func (s *Study) knownCumulants() (all [][3]float64) {
	for _, trend := range s.trendPoints(momentCells) {
		var k [3]float64
		for _, cost := range s.knownCosts(trend.Amount) {
			one := cumulantsOf(claim.Moments(cost))
			floats.Add(k[:], one[:])
		}
		all = append(all, s.aboveAllowance(k, trend.Amount))
	}
	return all
}

// aboveAllowance turns the cumulants of the known claimants' cost K into those of
// the part above the allowance A. It uses
//
//	E[((K - A)+)^k] = E[(K - A)^k] - E[(K - A)^k; K <= A]
//
// so that only the totals below the allowance need a grid.
func (s *Study) aboveAllowance(k [3]float64, trend float64) [3]float64 {
	const cells = 1020 // between 0 and the allowance
	if s.Allowance == 0 {
		return k
	}
	if !s.canPassAllowance(trend) {
		return [3]float64{}
	}
	step := s.Allowance / cells
	var sum lattice.Sum
	for _, cost := range s.knownCosts(trend) {
		_, matched := lattice.Discretize(cost, 0, step, cells+2)
		sum = append(sum, lattice.Compound(oneClaim, matched)...)
	}
	k[0] -= s.Allowance
	m := powersOf(k)
	for j, mass := range sum.First(cells).Mass {
		short := float64(j-cells) * step // K - A, which is negative
		m[0] -= mass * short
		m[1] -= mass * short * short
		m[2] -= mass * short * short * short
	}
	return cumulantsOf(m)
}

// canPassAllowance tells whether the known claimants' cost can exceed the allowance.
func (s *Study) canPassAllowance(trend float64) bool {
	most := 0.0
	for _, cost := range s.knownCosts(trend) {
		_, high := cost.Support()
		most += high
	}
	return most > s.Allowance
}
