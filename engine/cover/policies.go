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

func (p Policy) canClaim() bool { return p.Amount > 0 && p.Probability > 0 && p.Count > 0 }

func (p Policy) mayNotClaim() bool { return p.Probability < 1 }

func (p Policy) unstableInDePril() bool { return p.Probability >= 0.5 }

func (p Policy) claimCount() dist.Count { return dist.Binomial(p.Count, p.Probability) }

// Policies are the individual model: independent policies, each with its own risk.
type Policies []Policy

// merged joins policies of the same amount and probability, and drops any that cannot claim.
func (ps Policies) merged() (classes Policies) {
	index := map[Policy]int{}
	for _, p := range ps {
		key := Policy{Amount: p.Amount, Probability: p.Probability}
		if i, seen := index[key]; seen {
			classes[i].Count += p.Count
		} else if p.canClaim() {
			index[key] = len(classes)
			classes = append(classes, p)
		}
	}
	return classes
}

// cumulants gives the total's mean, variance and third central moment, and the
// greatest possible total.
func (ps Policies) cumulants() (k [3]float64, most float64) {
	for _, p := range ps {
		a := p.Amount
		for i, part := range claim.Cumulants(p.claimCount(), [3]float64{a, a * a, a * a * a}) {
			k[i] += part
		}
		most += a * float64(p.Count)
	}
	return k, most
}

// span is the greatest step that every amount is a multiple of, or 0 if there is none.
func (ps Policies) span() float64 {
	amounts := make([]float64, len(ps))
	for i, p := range ps {
		amounts[i] = p.Amount
	}
	return lattice.Span(amounts...)
}

// onLattice puts the policies on multiples of a step.
func (ps Policies) onLattice(step float64) (sum lattice.Sum) {
	for _, p := range ps {
		offset, mass := lattice.Place(p.Amount / step)
		sum = append(sum, lattice.Part{Count: p.claimCount(), Offset: offset, Mass: mass})
	}
	return sum
}

// Limits on the time and memory of one method.
const (
	mostRecursion = 5e7     // points times classes of policy
	mostTransform = 1e8     // points times transforms
	mostPoints    = 1 << 22 // points held at once
)

func (ps Policies) solve(layer collective.Layer) (solution, error) {
	ps = ps.merged()
	k, most := ps.cumulants()
	s := solution{"De Pril's recursion", dist.FromCumulants(k), &collective.Payment{}}
	if layer.Retention >= most {
		return s, nil
	}
	if !slices.ContainsFunc(ps, Policy.mayNotClaim) {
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
// coarser than the amounts is tried late, since it blurs a total that equals the
// retention.
func (ps Policies) byListingOrTransform(
	layer collective.Layer,
) (method string, p collective.Payment, err error) {
	const (
		listing   = "listing the outcomes"
		transform = "FFT"

		quickToList = 1000 // policies
		mostToList  = 20_000
	)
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
	const leastChance = 1e-6 // of passing the retention; further out, digits are lost
	span := ps.span()
	if span == 0 || slices.ContainsFunc(ps, Policy.unstableInDePril) {
		return collective.Payment{}, false
	}
	sum := ps.onLattice(span)
	for _, part := range sum {
		if part.Offset == 0 {
			return collective.Payment{}, false // an amount is lost in the rounding of the others
		}
	}
	_, last := sum.Window(0, 0) // with no tilt
	memory := last
	for _, part := range sum {
		memory += float64(part.Offset)
	}
	if memory > mostPoints || last*float64(len(ps)) > mostRecursion {
		return collective.Payment{}, false
	}
	p := payment(lattice.DePril(sum, int(last)), span, layer)
	return p, p.Chance > leastChance
}

// onGrid transforms the total on multiples of a step. It declines if that would be slow.
func (ps Policies) onGrid(step float64, layer collective.Layer) (collective.Payment, bool) {
	sum := ps.onLattice(step)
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

// byTransform uses the amounts' own span if it can, and otherwise ever finer
// steps until the answer converges.
func (ps Policies) byTransform(layer collective.Layer) (collective.Payment, error) {
	const (
		roundStep  = 1000 // halved or doubled, it keeps round amounts on the lattice
		stepsPerSD = 2000 // roughly, on the first grid
		tolerance  = 4e-4 // on the change from one grid to the next
	)
	if span := ps.span(); span > 0 {
		if p, ok := ps.onGrid(span, layer); ok {
			return p, nil
		}
	}
	k, _ := ps.cumulants()
	sd := math.Sqrt(k[1])
	step := roundStep * math.Exp2(math.Round(math.Log2(sd/stepsPerSD/roundStep)))
	before, ok := ps.onGrid(step, layer)
	for ok && step > 0 {
		step /= 2
		var now collective.Payment
		now, ok = ps.onGrid(step, layer)
		if ok && before.Agrees(now, tolerance) {
			return now, nil
		}
		before = now
	}
	const advice = "round the amounts to fewer digits, and group like policies with a count"
	return collective.Payment{}, fmt.Errorf("%w; %s", collective.ErrAccuracy, advice)
}

// payment is a layer's payment on a total whose points are one step apart.
func payment(points lattice.Points, step float64, layer collective.Layer) collective.Payment {
	from := layer.Retention / step
	to := (layer.Retention + layer.Limit) / step
	inside := points.Between(from, to, from)
	p := collective.Payment{
		Chance: inside[0],
		First:  inside[1] * step,
		Second: inside[2] * step * step,
	}
	if above := points.Between(to, math.Inf(1), 0)[0]; above > 0 {
		full := collective.Payment{Chance: 1, First: layer.Limit, Second: layer.Limit * layer.Limit}
		p = p.Plus(above, full)
	}
	return collective.Payment{
		Chance: max(0, min(p.Chance, 1)),
		First:  max(p.First, 0),
		Second: max(p.Second, 0),
	}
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
		expected := float64(p.Count) * p.Probability
		atoms = append(atoms, dist.Atom{Amount: p.Amount, Probability: expected})
		claims += expected
	}
	sizes := dist.NewTable(atoms...)
	p, err := Collective{Count: dist.Poisson(claims), Size: sizes}.model().Price(layer)
	_, high := sizes.Support()
	step := high / esscherCells
	estimates := []Estimate{
		estimate("compound_poisson", "Compound Poisson", p.First, err),
		esscher(ps.onLattice(step), step, layer),
	}
	if thorough {
		p, err := ps.byTransform(layer)
		estimates = append(estimates, estimate("fft", "FFT", p.First, err))
	}
	return estimates
}
