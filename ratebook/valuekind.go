package ratebook

import (
	"fmt"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// A valueKind says how a table's values are written and what they can be.
type valueKind int

const (
	rate       valueKind = iota // dollars a month
	factor                      // multiplies a rate
	adjustment                  // is added to a rate, in dollars or as a share of the rate
	growth                      // a yearly rate of change
	constant                    // a credibility constant, in employee-years
	charge                      // a share of expected claims
	addition                    // dollars a month that are added to a rate
)

// isAlwaysPositive tells whether a value of 0 or less must be a mistake.
func (k valueKind) isAlwaysPositive() bool { return k == rate || k == factor || k == constant }

func (k valueKind) parse(text string, inDollars bool) (decimal.Decimal, error) {
	read := figure.Ratio
	if k.isAmount(inDollars) {
		read = figure.Number
		if strings.Contains(text, "%") {
			read = figure.Amount // it rejects a percentage, and says to give dollars
		}
	}
	value, err := read(text)
	switch {
	case err != nil:
		return value, err
	case k.isAlwaysPositive() && !value.IsPositive():
		return value, fmt.Errorf("%s is not allowed here; the value must be above 0", text)
	case k == charge && (value.IsNegative() || value.GreaterThanOrEqual(decimal.NewFromInt(1))):
		return value, fmt.Errorf(
			"%s is not a valid share of expected claims; for 1.5%%, enter either 1.5%% or "+
				"0.015", text)
	case k == growth && value.Abs().GreaterThanOrEqual(decimal.NewFromInt(1)):
		percent := figure.Percent(value)
		return value, fmt.Errorf("%s would mean a trend of %s a year; for a trend of 12%%, enter "+
			"either 12%% or 0.12", text, percent)
	}
	return value, nil
}

// isAmount tells whether values are plain numbers, and never percentages.
func (k valueKind) isAmount(inDollars bool) bool {
	if k == adjustment {
		return inDollars
	}
	return k == rate || k == constant || k == addition
}

// places gives the decimal places to which a calculated value is rounded.
func (k valueKind) places(inDollars bool) int32 {
	if k == adjustment && inDollars {
		k = rate
	}
	return [...]int32{
		rate: 2, factor: 3, adjustment: 5, growth: 5, constant: 0, charge: 5, addition: 2,
	}[k]
}

func (k valueKind) text(value decimal.Decimal) string {
	if k == rate && value.Equal(value.Round(2)) {
		return value.StringFixed(2)
	}
	return figure.Factor(value)
}

// movement writes a change as a percentage if values are always positive, or else as a difference.
func (k valueKind) movement(from, to decimal.Decimal) string {
	sign := ""
	if to.GreaterThan(from) {
		sign = "+"
	}
	if k.isAlwaysPositive() {
		return sign + to.Sub(from).Shift(2).Div(from).StringFixed(1) + "%"
	}
	return sign + k.text(to.Sub(from))
}
