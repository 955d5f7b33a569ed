package collective

import "math"

// A Node is a payment at one value of the variable being integrated over.
type Node struct {
	At float64
	Payment
}

// Integrate gives ∫ payment × density, and ∫ density by the same rule, between
// ordered nodes. It is adaptive Simpson: a panel is halved until that moves it
// by less than a share of the whole, so corners and steps are followed closely.
func Integrate(nodes []Node, payment func(float64) Payment, density func(float64) float64, tolerance float64) (sum Payment, weight float64) {
	var whole Payment
	for i := 1; i < len(nodes); i++ {
		half := (nodes[i].At - nodes[i-1].At) / 2
		whole = whole.Plus(half*density(nodes[i-1].At), nodes[i-1].Payment).Plus(half*density(nodes[i].At), nodes[i].Payment)
	}
	between := func(a, b Node) Node { return Node{(a.At + b.At) / 2, payment((a.At + b.At) / 2)} }
	simpson := func(a, middle, b Node) (p Payment, weight float64) {
		for i, node := range []Node{a, middle, b} {
			w := (b.At - a.At) / 6 * float64(1+3*(i%2)) * density(node.At)
			p = p.Plus(w, node.Payment)
			weight = weight + w
		}
		return p, weight
	}
	var panel func(a, middle, b Node, depth int)
	panel = func(a, middle, b Node, depth int) {
		left := between(a, middle)
		right := between(middle, b)
		crude, _ := simpson(a, middle, b)
		fine, leftWeight := simpson(a, left, middle)
		rest, rightWeight := simpson(middle, right, b)
		fine = fine.Plus(1, rest)
		off := func(a, b, whole float64) bool { return math.Abs(a-b) > tolerance*max(whole, b)+1e-300 }
		if depth < 20 && (off(crude.Chance, fine.Chance, whole.Chance) || off(crude.First, fine.First, whole.First) || off(crude.Second, fine.Second, whole.Second)) {
			panel(a, left, middle, depth+1)
			panel(middle, right, b, depth+1)
			return
		}
		sum = sum.Plus(1, fine)
		weight = weight + leftWeight + rightWeight
	}
	for i := 1; i < len(nodes); i++ {
		panel(nodes[i-1], between(nodes[i-1], nodes[i]), nodes[i], 0)
	}
	return sum, weight
}
