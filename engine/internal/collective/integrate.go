package collective

import "math"

// A Node is a payment at one value of the variable being integrated over.
type Node struct {
	At float64
	Payment
}

// Integrate gives ∫ payment × density, and ∫ density by the same rule, between
// ordered nodes. It uses the adaptive Simpson's rule: a panel is halved until
// halving changes it by no more than tolerance times the whole integral, so
// corners and steps are followed closely.
func Integrate(
	nodes []Node,
	payment func(float64) Payment,
	density func(float64) float64,
	tolerance float64,
) (sum Payment, weight float64) {
	in := integrator{payment: payment, density: density, tolerance: tolerance}
	for i := 1; i < len(nodes); i++ {
		half := (nodes[i].At - nodes[i-1].At) / 2
		in.whole = in.whole.Plus(half*density(nodes[i-1].At), nodes[i-1].Payment)
		in.whole = in.whole.Plus(half*density(nodes[i].At), nodes[i].Payment)
	}
	for i := 1; i < len(nodes); i++ {
		in.addPanel(nodes[i-1], in.midpoint(nodes[i-1], nodes[i]), nodes[i], 0)
	}
	return in.sum, in.weight
}

// An integrator adds up the panels of one call to Integrate.
type integrator struct {
	payment   func(float64) Payment
	density   func(float64) float64
	tolerance float64
	whole     Payment // a first estimate of the integral, by the trapezoid rule

	sum    Payment
	weight float64
}

// addPanel adds the panel from a to b, which has been halved depth times.
func (in *integrator) addPanel(a, middle, b Node, depth int) {
	const mostDepth = 20
	left := in.midpoint(a, middle)
	right := in.midpoint(middle, b)
	crude, _ := in.simpson(a, middle, b)
	leftHalf, leftWeight := in.simpson(a, left, middle)
	rightHalf, rightWeight := in.simpson(middle, right, b)
	fine := leftHalf.Plus(1, rightHalf)
	halvingMatters := in.differs(crude.Chance, fine.Chance, in.whole.Chance) ||
		in.differs(crude.First, fine.First, in.whole.First) ||
		in.differs(crude.Second, fine.Second, in.whole.Second)
	if halvingMatters && depth < mostDepth {
		in.addPanel(a, left, middle, depth+1)
		in.addPanel(middle, right, b, depth+1)
		return
	}
	in.sum = in.sum.Plus(1, fine)
	in.weight = in.weight + leftWeight + rightWeight
}

func (in *integrator) midpoint(a, b Node) Node {
	at := (a.At + b.At) / 2
	return Node{at, in.payment(at)}
}

// simpson applies Simpson's rule to one panel.
func (in *integrator) simpson(a, middle, b Node) (p Payment, weight float64) {
	coefficients := [3]float64{1, 4, 1}
	for i, node := range [3]Node{a, middle, b} {
		w := (b.At - a.At) / 6 * coefficients[i] * in.density(node.At)
		p = p.Plus(w, node.Payment)
		weight += w
	}
	return p, weight
}

// differs reports whether two estimates of a panel are too far apart.
func (in *integrator) differs(crude, fine, whole float64) bool {
	return math.Abs(crude-fine) > in.tolerance*max(whole, fine)+tiny
}
