package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/lattice"
	"gonum.org/v1/gonum/cmplxs"
)

const mostPoints = 1 << 19

var errTooWide = errors.New("the claims range too widely to compute to 0.1%; give a lower limit, or a narrower trend")

// Claims works out the distribution of the year's claims under each model: a
// transform for each of a few values of the trend, mixed by their weights.
// It keeps to one core, and so leaves another for the keyboard.
func (s *Study) Claims() ([]*Claims, error) {
	g, err := s.plan()
	if err != nil {
		return nil, err
	}
	totals := make([]*mixing, len(s.Models))
	for i := range totals {
		totals[i] = &mixing{spectrum: make([]complex128, g.points/2+1)}
	}
	for _, trend := range g.trends {
		known := g.known(trend.Amount)
		for i, model := range s.Models {
			totals[i].add(g, model, trend, known)
		}
	}
	all := make([]*Claims, len(totals))
	for i, total := range totals {
		if all[i], err = total.claims(g); err != nil {
			return nil, fmt.Errorf("%s: %w", s.Models[i].Name, err)
		}
	}
	return all, nil
}

// A grid is shared by the models, so that the known claimants are worked once.
type grid struct {
	*Study
	limit  float64
	step   float64
	points int
	trends []dist.Atom
}

func (s *Study) cost(size dist.Distribution, trend, limit float64) dist.Distribution {
	return claim.Terms{Scale: 1 + trend, Deductible: s.Deductible, Limit: limit}.Of(size)
}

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

// limit stands in for no limit with one that leaves all but 0.02% of the
// second moment of every claim.
func (s *Study) limit(trend float64) (float64, error) {
	if s.Limit > 0 {
		return s.Limit, nil
	}
	limit := 1e-9
	sizes := slices.Clone(s.Known)
	for _, model := range s.Models {
		sizes = append(sizes, model.Size)
	}
	for _, size := range sizes {
		whole := claim.Moments(s.cost(size, trend, math.Inf(1)))
		if math.IsInf(whole[1], 1) {
			return 0, errors.New("without a limit the claims' variance is infinite; give a limit")
		}
		for limit = max(limit, whole[0]); limit < 1e18 && claim.Moments(s.cost(size, trend, limit))[1] < (1-2e-4)*whole[1]; {
			limit *= 1.3
		}
	}
	return limit, nil
}

// cumulants are the total's, given the trend and before the allowance.
func (g *grid) cumulants(model Model, trend float64) [3]float64 {
	k := claim.Cumulants(g.Count, claim.Moments(g.cost(model.Size, trend, g.limit)))
	for _, size := range g.Known {
		m := claim.Moments(g.cost(size, trend, g.limit))
		k[0], k[1] = k[0]+m[0], k[1]+max(m[1]-m[0]*m[0], 0)
	}
	return k
}

func (s *Study) plan() (*grid, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	low, high := s.trendRange()
	limit, err := s.limit(high)
	if err != nil {
		return nil, err
	}
	g := &grid{Study: s, limit: limit, step: limit / 50}
	top, shift := 0.0, 0.0 // the greatest total, and how many deviations the trend can move the mean
	for _, model := range s.Models {
		bottom, middle, upper := g.cumulants(model, low), g.cumulants(model, (low+high)/2), g.cumulants(model, high)
		if sd := max(math.Sqrt(middle[1]), (upper[0]-bottom[0])/100); sd > 0 {
			// Dispersal adds about step²/6 to the variance of each claim that costs anything.
			costing := g.Count.Mean*g.cost(model.Size, high, limit).Survival(0) + float64(len(s.Known))
			g.step = min(g.step, sd/max(500, math.Sqrt(costing/2e-3)))
			shift = max(shift, (upper[0]-bottom[0])/sd)
		}
		top = max(top, g.reach(model, high))
	}
	g.step = max(g.step, 1.05*top/mostPoints)
	if g.step <= limit {
		g.step = limit / math.Floor(limit/g.step) // so that the limit falls on a point
	}
	g.points = lattice.Size(top/g.step + float64(len(s.Known)) + 2)
	g.trends = s.trendPoints(low, high, 2*int(4+min(shift, 100)))
	if g.points > 2*mostPoints || g.points*len(g.trends)*(len(s.Models)+len(s.Known)) > 1<<28 {
		return nil, errTooWide
	}
	return g, nil
}

// reach is a total that is all but never exceeded, by Chernoff's bound on a coarse grid.
func (g *grid) reach(model Model, trend float64) float64 {
	const cells = 200
	var top float64
	if cost := g.cost(model.Size, trend, g.limit); cost.Survival(0) > 0 {
		largest := claim.Quantile(cost, 1e-12*cost.Survival(0)/max(g.Count.Mean, 1))
		mass, _ := lattice.Discretise(cost, 0, largest/cells, cells)
		_, high := lattice.Compound(g.Count, mass).Window(0, 0)
		top = high * largest / cells
	}
	for _, size := range g.Known {
		top += claim.Quantile(g.cost(size, trend, g.limit), 1e-12)
	}
	return top
}

// trendPoints gives values of the trend, and weights that keep its mean and variance.
func (s *Study) trendPoints(low, high float64, cells int) []dist.Atom {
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

func (g *grid) masses(cost dist.Distribution) []float64 {
	_, high := cost.Support()
	mass, _ := lattice.Discretise(cost, 0, g.step, int(min(math.Ceil(high/g.step), float64(g.points-1))))
	return mass
}

// A knownTotal is what the known claimants cost above the allowance.
type knownTotal struct {
	spectrum       []complex128 // nil if there are none
	mean, variance float64
}

func (g *grid) known(trend float64) (k knownTotal) {
	var product, last []complex128
	for i, size := range g.Known {
		if i == 0 || size != g.Known[i-1] { // claimants often come in like pairs
			last = lattice.Transform(g.points, 0, g.masses(g.cost(size, trend, g.limit)))
		}
		if i == 0 {
			product = slices.Clone(last)
		} else {
			cmplxs.Mul(product, last)
		}
	}
	if product == nil {
		return k
	}
	above := make([]float64, g.points+1)
	for j, mass := range lattice.Restore(product, 0).Mass {
		if mass < 1e-15 { // the transform's rounding
			continue
		}
		x := max(float64(j)-g.Allowance/g.step, 0)
		below := int(x)
		above[below] += mass * (float64(below+1) - x)
		above[below+1] += mass * (x - float64(below))
		k.mean, k.variance = k.mean+mass*x*g.step, k.variance+mass*x*x*g.step*g.step
	}
	k.spectrum, k.variance = lattice.Transform(g.points, 0, above), k.variance-k.mean*k.mean
	return k
}

// A mixing is one model's total, being summed over the trend, with the moments
// that it should turn out to have.
type mixing struct {
	spectrum      []complex128
	first, second float64
}

func (m *mixing) add(g *grid, model Model, trend dist.Atom, known knownTotal) {
	cost := g.cost(model.Size, trend.Amount, g.limit)
	spectrum := lattice.Compound(g.Count, g.masses(cost)).Spectrum(g.points, 0, 0)
	if known.spectrum != nil {
		cmplxs.Mul(spectrum, known.spectrum)
	}
	cmplxs.AddScaled(m.spectrum, complex(trend.Probability, 0), spectrum)
	k := claim.Cumulants(g.Count, claim.Moments(cost))
	mean := k[0] + known.mean
	m.first += trend.Probability * mean
	m.second += trend.Probability * (k[1] + known.variance + mean*mean)
}

func (m *mixing) claims(g *grid) (*Claims, error) {
	chances := lattice.Restore(m.spectrum, 0).Mass
	for len(chances) > 1 && chances[len(chances)-1] < 1e-15 {
		chances = chances[:len(chances)-1]
	}
	amounts := make([]float64, len(chances))
	for j := range chances {
		if amounts[j] = float64(j) * g.step; chances[j] < 1e-15 {
			chances[j] = 0
		}
	}
	c := newClaims(amounts, chances)
	sd := math.Sqrt(max(m.second-m.first*m.first, 0))
	if !(math.Abs(c.Mean-m.first) <= 5e-4*m.first+1e-6*g.step && math.Abs(c.SD-sd) <= 7e-4*sd+g.step) {
		return nil, errTooWide
	}
	return c, nil
}

// ExpectedCost is what one claimant of a size is expected to cost, without trend.
func (s *Study) ExpectedCost(size dist.Distribution) float64 {
	return claim.Moments(s.cost(size, 0, cmp.Or(s.Limit, math.Inf(1))))[0]
}
