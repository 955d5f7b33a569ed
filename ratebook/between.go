package ratebook

import (
	"slices"

	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/interp"
)

// Interpolates tells whether the book sells deductibles between its own.
func (b *Book) Interpolates() bool { return b.interpolates }

// InterpolatesMaxBenefits tells whether the book sells maximum benefits between its own.
func (b *Book) InterpolatesMaxBenefits() bool { return b.interpolatesMax }

// Between is like Row, but takes any deductible in the book's range. It also gives the rows that
// were used. Between two rows, each value is interpolated linearly and then rounded.
func (b *Book) Between(in Table, key Key) (row Row, used [2]Row) {
	row, found := b.Row(in, key)
	deductibles := b.choices.Deductibles
	i, listed := slices.BinarySearch(deductibles, key.Deductible)
	hasOwnRow := found && (listed || !slices.Contains(b.tables[in].columns, byDeductible))
	outOfRange := i == 0 || i == len(deductibles)
	if hasOwnRow || outOfRange {
		return row, [2]Row{row}
	}
	past := key.Deductible - deductibles[i-1]
	span := deductibles[i] - deductibles[i-1]
	key.Deductible = deductibles[i-1]
	low, _ := b.Row(in, key)
	key.Deductible = deductibles[i]
	high, _ := b.Row(in, key)

	places := b.tables[in].kind.places(b.inDollars)
	row = Row{Claims: low.Claims}
	for n := range row.Values {
		row.Values[n] = interpolate(low.Values[n], high.Values[n], past, span, places)
	}
	if in == AgeSex && b.HasDependentAgeSex() {
		for n := range row.ForDependents {
			row.ForDependents[n] = interpolate(
				low.ForDependents[n], high.ForDependents[n], past, span, places)
		}
	}
	if !low.Claims.Equal(high.Claims) {
		row.Claims = interpolate(low.Claims, high.Claims, past, span, places)
	}
	return row, [2]Row{low, high}
}

// interpolate gives the value that is past/span of the way from low to high, rounded.
func interpolate(low, high decimal.Decimal, past, span Amount, places int32) decimal.Decimal {
	fromLow := low.Mul(decimal.NewFromInt(int64(span - past)))
	fromHigh := high.Mul(decimal.NewFromInt(int64(past)))
	return fromLow.Add(fromHigh).DivRound(decimal.NewFromInt(int64(span)), places)
}

func (b *Book) planValueRows() []Amount { return distinct(b.tables[PlanValue], Key.outOfPocket) }

// PlanValue is the factor on claims for an out-of-pocket maximum, linear
// between rows. It is 1 if the book has no such table.
func (b *Book) PlanValue(outOfPocket float64) float64 {
	if !b.Has(PlanValue) {
		return 1
	}
	var amounts, factors []float64
	for _, amount := range b.planValueRows() {
		row, _ := b.Row(PlanValue, Key{OutOfPocket: amount})
		amounts = append(amounts, float64(amount))
		factors = append(factors, row.Values[0].InexactFloat64())
	}
	if len(amounts) == 1 {
		return factors[0]
	}
	var line interp.PiecewiseLinear
	_ = line.Fit(amounts, factors) // it never fails
	return line.Predict(outOfPocket)
}
