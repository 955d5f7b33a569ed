package people

import (
	"math"

	"example.com/stoploss/engine/internal/collective"
)

// leastWeight is the weight below which a value of Y is negligible.
const leastWeight = 1e-7

// Price gives the layer's payment, accurate to 0.1%. A chance below about 1e-9
// means only that the true chance is that small too.
func (m Model) Price(layer collective.Layer) (payment collective.Payment) {
	if layer.Retention >= float64(m.moments().people)*m.Limit {
		return payment
	}
	faded := false
	m.overY(m.sharpness(), func(weight, y float64) {
		// Above Y = 1, the weights soon shrink faster than the payment grows.
		// Below Y = 1, the payment only falls, so once it has faded it stays negligible.
		negligibleAbove := y > 1 && weight < leastWeight*payment.Chance
		negligibleBelow := y < 1 && (weight < leastWeight || faded)
		if negligibleAbove || negligibleBelow {
			return
		}
		given := m.Scaled(y).given().layer(layer)
		payment = payment.Plus(weight, given)
		faded = y < 1 && weight*given.Chance < 1e-5*payment.Chance
	})
	const leastChance = 1e-12
	return collective.Payment{
		Chance: max(leastChance, min(payment.Chance, 1)),
		First:  max(payment.First, 0),
		Second: max(payment.Second, 0),
	}
}

// sharpness is the least change in ln Y that moves the total by its own spread.
// A few large claims raise the standard deviation without widening the bulk of the
// distribution, so a large group's spread is measured with its claims capped lower.
func (m Model) sharpness() float64 {
	width := math.Inf(1)
	m.overY(math.Inf(1), func(weight, y float64) {
		given := m.Scaled(y)
		k := given.moments()
		matters := weight > leastWeight && k.growth > 0
		if !matters {
			return
		}
		if k.people > fewPeople {
			given.Limit = min(m.Limit, math.Sqrt(k.variance)/2)
			bulk := given.moments()
			width = min(width, math.Sqrt(bulk.variance)/k.growth)
		} else {
			width = min(width, math.Sqrt(k.variance)/k.growth/2)
		}
	})
	return width
}

func (t *total) layer(layer collective.Layer) collective.Payment {
	lower := t.excess(layer.Retention)
	if math.IsInf(layer.Limit, 1) {
		return lower
	}
	return collective.Difference(lower, t.excess(layer.Retention+layer.Limit), layer.Limit)
}

// excess is the payment above a retention. Only the total below it is computed,
// and the exact moments give the rest.
func (t *total) excess(retention float64) collective.Payment {
	var below [3]float64
	switch {
	case retention >= t.high:
		return collective.Payment{}
	case retention >= t.low:
		below = t.upTo(retention).below(retention)
	}
	return collective.FromBelow(below, t.mean, t.variance, retention)
}

// Histogram gives the total's chance in each of so many equal bins from one amount to another.
func (m Model) Histogram(from, to float64, bins int) []float64 {
	heights := make([]float64, bins)
	width := (to - from) / float64(bins)
	m.overY(m.sharpness(), func(weight, y float64) {
		t := m.Scaled(y).given()
		outOfRange := t.low > to || t.high < from
		if weight < leastWeight || outOfRange {
			return
		}
		law := t.upTo(to)
		before := 0.0
		if from > 0 {
			before = law.below(from)[0]
		}
		for i := range heights {
			chance := law.below(from + float64(i+1)*width)[0]
			heights[i] += weight * max(chance-before, 0)
			before = chance
		}
	})
	return heights
}
