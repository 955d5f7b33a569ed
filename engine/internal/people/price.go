package people

import (
	"math"

	"example.com/stoploss/engine/internal/collective"
)

// Price gives the layer's payment, to 0.1%. A chance below about 1e-9 is only known to be so small.
func (m Model) Price(layer collective.Layer) (payment collective.Payment) {
	if layer.Retention >= float64(m.moments().people)*m.Limit {
		return payment
	}
	faded := false
	m.overY(m.sharpness(), func(weight, y float64) {
		// Going up, the weights soon outrun the payment. Going down, the payment only falls.
		if negligible := y > 1 && weight < 1e-7*payment.Chance || y < 1 && (weight < 1e-7 || faded); !negligible {
			given := m.Scaled(y).given().layer(layer)
			payment = payment.Plus(weight, given)
			faded = y < 1 && weight*given.Chance < 1e-5*payment.Chance
		}
	})
	const least = 1e-12
	return collective.Payment{Chance: max(least, min(payment.Chance, 1)), First: max(payment.First, 0),
		Second: max(payment.Second, 0)}
}

// sharpness is the least change in ln Y that moves the total by its own spread.
// A few large claims widen the deviation but not the bulk, so it goes by smaller ones.
func (m Model) sharpness() float64 {
	width := math.Inf(1)
	m.overY(math.Inf(1), func(weight, y float64) {
		given := m.Scaled(y)
		k := given.moments()
		given.Limit = min(m.Limit, math.Sqrt(k.variance)/2)
		if bulk := given.moments(); weight > 1e-7 && k.growth > 0 && k.people > fewPeople {
			width = min(width, math.Sqrt(bulk.variance)/k.growth)
		} else if weight > 1e-7 && k.growth > 0 {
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
		if weight < 1e-7 || t.low > to || t.high < from {
			return
		}
		law := t.upTo(to)
		before := 0.0
		if from > 0 {
			before = law.below(from)[0]
		}
		for i := range heights {
			chance := law.below(from + float64(i+1)*width)[0]
			heights[i] = heights[i] + weight*max(chance-before, 0)
			before = chance
		}
	})
	return heights
}
