package cover

import (
	"fmt"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/claim"
	"example.com/stoploss/engine/internal/collective"
	"example.com/stoploss/engine/internal/lattice"
)

// A Policy claims its whole amount, at most once. Count is how many are alike.
type Policy struct {
	Amount, Probability float64
	Count               int
}

// Policies are the individual model: independent policies, each with its own risk.
type Policies []Policy

// merged has one class for each amount and probability that can claim.
func (ps Policies) merged() (classes Policies) {
	index := map[Policy]int{}
	for _, p := range ps {
		key := Policy{p.Amount, p.Probability, 0}
		if i, seen := index[key]; seen {
			classes[i].Count += p.Count
		} else if p.Amount > 0 && p.Probability > 0 && p.Count > 0 {
			index[key] = len(classes)
			classes = append(classes, p)
		}
	}
	return classes
}

func (ps Policies) cumulants() (k [3]float64, most float64) {
	for _, p := range ps {
		a := p.Amount
		for i, part := range claim.Cumulants(dist.Binomial(p.Count, p.Probability), [3]float64{a, a * a, a * a * a}) {
			k[i] += part
		}
		most += a * float64(p.Count)
	}
	return k, most
}

func (ps Policies) span() float64 {
	amounts := make([]float64, len(ps))
	for i, p := range ps {
		amounts[i] = p.Amount
	}
	return lattice.Span(amounts...)
}

func (ps Policies) on(step float64) (sum lattice.Sum) {
	for _, p := range ps {
		offset, mass := lattice.Place(p.Amount / step)
		sum = append(sum, lattice.Part{Count: dist.Binomial(p.Count, p.Probability), Offset: offset, Mass: mass})
	}
	return sum
}

// Work is counted in points times classes, or times transforms.
const (
	mostRecursion = 5e7
	mostTransform = 1e8
	mostPoints    = 1 << 22
)

func (ps Policies) solve(layer collective.Layer) (solution, error) {
	ps = ps.merged()
	k, most := ps.cumulants()
	s := solution{"De Pril's recursion", dist.FromCumulants(k), &collective.Payment{}}
	if layer.Retention >= most {
		return s, nil
	}
	if !slices.ContainsFunc(ps, func(p Policy) bool { return p.Probability < 1 }) {
		return Total{dist.Certain(most)}.solve(layer)
	}
	if p, ok := ps.byDePril(layer); ok {
		s.payment = &p
		return s, nil
	}
	var err error
	s.method, *s.payment, err = ps.byListingOrTransform(layer)
	return s, err
}

// byListingOrTransform takes the most exact method that is quick. A grid that is
// coarser than the amounts comes late, since it blurs a total that lands on the retention.
func (ps Policies) byListingOrTransform(layer collective.Layer) (method string, p collective.Payment, err error) {
	const listing, transform = "listing the outcomes", "FFT"
	const quickToList, mostToList = 1000, 20_000 // policies
	span := ps.span()
	spanIsCoarse := span > 0 && layer.Retention/span <= mostPoints/8
	if spanIsCoarse {
		if p, ok := ps.onGrid(span, layer); ok {
			return transform, p, nil
		}
	}
	if p, ok := ps.byListing(layer, quickToList); ok {
		return listing, p, nil
	}
	p, err = ps.byTransform(layer)
	if err == nil {
		return transform, p, nil
	}
	if p, ok := ps.byListing(layer, mostToList); ok {
		return listing, p, nil
	}
	return "", collective.Payment{}, err
}

// byDePril declines where the recursion would be unstable, slow or, far out in
// the tail, lost in its own rounding.
func (ps Policies) byDePril(layer collective.Layer) (collective.Payment, bool) {
	span := ps.span()
	if span == 0 || slices.ContainsFunc(ps, func(p Policy) bool { return p.Probability >= 0.5 }) {
		return collective.Payment{}, false
	}
	sum := ps.on(span)
	if slices.ContainsFunc(sum, func(p lattice.Part) bool { return p.Offset == 0 }) {
		return collective.Payment{}, false // an amount is lost in the rounding of the others
	}
	_, last := sum.Window(0, 0)
	memory := last
	for _, part := range sum {
		memory += float64(part.Offset)
	}
	if memory > mostPoints || last*float64(len(ps)) > mostRecursion {
		return collective.Payment{}, false
	}
	p := payment(lattice.DePril(sum, int(last)), span, layer)
	return p, p.Chance > 1e-6
}

// onGrid transforms the total on multiples of a step. It declines if that would be slow.
func (ps Policies) onGrid(step float64, layer collective.Layer) (collective.Payment, bool) {
	sum := ps.on(step)
	retention := layer.Retention / step
	plan := sum.Plan(retention)
	if plan.Underflows(retention) {
		return collective.Payment{}, true
	}
	points := plan.Points()
	if points > mostPoints/2 || float64(points*sum.Transforms(plan.Theta)) > mostTransform {
		return collective.Payment{}, false
	}
	return payment(sum.Invert(plan, retention), step, layer), true
}

// byTransform works on the amounts' own span if it can, and otherwise on ever
// finer steps until the answer stands still.
func (ps Policies) byTransform(layer collective.Layer) (collective.Payment, error) {
	if span := ps.span(); span > 0 {
		if p, ok := ps.onGrid(span, layer); ok {
			return p, nil
		}
	}
	k, _ := ps.cumulants()
	// A step of 1,000 halved or doubled keeps round amounts on the lattice.
	step := 1000 * math.Exp2(math.Round(math.Log2(math.Sqrt(k[1])/2000/1000)))
	before, ok := ps.onGrid(step, layer)
	for ok && step > 0 {
		step /= 2
		var now collective.Payment
		now, ok = ps.onGrid(step, layer)
		if ok && before.Agrees(now, 4e-4) {
			return now, nil
		}
		before = now
	}
	return collective.Payment{}, fmt.Errorf("%w; round the amounts to fewer digits, and group like policies with a count", collective.ErrAccuracy)
}

func payment(points lattice.Points, step float64, layer collective.Layer) collective.Payment {
	from := layer.Retention / step
	to := (layer.Retention + layer.Limit) / step
	inside := points.Between(from, to, from)
	p := collective.Payment{Chance: inside[0], First: inside[1] * step, Second: inside[2] * step * step}
	if above := points.Between(to, math.Inf(1), 0)[0]; above > 0 {
		p = p.Plus(above, collective.Payment{Chance: 1, First: layer.Limit, Second: layer.Limit * layer.Limit})
	}
	return collective.Payment{Chance: max(0, min(p.Chance, 1)), First: max(p.First, 0), Second: max(p.Second, 0)}
}

// others has the compound Poisson approximation, in which each policy claims a
// Poisson number of times with the same mean. It never understates an
// unlimited cover.
func (ps Policies) others(layer collective.Layer, thorough bool) []Estimate {
	ps = ps.merged()
	if len(ps) == 0 {
		return nil
	}
	var atoms []dist.Atom
	claims := 0.0
	for _, p := range ps {
		atoms = append(atoms, dist.Atom{Amount: p.Amount, Probability: float64(p.Count) * p.Probability})
		claims += float64(p.Count) * p.Probability
	}
	sizes := dist.NewTable(atoms...)
	p, err := Collective{Count: dist.Poisson(claims), Size: sizes}.model().Price(layer)
	_, high := sizes.Support()
	estimates := []Estimate{estimate("compound_poisson", "Compound Poisson", p.First, err),
		esscher(ps.on(high/2000), high/2000, layer)}
	if thorough {
		p, err := ps.byTransform(layer)
		estimates = append(estimates, estimate("fft", "FFT", p.First, err))
	}
	return estimates
}
