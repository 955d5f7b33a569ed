package study

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

// trend is the study's Trend, or a certain 0 if it has none.
func (s *Study) trend() dist.Distribution {
	if s.Trend == nil {
		return dist.Certain(0)
	}
	return s.Trend
}

// trendRange gives the lowest and highest trend, ignoring one chance in a million
// at each end.
func (s *Study) trendRange() (low, high float64) {
	const ignored = 1e-6
	return claim.Quantile(s.trend(), 1-ignored), claim.Quantile(s.trend(), ignored)
}

// trendPoints gives values of the trend, and weights that keep its mean and variance.
func (s *Study) trendPoints(cells int) []dist.Atom {
	if table, ok := s.trend().(*dist.Table); ok {
		return table.Atoms()
	}
	if _, bound := s.Trend.Support(); math.IsInf(bound, 1) {
		cells *= 3 // most of the range is tail
	}
	low, high := s.trendRange()
	step := (high - low) / float64(cells)
	_, weights := lattice.Discretize(s.Trend, low, step, cells)
	points := make([]dist.Atom, len(weights))
	for i, weight := range weights {
		points[i] = dist.Atom{Amount: low + float64(i)*step, Probability: weight}
	}
	return points
}
