package study

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
)

func (s *Study) trend() dist.Distribution {
	if s.Trend == nil {
		return dist.Certain(0)
	}
	return s.Trend
}

// trendRange leaves out one chance in a million at each end.
func (s *Study) trendRange() (low, high float64) {
	return claim.Quantile(s.trend(), 1-1e-6), claim.Quantile(s.trend(), 1e-6)
}

// trendPoints gives values of the trend, and weights that keep its mean and variance.
func (s *Study) trendPoints(cells int) []dist.Atom {
	low, high := s.trendRange()
	if table, ok := s.trend().(*dist.Table); ok {
		return table.Atoms()
	}
	if _, bound := s.Trend.Support(); math.IsInf(bound, 1) {
		cells *= 3 // most of the range is tail
	}
	step := (high - low) / float64(cells)
	_, weights := lattice.Discretise(s.Trend, low, step, cells)
	points := make([]dist.Atom, len(weights))
	for i, weight := range weights {
		points[i] = dist.Atom{Amount: low + float64(i)*step, Probability: weight}
	}
	return points
}
