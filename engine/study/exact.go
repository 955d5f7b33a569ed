package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"gonum.org/v1/gonum/floats"
)

// Claims calculates the distribution of the year's claims under each model. It
// takes a transform for each of a few values of the trend, and mixes them by their
// weights. It uses only one core, which leaves another free for the keyboard.
func (s *Study) Claims() ([]*Claims, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	known := s.knownCumulants()
	all := make([]*Claims, len(s.Models))
	for i, model := range s.Models {
		moments := s.totalMoments(model, known)
		if math.IsInf(moments.Mean, 1) {
			const problem = "the mean claim is infinite; enter a limit for each claim"
			return nil, fmt.Errorf("%s: %s", model.Name, problem)
		}
		claims, err := s.newGrid(model).refine()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", model.Name, err)
		}
		claims.Moments = moments
		claims.unlimited = s.Limit == 0
		all[i] = claims
	}
	return all, nil
}

const (
	// mostWork is how many points one grid may transform, which takes about a second.
	mostWork = 1 << 24
	// mostFineness is where the doubling of a grid's points or trend cells stops.
	mostFineness = 1 << 18
	// gridTolerance is how closely two grids must agree for doubling to stop. It
	// bounds the coarser grid's error; the finer grid is about four times better.
	gridTolerance = 6e-4
	// printedTolerance is the most that a printed percentile may still move: 0.1%.
	printedTolerance = 1e-3
)

// checkedLevels are the percentiles at which two grids are compared.
var checkedLevels = slices.Concat(
	floats.Span(make([]float64, 100), 0.005, 0.995),
	levels[:],
	[]float64{0.001, 0.999, 0.9999},
)

// refine doubles the values of the trend, and then the points, until the claims
// stop changing. If the work runs out first, the result is still accepted as long
// as the printed percentiles have stopped changing.
func (g grid) refine() (*Claims, error) {
	best, work := g.claims()
	if _, isTable := g.trend().(*dist.Table); !isTable {
		best, work = g.doubleUntilStable(&g.trendCells, best, work)
	}
	best, _ = g.doubleUntilStable(&g.points, best, work)

	// A percentile of a few dollars beside one of millions needs no more precision.
	leastScale := best.Percentiles[len(levels)-1] / 100
	for i, x := range best.Percentiles {
		moved := math.Abs(best.coarser.Percentiles[i]-x) > printedTolerance*max(x, leastScale)
		if moved && !best.agrees(best.coarser, levels[i:i+1], printedTolerance) {
			return nil, errors.New(
				"the claims vary too widely to calculate the result to within 0.1%; " + g.advice())
		}
	}
	return best, nil
}

// doubleUntilStable doubles fineness, which points to a field of g, until two grids
// in a row agree or the next would be too much work. It takes the best claims so far
// and the work that they took, and returns the new ones. The claims that it returns
// always have a coarser version to be compared with.
func (g *grid) doubleUntilStable(fineness *int, best *Claims, work int) (*Claims, int) {
	for {
		affordable := 2*work <= mostWork && *fineness < mostFineness
		if !affordable && best.coarser != nil {
			return best, work
		}
		*fineness *= 2
		coarser := best
		coarser.coarser = nil
		best, work = g.claims()
		best.coarser = coarser
		if best.agrees(coarser, checkedLevels, gridTolerance) {
			return best, work
		}
	}
}

// advice says what to change in a study whose percentiles cannot be computed.
func (g grid) advice() string {
	const manyKnown = 10
	switch {
	case len(g.Known) > manyKnown:
		return "list fewer known claimants"
	case g.Trend != nil:
		return "enter a narrower trend"
	case g.Limit == 0:
		return "enter a limit"
	}
	return "round the amounts, or enter a lower limit"
}

// terms are the contract's terms for one claim, at a value of the trend.
func (s *Study) terms(trend float64) claim.Terms {
	limit := cmp.Or(s.Limit, math.Inf(1))
	return claim.Terms{Scale: 1 + trend, Deductible: s.Deductible, Limit: limit}
}

// cost is the distribution of what the contract pays on one claim.
func (s *Study) cost(size dist.Distribution, trend float64) dist.Distribution {
	return s.terms(trend).Of(size)
}

// knownTerms are the contract's terms for the known claimant at an index of Known.
func (s *Study) knownTerms(i int, trend float64) claim.Terms {
	terms := s.terms(trend)
	if i < len(s.Lasers) {
		terms.Deductible = max(terms.Deductible, s.Lasers[i])
	}
	return terms
}

// knownCosts are the distributions of what the contract pays for each known claimant.
func (s *Study) knownCosts(trend float64) []dist.Distribution {
	costs := make([]dist.Distribution, len(s.Known))
	for i, size := range s.Known {
		costs[i] = s.knownTerms(i, trend).Of(size)
	}
	return costs
}

// check reports a study that cannot be calculated. Its comparisons also reject NaN.
func (s *Study) check() error {
	if low, high := s.trendRange(); !(low > -1 && high <= 10) {
		return errors.New("the trend must lie between -100% and 1,000%; write 12% as 0.12")
	}
	if len(s.Models) == 0 || slices.ContainsFunc(s.Models, Model.lacksSize) {
		return errors.New("a study needs at least one model of the claims")
	}
	validLayer := s.Deductible >= 0 && s.Limit >= 0
	validCount := s.Count.Mean >= 0 && s.Count.Contagion >= -1
	if !validLayer || !validCount {
		return errors.New("the deductible, the limit and the count cannot be negative")
	}
	return nil
}

func (m Model) lacksSize() bool { return m.Size == nil }

// ExpectedCost is what one claimant of a size is expected to cost, without trend.
func (s *Study) ExpectedCost(size dist.Distribution) float64 {
	return claim.Moments(s.cost(size, 0))[0]
}
