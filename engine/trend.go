package engine

import (
	"math"

	"github.com/shopspring/decimal"
)

// compound is growth^(months/12) to three places, half away from zero.
//
// Floating point is accurate enough unless the result is next to a tie, as 1.15^2 = 1.3225
// is. A tie is decided in exact decimals: growth^(months/12) >= tie if and only if
// growth^months >= tie^12.
func compound(growth decimal.Decimal, months int) decimal.Decimal {
	thousandths := 1000 * math.Pow(growth.InexactFloat64(), float64(months)/12)
	below := math.Floor(thousandths)
	if math.Abs(thousandths-below-0.5) > 1e-6 {
		return decimal.New(int64(math.Round(thousandths)), -3)
	}
	tie := decimal.New(int64(below)*10+5, -4)
	if power(growth, months).GreaterThanOrEqual(power(tie, 12).Mul(power(growth, -months))) {
		below++
	}
	return decimal.New(int64(below), -3)
}

// power is exactly base^n for n > 0, and 1 otherwise.
func power(base decimal.Decimal, n int) decimal.Decimal {
	result := one
	for range n {
		result = result.Mul(base)
	}
	return result
}
