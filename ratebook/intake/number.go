package intake

import (
	"fmt"

	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// A Range is the numbers that a key accepts, and how they are written.
type Range struct {
	Low, High         float64
	OpenLow, OpenHigh bool // the end itself is excluded
	Whole             bool
	Percent           bool // a bare 25 that is out of range means 25%
}

// The usual ranges. Their ceiling keeps third moments inside a float.
var (
	Positive    = Range{Low: 0, High: 1e15, OpenLow: true}
	NotNegative = Range{Low: 0, High: 1e15}
	Signed      = Range{Low: -1e15, High: 1e15}
	Fraction    = Range{Low: 0, High: 1}
)

func (g Range) parse(node *Node) (float64, error) {
	read := figure.Number
	switch {
	case node.kind == literal:
		// TOML's 1e-300 and 1.200 are not in doubt.
		read = func(text string) (decimal.Decimal, error) {
			if value, err := decimal.NewFromString(text); err == nil && value.Exponent() > -300 && value.Exponent() < 300 {
				return value, nil
			}
			return figure.Number(text)
		}
	case g.High <= 100:
		read = figure.Ratio
	}
	number, err := read(node.Text)
	if err == nil && g.Percent && number.GreaterThan(decimal.NewFromFloat(g.High)) {
		number, err = figure.Share(node.Text)
	}
	if err != nil {
		return 0, err
	}
	show := func(x float64) string {
		if g.Percent {
			return figure.Percent(decimal.NewFromFloat(x))
		}
		return figure.Trimmed(x, 9)
	}
	switch value := number.InexactFloat64(); {
	case g.OpenLow && value <= g.Low:
		return 0, fmt.Errorf("%s is too low; it must be above %s", node.Text, show(g.Low))
	case value < g.Low:
		return 0, fmt.Errorf("%s is too low; the least is %s", node.Text, show(g.Low))
	case g.OpenHigh && value >= g.High:
		return 0, fmt.Errorf("%s is too high; it must be below %s", node.Text, show(g.High))
	case value > g.High:
		return 0, fmt.Errorf("%s is too high; the most is %s", node.Text, show(g.High))
	case g.Whole && !number.IsInteger():
		return 0, fmt.Errorf("%s is not whole; round it", node.Text)
	default:
		return value, nil
	}
}

// Number gives a required number.
func (r *Reader) Number(key string, within Range) float64 {
	if !r.Has(key) {
		r.Failf(key, "this is missing; give a number")
	}
	return r.NumberOr(key, 0, within)
}

// NumberOr gives a number, or fallback if the key is absent or blank.
func (r *Reader) NumberOr(key string, fallback float64, within Range) float64 {
	node := r.Value(key)
	if node == nil || node.Text == "" {
		return fallback
	}
	value, err := within.parse(node)
	if err != nil {
		r.Failf(key, "%v", err)
	}
	return value
}

// Numbers gives a required list of numbers.
func (r *Reader) Numbers(key string, within Range) []float64 {
	items := r.List(key)
	if len(items) == 0 {
		r.Failf(key, "this is missing; give a list, like %s = [1, 2, 3]", key)
	}
	values := make([]float64, len(items))
	for i, item := range items {
		var err error
		values[i], err = within.parse(item)
		if err != nil {
			r.fail(item, key, fmt.Sprintf("number %d: %v", i+1, err))
		}
	}
	return values
}
