package figure

import (
	"math"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// Money writes an amount to the cent: 1,022.09.
func Money(amount decimal.Decimal) string {
	return groupThousands(amount.StringFixed(2))
}

// Dollars writes an amount with its sign, and cents only if it has them:
// $50,000 or $2.50.
func Dollars(amount decimal.Decimal) string {
	text := "$" + strings.TrimSuffix(Money(amount.Abs()), ".00")
	if amount.IsNegative() {
		return "-" + text
	}
	return text
}

// Factor writes every digit of a factor, and at least three places: 0.930.
func Factor(factor decimal.Decimal) string {
	text := factor.String()
	if _, places, _ := strings.Cut(text, "."); len(places) < 3 {
		return factor.StringFixed(3)
	}
	return text
}

// Percent writes every digit of a share: 27.5%.
func Percent(share decimal.Decimal) string {
	return groupThousands(share.Shift(2).String()) + "%"
}

// Exact writes every digit of a number: 1,234.5678.
func Exact(number decimal.Decimal) string { return groupThousands(number.String()) }

// Whole writes a count: 1,000.
func Whole(n int) string {
	return groupThousands(strconv.Itoa(n))
}

// Fixed writes a computed value to the given number of places.
func Fixed(value float64, places int) string {
	if math.Abs(value) < 0.5*math.Pow10(-places) {
		value = 0 // never "-0"
	}
	return groupThousands(strconv.FormatFloat(value, 'f', places, 64))
}

// groupThousands puts commas into a plain number: -1234.5 becomes -1,234.5.
func groupThousands(number string) string {
	first := len(number) - len(strings.TrimPrefix(number, "-"))
	end := strings.IndexByte(number, '.')
	if end < 0 {
		end = len(number)
	}
	for i := end - 3; i > first; i -= 3 {
		number = number[:i] + "," + number[i:]
	}
	return number
}

// Trimmed is Fixed, for one place or more, without the zeros at the end: 1,234.5.
func Trimmed(value float64, places int) string {
	return strings.TrimSuffix(strings.TrimRight(Fixed(value, places), "0"), ".")
}

// Chance writes a probability, as a percentage. An uncertain event never rounds to 0% or 100%.
func Chance(p float64) string {
	switch {
	case p > 0 && p < 0.00005:
		return "<0.01%"
	case p < 1 && p > 0.9995:
		return ">99.9%"
	case p > 0 && p < 0.01:
		return Fixed(100*p, 2) + "%"
	}
	return Fixed(100*p, 1) + "%"
}
