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
	rate valueKind = iota
	factor
	adjustment
	growth
	constant
)

func (k valueKind) parse(text string, inDollars bool) (decimal.Decimal, error) {
	read := figure.Ratio
	if k.isAmount(inDollars) {
		read = figure.Number
		if strings.Contains(text, "%") {
			read = figure.Amount // for its refusal
		}
	}
	value, err := read(text)
	switch {
	case err != nil:
		return value, err
	case (k == rate || k == factor || k == constant) && !value.IsPositive():
		return value, fmt.Errorf("%s cannot be right; it must be above 0", text)
	case k == growth && value.Abs().GreaterThanOrEqual(decimal.NewFromInt(1)):
		return value, fmt.Errorf("%s is %s a year; write 12%% as 12%% or 0.12", text, figure.Percent(value))
	}
	return value, nil
}

// isAmount tells whether values are plain numbers, and never percentages.
func (k valueKind) isAmount(inDollars bool) bool {
	return k == rate || k == constant || k == adjustment && inDollars
}

// places is how a value is rounded when it is worked out.
func (k valueKind) places(inDollars bool) int32 {
	if k == adjustment && inDollars {
		k = rate
	}
	return [...]int32{rate: 2, factor: 3, adjustment: 5, growth: 5, constant: 0}[k]
}

func (k valueKind) text(value decimal.Decimal) string {
	if k == rate && value.Equal(value.Round(2)) {
		return value.StringFixed(2)
	}
	return figure.Factor(value)
}

// movement is a percentage for what is always positive, else a difference.
func (k valueKind) movement(from, to decimal.Decimal) string {
	sign := ""
	if to.GreaterThan(from) {
		sign = "+"
	}
	if k == rate || k == factor || k == constant {
		return sign + to.Sub(from).Shift(2).Div(from).StringFixed(1) + "%"
	}
	return sign + k.text(to.Sub(from))
}
