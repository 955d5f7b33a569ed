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

// Claims works out the distribution of the year's claims under each model: a
// transform for each of a few values of the trend, mixed by their weights.
// It keeps to one core, and so leaves another for the keyboard.
func (s *Study) Claims() ([]*Claims, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	known := s.knownCumulants()
	all := make([]*Claims, len(s.Models))
	for i, model := range s.Models {
		moments := s.totalMoments(model, known)
		if math.IsInf(moments.Mean, 1) {
			return nil, fmt.Errorf("%s: without a limit the mean claim is infinite; give a limit", model.Name)
		}
		var err error
		all[i], err = s.newGrid(model).refine()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", model.Name, err)
		}
		all[i].Moments = moments
		all[i].unlimited = s.Limit == 0
	}
	return all, nil
}

// mostWork is the points that one working may transform: a second or so.
const mostWork = 1 << 24

// checkedLevels are where two workings are compared.
var checkedLevels = slices.Concat(floats.Span(make([]float64, 100), 0.005, 0.995), levels[:],
	[]float64{0.001, 0.999, 0.9999})

// refine doubles the values of the trend, and then the points, until the claims
// stand still. If they never do, the percentiles that are printed must.
func (g grid) refine() (*Claims, error) {
	const tolerance = 6e-4 // on the cruder working; the finer is about four times better
	best, work := g.work()
	double := func(fineness *int) {
		for settled := false; !settled && (2*work <= mostWork && *fineness < 1<<18 || best.rougher == nil); {
			*fineness *= 2
			rougher := best
			best, work = g.work()
			best.rougher = rougher
			rougher.rougher = nil
			settled = best.agrees(rougher, checkedLevels, tolerance)
		}
	}
	if _, listed := g.trend().(*dist.Table); !listed {
		double(&g.trendCells)
	}
	double(&g.points)
	for i, x := range best.Percentiles {
		x = max(x, best.Percentiles[len(levels)-1]/100) // a few dollars beside millions need no more
		if math.Abs(best.rougher.Percentiles[i]-best.Percentiles[i]) > 1e-3*x &&
			!best.agrees(best.rougher, levels[i:i+1], 1e-3) {
			return nil, errors.New("the claims range too widely to compute to 0.1%; " + g.advice())
		}
	}
	return best, nil
}

func (g grid) advice() string {
	switch {
	case len(g.Known) > 10:
		return "list fewer known claimants"
	case g.Trend != nil:
		return "give a narrower trend"
	case g.Limit == 0:
		return "give a limit"
	}
	return "round the amounts, or give a lower limit"
}

// cost is what the contract pays on a claim of a size.
func (s *Study) cost(size dist.Distribution, trend float64) dist.Distribution {
	return claim.Terms{Scale: 1 + trend, Deductible: s.Deductible, Limit: cmp.Or(s.Limit, math.Inf(1))}.Of(size)
}

func (s *Study) check() error {
	if low, high := s.trendRange(); !(low > -1 && high <= 10) {
		return errors.New("the trend must lie between -100% and 1,000%; write 12% as 0.12")
	}
	if len(s.Models) == 0 || slices.ContainsFunc(s.Models, func(m Model) bool { return m.Size == nil }) {
		return errors.New("a study needs at least one model of the claims")
	}
	if !(s.Deductible >= 0 && s.Limit >= 0 && s.Count.Mean >= 0 && s.Count.Contagion >= -1) {
		return errors.New("the deductible, the limit and the count cannot be negative")
	}
	return nil
}

// ExpectedCost is what one claimant of a size is expected to cost, without trend.
func (s *Study) ExpectedCost(size dist.Distribution) float64 {
	return claim.Moments(s.cost(size, 0))[0]
}
