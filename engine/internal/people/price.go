package people

import (
	"math"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/internal/collective"
)

// leastWeight is the weight below which a value of Y is negligible.
const leastWeight = 1e-7

// nobodyKnown is the known claimants' total when there are none.
var nobodyKnown = []dist.Atom{{Probability: 1}}

// Price gives the layer's payment, accurate to 0.1%. A chance below about 1e-9
// means only that the true chance is that small too.
func (m Model) Price(layer collective.Layer) collective.Payment {
	return m.PriceWith(nobodyKnown, layer)
}

// PriceWith is Price on the model's total plus an independent one, as KnownTotal gives it.
func (m Model) PriceWith(known []dist.Atom, layer collective.Layer) (payment collective.Payment) {
	most := float64(m.moments().people)*m.Limit + known[len(known)-1].Amount
	if layer.Retention >= most {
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
		given := m.Scaled(y).given().layer(known, layer)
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

func (t *total) layer(known []dist.Atom, layer collective.Layer) collective.Payment {
	lower := t.excess(known, layer.Retention)
	if math.IsInf(layer.Limit, 1) {
		return lower
	}
	return collective.Difference(lower, t.excess(known, layer.Retention+layer.Limit), layer.Limit)
}

// excess is the payment above a retention, of which each known total uses up a part. Only
// the total below the rest is computed, and the exact moments give what lies above.
func (t *total) excess(known []dist.Atom, retention float64) (payment collective.Payment) {
	var upToRest law
	for _, k := range known {
		rest := retention - k.Amount
		if rest >= t.high {
			continue
		}
		var below [3]float64
		if rest >= t.low {
			if upToRest == nil { // the first rest is the largest
				upToRest = t.upTo(rest)
			}
			below = upToRest.below(rest)
		}
		given := collective.FromBelow(below, t.mean, t.variance, rest)
		payment = payment.Plus(k.Probability, given)
	}
	return payment
}
