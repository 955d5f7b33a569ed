package collective

import (
	"cmp"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"gonum.org/v1/gonum/mathext"
)

// A rule integrates over t = ln Y by the trapezoid rule. For a smooth bell its
// error falls like exp(-2π² (width/step)²), so a dozen points can be enough.
type rule struct {
	model       Model
	start, step float64
	// adaptive asks for Integrate instead. A few claims of set sizes make
	// the payment a staircase in Y.
	adaptive bool
}

// LogSpread is about the width of Y's density in t.
func (m Model) LogSpread() float64 { return min(math.Sqrt(m.Uncertainty), 0.5) }

// Density is the density of t = ln Y, where Y is gamma with mean 1 and shape
// α = 1 / Uncertainty: α^α exp(αt - α e^t) / Γ(α).
func (m Model) Density(t float64) float64 {
	const stirlingAbove = 1e3
	alpha := 1 / m.Uncertainty
	logGamma, _ := math.Lgamma(alpha)
	constant := alpha*math.Log(alpha) - alpha - logGamma
	if alpha > stirlingAbove { // Stirling's series, where those terms would cancel
		constant = math.Log(alpha/(2*math.Pi))/2 - 1/(12*alpha)
	}
	return math.Exp(constant - alpha*(math.Expm1(t)-t))
}

// ruleFor gives a rule that starts where the total's mean meets the retention. A
// large group's payment turns sharply there, and the step is made to resolve that.
func (m Model) ruleFor(layer Layer) rule {
	const (
		stepPerWidth = 1.3  // of the combined width of Y's density and the turn
		lowestStart  = -4   // in spreads of Y's density
		sharpestTurn = 2000 // the turn counts as at least the spread over this
	)
	if m.Uncertainty == 0 {
		return rule{model: m}
	}
	spread := m.LogSpread()
	reach := layer.Retention
	if reach == 0 {
		if math.IsInf(layer.Limit, 1) {
			return rule{model: m, step: spread}
		}
		reach = layer.Limit
	}
	t, width := m.findTurn(reach)
	_, isTable := m.Size.(*dist.Table)
	return rule{
		model:    m,
		start:    max(t, lowestStart*spread),
		step:     stepPerWidth / math.Hypot(1/spread, 1/max(width, spread/sharpestTurn)),
		adaptive: isTable,
	}
}

// findTurn looks for the t at which the total's mean is reach, by Newton's method
// on the log of the mean. It also gives the width in t of the payment's turn.
func (m Model) findTurn(reach float64) (t, width float64) {
	const (
		mostSteps    = 12
		nudge        = 0.01 // the change in t that measures the slope
		leastSlope   = 1e-6
		leastDensity = 1e-250
	)
	width = math.Inf(1)
	for range mostSteps {
		// Capping changes nothing up to the layer, and makes every moment finite.
		here := m.given(math.Exp(t)).capped(reach).cumulants()
		next := m.given(math.Exp(t + nudge)).capped(reach).cumulants()
		mean := here[0]
		sd := math.Sqrt(max(here[1], 0))
		slope := math.Log(next[0]/mean) / nudge
		if !(slope > leastSlope) {
			break
		}
		width = min(width, sd/mean/slope)
		move := max(-1, min(math.Log(reach/mean)/slope, 1))
		// For a small group, a bad year does not need an unlikely Y.
		if width > m.LogSpread()/2 || m.Density(t+move) < leastDensity {
			break
		}
		t += move
		if math.Abs(move) < width {
			break
		}
	}
	return t, width
}

// average gives the mean over Y of a payment that rises with Y.
func (r rule) average(s *solver, given func(claims) Payment) Payment {
	const (
		workPerNode    = 100  // in grid points, besides those of the node's own grid
		shrinkPerLevel = 0.7  // of the trapezoid rule's step
		tolerance      = 1e-5 // of the adaptive rule
	)
	m := r.model
	if m.Uncertainty == 0 {
		return given(m.given(1))
	}
	at := func(t float64) Payment {
		if !s.spend(workPerNode) {
			return Payment{}
		}
		return given(m.given(math.Exp(t)))
	}
	step := r.step
	if !r.adaptive {
		step *= math.Pow(shrinkPerLevel, float64(s.level))
	}
	up := r.walk(s, at, nil, r.start, step)
	nodes := r.walk(s, at, up, r.start-step, -step)
	slices.SortFunc(nodes, func(a, b Node) int { return cmp.Compare(a.At, b.At) })
	// Beyond each end, the payment is taken to stay as it is at that end.
	lowest := nodes[0]
	highest := nodes[len(nodes)-1]
	below := r.beyond(lowest.At, -step)
	above := r.beyond(highest.At, step)
	sum := Payment{}.Plus(below, lowest.Payment).Plus(above, highest.Payment)
	weight := below + above
	if r.adaptive {
		inside, insideWeight := Integrate(nodes, at, m.Density, tolerance)
		sum = sum.Plus(1, inside)
		weight += insideWeight
	} else {
		for _, node := range nodes {
			w := m.Density(node.At) * step
			sum = sum.Plus(w, node.Payment)
			weight += w
		}
	}
	return Payment{sum.Chance / weight, sum.First / weight, sum.Second / weight}
}

// walk adds nodes in one direction until the rest cannot matter.
func (r rule) walk(s *solver, at func(float64) Payment, nodes []Node, t, step float64) []Node {
	const (
		// The share of the sum that may be left out is omittedShare times the
		// uncertainty, or times ampleUncertainty if that is less.
		omittedShare     = 1e-4
		ampleUncertainty = 0.05

		lowestT     = -200
		fullShare   = 0.99  // a payment above this share of the sum means a full layer
		leastWeight = 1e-12 // a full layer is followed until no more weight than this remains
	)
	m := r.model
	// The variance is a difference of moments, so a small one needs more digits.
	small := omittedShare * min(m.Uncertainty, ampleUncertainty)
	down := step < 0
	var sum Payment
	for _, node := range nodes {
		sum = sum.Plus(m.Density(node.At)*math.Abs(step), node.Payment)
	}
	for ; ; t += step {
		here := at(t)
		density := m.Density(t)
		nodes = append(nodes, Node{t, here})
		sum = sum.Plus(density*math.Abs(step), here)
		outward := t*step > 0 // moving away from the peak of the density
		outOfRange := (outward && density < tiny) || t < lowestT
		if s.err != nil || outOfRange {
			return nodes
		}
		remaining := 1.0 // about the weight of Y that is still ahead
		if outward {
			remaining = density * m.LogSpread()
		}
		stillFull := down && outward && here.First > fullShare*sum.First
		if stillFull && remaining > leastWeight {
			continue // a layer that is still full has all its variance further down
		}
		// Going down, the payment is at most what it is here. Going up, it can
		// at most become certain.
		cannotGrow := down || remaining <= small*sum.Chance
		restIsSmall := remaining*here.Chance <= small*sum.Chance &&
			remaining*here.First <= small*sum.First &&
			remaining*here.Second <= small*sum.Second
		if cannotGrow && restIsSmall {
			return nodes
		}
	}
}

// beyond is the weight of Y past t, in the direction of a step. It is exact for
// the adaptive rule, and otherwise the trapezoid rule's, to match the nodes.
func (r rule) beyond(t, step float64) (weight float64) {
	const negligibleShare = 1e-12
	m := r.model
	if r.adaptive {
		alpha := 1 / m.Uncertainty
		if step < 0 {
			return mathext.GammaIncReg(alpha, alpha*math.Exp(t))
		}
		return mathext.GammaIncRegComp(alpha, alpha*math.Exp(t))
	}
	for t += step; ; t += step {
		part := m.Density(t) * math.Abs(step)
		weight += part
		if t*step > 0 && part <= negligibleShare*weight {
			return weight
		}
	}
}

// Moments gives the total's exact moments, by the law of total cumulance.
func (m Model) Moments() dist.Moments {
	const (
		stepPerSpread = 0.8
		// A claim that crosses the limit or the franchise puts a corner in the
		// curve, which takes a step this many times finer.
		cornerRefinement = 500
		lowestT          = -25   // below this, the total counts as 0
		negligibleWeight = 1e-10 // even after Y³ scales it up in the third moment
	)
	center := m.given(1).cumulants()
	alwaysZero := center[0] == 0 && m.Franchise+m.Deductible == 0
	if m.Uncertainty == 0 || alwaysZero {
		return dist.FromCumulants(center)
	}
	spread := m.LogSpread()
	step := stepPerSpread * spread
	if _, isTable := m.Size.(*dist.Table); isTable || m.Franchise > 0 {
		step /= cornerRefinement
	}
	sums := momentSums{origin: center[0]} // about the mean at Y = 1
	for _, direction := range []float64{+1, -1} {
		for t := min(direction, 0) * step; ; t += direction * step {
			if t < lowestT {
				sums.add(max(1-sums.weight, 0), [3]float64{})
				break
			}
			density := m.Density(t)
			negligible := density*spread*math.Exp(3*max(t, 0)) < negligibleWeight
			if negligible && math.Abs(t) > spread {
				break
			}
			sums.add(density*step, m.given(math.Exp(t)).cumulants())
		}
	}
	k := sums.cumulants()
	for i := range k {
		if math.IsInf(center[i], 1) {
			k[i] = center[i]
		}
	}
	return dist.FromCumulants(k)
}

// momentSums are the weighted moments, about an origin, of a mixture of totals.
type momentSums struct {
	origin                       float64
	weight, first, second, third float64
}

// add mixes in a total with cumulants k.
func (s *momentSums) add(weight float64, k [3]float64) {
	off := k[0] - s.origin
	s.weight += weight
	s.first += weight * off
	s.second += weight * (k[1] + off*off)
	s.third += weight * (k[2] + 3*off*k[1] + off*off*off)
}

// cumulants gives the mixture's mean, variance and third central moment.
func (s *momentSums) cumulants() [3]float64 {
	first := s.first / s.weight
	second := s.second / s.weight
	third := s.third / s.weight
	return [3]float64{
		s.origin + first,
		second - first*first,
		third - 3*first*second + 2*first*first*first,
	}
}
