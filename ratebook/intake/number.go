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

// The usual ranges. Their upper end is low enough that a third moment fits in a float64.
var (
	Positive    = Range{Low: 0, High: 1e15, OpenLow: true}
	NotNegative = Range{Low: 0, High: 1e15}
	Signed      = Range{Low: -1e15, High: 1e15}
	Fraction    = Range{Low: 0, High: 1}
)

const (
	// largestRatio is the highest top of a range that holds factors or shares. In
	// such a range, the comma in 1,148 is a decimal mark.
	largestRatio = 100
	// exponentLimit bounds the power of ten in a TOML number.
	exponentLimit = 300
)

// parse reads a node's number and checks that the range holds it.
func (g Range) parse(node *Node) (float64, error) {
	number, err := g.read(node)
	if err != nil {
		return 0, err
	}
	value := number.InexactFloat64()
	switch {
	case g.OpenLow && value <= g.Low:
		return 0, fmt.Errorf("%s is too low; it must be above %s", node.Text, g.show(g.Low))
	case value < g.Low:
		return 0, fmt.Errorf("%s is too low; the minimum is %s", node.Text, g.show(g.Low))
	case g.OpenHigh && value >= g.High:
		return 0, fmt.Errorf("%s is too high; it must be below %s", node.Text, g.show(g.High))
	case value > g.High:
		return 0, fmt.Errorf("%s is too high; the maximum is %s", node.Text, g.show(g.High))
	case g.Whole && !number.IsInteger():
		return 0, fmt.Errorf("%s is not a whole number; round it", node.Text)
	}
	return value, nil
}

// read reads a node's number as numbers in this range are written.
func (g Range) read(node *Node) (number decimal.Decimal, err error) {
	switch {
	case node.kind == literal:
		number, err = readLiteral(node.Text)
	case g.High <= largestRatio:
		number, err = figure.Ratio(node.Text)
	default:
		number, err = figure.Number(node.Text)
	}
	if err != nil {
		return number, err
	}
	if g.Percent && number.GreaterThan(decimal.NewFromFloat(g.High)) {
		return figure.Share(node.Text)
	}
	return number, nil
}

// readLiteral reads a number without quotes. In TOML, 1e-30 and 1.200 each have
// only one meaning, so they need none of the checks that typed text gets.
func readLiteral(text string) (decimal.Decimal, error) {
	value, err := decimal.NewFromString(text)
	exponentFits := value.Exponent() > -exponentLimit && value.Exponent() < exponentLimit
	if err == nil && exponentFits {
		return value, nil
	}
	return figure.Number(text)
}

// show writes an end of the range for a message.
func (g Range) show(end float64) string {
	if g.Percent {
		return figure.Percent(decimal.NewFromFloat(end))
	}
	return figure.Trimmed(end, 9)
}

// Number gives a required number.
func (r *Reader) Number(key string, within Range) float64 {
	if !r.Has(key) {
		r.Failf(key, "this value is missing; enter a number")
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
		r.Failf(key, "this value is missing; enter a list, like %s = [1, 2, 3]", key)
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
