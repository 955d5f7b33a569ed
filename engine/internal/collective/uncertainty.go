package collective

import (
	"cmp"
	"math"
	"slices"

	"example.com/stoploss/engine/dist"
	"gonum.org/v1/gonum/mathext"
)

// A rule integrates over t = ln Y by the trapezoid rule. For a smooth bell its
// error falls like exp(-2π² (width/step)²), so a dozen points can do.
type rule struct {
	model       Model
	start, step float64
	// rough asks for an adaptive rule instead. A few claims of set sizes make
	// the payment a staircase in Y.
	rough bool
}

// LogSpread is about the width of Y's density in t.
func (m Model) LogSpread() float64 { return min(math.Sqrt(m.Uncertainty), 0.5) }

// Density is that of t, when Y is gamma with mean 1 and shape α.
func (m Model) Density(t float64) float64 {
	alpha := 1 / m.Uncertainty
	logGamma, _ := math.Lgamma(alpha)
	constant := alpha*math.Log(alpha) - alpha - logGamma
	if alpha > 1e3 { // Stirling's series, where those terms would cancel
		constant = math.Log(alpha/(2*math.Pi))/2 - 1/(12*alpha)
	}
	return math.Exp(constant - alpha*(math.Expm1(t)-t))
}

// ruleFor starts where the total's mean meets the retention. A large group's
// payment turns sharply there, and the step is made to resolve that.
func (m Model) ruleFor(layer Layer) rule {
	if m.Uncertainty == 0 {
		return rule{model: m}
	}
	spread := m.LogSpread()
	// Capping changes nothing up to the layer, and makes every moment finite.
	reach := layer.Retention
	if reach == 0 && !math.IsInf(layer.Limit, 1) {
		reach = layer.Limit
	} else if reach == 0 {
		return rule{model: m, step: spread}
	}
	at := func(t float64) [3]float64 { return m.given(math.Exp(t)).capped(reach).cumulants() }
	t := 0.0
	width := math.Inf(1)
	for range 12 { // Newton's method on the log of the mean
		here := at(t)
		next := at(t + 0.01)
		slope := math.Log(next[0]/here[0]) / 0.01
		if !(slope > 1e-6) {
			break
		}
		width = min(width, math.Sqrt(max(here[1], 0))/here[0]/slope)
		move := max(-1, min(math.Log(reach/here[0])/slope, 1))
		// For a small group, a bad year does not need an unlikely Y.
		if width > spread/2 || m.Density(t+move) < 1e-250 {
			break
		}
		t += move
		if math.Abs(move) < width {
			break
		}
	}
	_, table := m.Size.(*dist.Table)
	return rule{model: m, start: max(t, -4*spread), step: 1.3 / math.Hypot(1/spread, 1/max(width, spread/2000)),
		rough: table}
}

// average gives the mean over Y of a payment that rises with Y.
func (r rule) average(s *solver, given func(claims) Payment) Payment {
	m := r.model
	if m.Uncertainty == 0 {
		return given(m.given(1))
	}
	at := func(t float64) Payment {
		if !s.spend(100) {
			return Payment{}
		}
		return given(m.given(math.Exp(t)))
	}
	step := r.step
	if !r.rough {
		step *= math.Pow(0.7, float64(s.level))
	}
	up := r.walk(s, at, nil, r.start, step)
	nodes := r.walk(s, at, up, r.start-step, -step)
	slices.SortFunc(nodes, func(a, b Node) int { return cmp.Compare(a.At, b.At) })
	// Beyond the ends the payment is taken to stay as it is there.
	var sum Payment
	weight := 0.0
	add := func(w float64, p Payment) {
		sum = sum.Plus(w, p)
		weight = weight + w
	}
	for i, end := range []Node{nodes[0], nodes[len(nodes)-1]} {
		add(m.beyond(end.At, step*float64(2*i-1), r.rough), end.Payment)
	}
	if r.rough {
		inside, insideWeight := Integrate(nodes, at, m.Density, 1e-5)
		sum = sum.Plus(1, inside)
		weight = weight + insideWeight
	} else {
		for _, node := range nodes {
			add(m.Density(node.At)*step, node.Payment)
		}
	}
	return Payment{sum.Chance / weight, sum.First / weight, sum.Second / weight}
}

// walk adds nodes in one direction until the rest cannot matter.
func (r rule) walk(s *solver, at func(float64) Payment, nodes []Node, t, step float64) []Node {
	m := r.model
	// The variance is a difference of moments, so a small one needs more digits.
	small := 1e-4 * min(m.Uncertainty, 0.05)
	var sum Payment
	for _, node := range nodes {
		sum = sum.Plus(m.Density(node.At)*math.Abs(step), node.Payment)
	}
	for ; ; t += step {
		here := at(t)
		density := m.Density(t)
		nodes = append(nodes, Node{t, here})
		sum = sum.Plus(density*math.Abs(step), here)
		outwards := t*step > 0
		if s.err != nil || outwards && density < 1e-300 || t < -200 {
			return nodes
		}
		// Going down, the payment is at most what it is here. Going up, it can
		// at most become certain.
		left := 1.0
		if outwards {
			left = density * m.LogSpread()
		}
		if step < 0 && outwards && here.First > 0.99*sum.First && left > 1e-12 {
			continue // a layer that is still full has all its variance further down
		}
		if (step < 0 || left <= small*sum.Chance) &&
			left*here.Chance <= small*sum.Chance && left*here.First <= small*sum.First &&
			left*here.Second <= small*sum.Second {
			return nodes
		}
	}
}

// beyond is the weight of what lies past t in the direction of a step: the
// trapezoid rule's, to go with the same rule inside, or else the exact one.
func (m Model) beyond(t, step float64, exact bool) (weight float64) {
	if alpha := 1 / m.Uncertainty; exact && step < 0 {
		return mathext.GammaIncReg(alpha, alpha*math.Exp(t))
	} else if exact {
		return mathext.GammaIncRegComp(alpha, alpha*math.Exp(t))
	}
	for t += step; ; t += step {
		part := m.Density(t) * math.Abs(step)
		weight += part
		if t*step > 0 && part <= 1e-12*weight {
			return weight
		}
	}
}

// Moments gives the total's exact moments, by the law of total cumulance.
func (m Model) Moments() dist.Moments {
	centre := m.given(1).cumulants()
	if m.Uncertainty == 0 || centre[0] == 0 && m.Franchise+m.Deductible == 0 {
		return dist.FromCumulants(centre)
	}
	step := 0.8 * m.LogSpread()
	if _, table := m.Size.(*dist.Table); table || m.Franchise > 0 {
		step /= 500 // a claim that crosses the limit or the franchise puts a corner in the curve
	}
	// Sums are about the mean at Y = 1. What is left out at the low end is as
	// good as a total of 0.
	var weight, first, second, third float64
	add := func(w float64, k [3]float64) {
		off := k[0] - centre[0]
		weight = weight + w
		first = first + w*off
		second = second + w*(k[1]+off*off)
		third = third + w*(k[2]+3*off*k[1]+off*off*off)
	}
	for _, direction := range []float64{+1, -1} {
		for t := min(direction, 0) * step; ; t += direction * step {
			density := m.Density(t)
			if t < -25 {
				add(max(1-weight, 0), [3]float64{})
			}
			if t < -25 || density*m.LogSpread()*math.Exp(3*max(t, 0)) < 1e-10 && math.Abs(t) > m.LogSpread() {
				break
			}
			add(density*step, m.given(math.Exp(t)).cumulants())
		}
	}
	first = first / weight
	second = second / weight
	third = third / weight
	k := [3]float64{centre[0] + first, second - first*first, third - 3*first*second + 2*first*first*first}
	for i := range k {
		if math.IsInf(centre[i], 1) {
			k[i] = centre[i]
		}
	}
	return dist.FromCumulants(k)
}
