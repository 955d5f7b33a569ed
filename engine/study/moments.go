package study

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/floats"
)

// momentCells is how finely the trend is taken for moments, which are smooth in it.
const momentCells = 16

// powersOf turns cumulants into moments about 0.
func powersOf(k [3]float64) [3]float64 {
	m := [3]float64{k[0], k[1] + k[0]*k[0], k[2] + k[0]*(3*k[1]+k[0]*k[0])}
	if math.IsInf(k[1], 1) {
		m[2] = math.NaN()
	}
	return m
}

func cumulantsOf(m [3]float64) [3]float64 { return claim.Cumulants(dist.Binomial(1, 1), m) }

// totalMoments are exact, by the law of total cumulance. known has the known
// claimants' cumulants at each value of the trend.
func (s *Study) totalMoments(model Model, known [][3]float64) dist.Moments {
	center := s.Count.Mean * claim.Moments(s.cost(model.Size, s.trend().Moment(1)))[0]
	center += known[len(known)/2][0]
	var m [3]float64
	for i, trend := range s.trendPoints(momentCells) {
		k := claim.Cumulants(s.Count, claim.Moments(s.cost(model.Size, trend.Amount)))
		if floats.Add(k[:], known[i][:]); math.IsInf(k[0], 1) || math.IsNaN(k[0]) {
			return dist.Moments{Mean: math.Inf(1)}
		}
		k[0] -= center
		for j, power := range powersOf(k) {
			if math.IsInf(power, 1) { // whatever its weight
				m[j] = power
			} else {
				m[j] += trend.Probability * power
			}
		}
	}
	return fromPowers(m, center)
}

// knownCumulants are those of the known claimants' cost above the allowance, at each value of the trend.
func (s *Study) knownCumulants() (all [][3]float64) {
	for _, trend := range s.trendPoints(momentCells) {
		var k [3]float64
		for _, size := range s.Known {
			one := cumulantsOf(claim.Moments(s.cost(size, trend.Amount)))
			floats.Add(k[:], one[:])
		}
		all = append(all, s.aboveAllowance(k, trend.Amount))
	}
	return all
}

// aboveAllowance uses E[((K - A)+)^k] = E[(K - A)^k] - E[(K - A)^k; K <= A], so
// that only the total below the allowance needs a grid.
func (s *Study) aboveAllowance(k [3]float64, trend float64) [3]float64 {
	const cells = 1020
	if s.Allowance == 0 {
		return k
	}
	if !s.knownCount(trend) {
		return [3]float64{}
	}
	step := s.Allowance / cells
	var sum lattice.Sum
	for _, size := range s.Known {
		_, matched := lattice.Discretise(s.cost(size, trend), 0, step, cells+2)
		sum = append(sum, lattice.Compound(dist.Binomial(1, 1), matched)...)
	}
	k[0] -= s.Allowance
	m := powersOf(k)
	for j, mass := range sum.First(cells).Mass {
		short := float64(j-cells) * step
		m[0], m[1], m[2] = m[0]-mass*short, m[1]-mass*short*short, m[2]-mass*short*short*short
	}
	return cumulantsOf(m)
}

// knownCount tells whether the known claimants can pass the allowance.
func (s *Study) knownCount(trend float64) bool {
	most := 0.0
	for _, size := range s.Known {
		_, high := s.cost(size, trend).Support()
		most += high
	}
	return most > s.Allowance
}
