package ratebook

import (
	"slices"

	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/interp"
)

// Interpolates tells whether the book sells deductibles between its own.
func (b *Book) Interpolates() bool { return b.interpolates }

// Between is Row for any deductible in the book's range. It also gives the rows
// that were used: between two, values are linear and rounded at once.
func (b *Book) Between(in Table, key Key) (row Row, used [2]Row) {
	row, ok := b.Row(in, key)
	deductibles := b.choices.Deductibles
	i, listed := slices.BinarySearch(deductibles, key.Deductible)
	if ok && (listed || !slices.Contains(b.tables[in].columns, byDeductible)) || i == 0 || i == len(deductibles) {
		return row, [2]Row{row}
	}
	gone := key.Deductible - deductibles[i-1]
	span := deductibles[i] - deductibles[i-1]
	for side := range used {
		key.Deductible = deductibles[i-1+side]
		used[side], _ = b.Row(in, key)
	}
	at := func(low, high decimal.Decimal) decimal.Decimal {
		scaled := low.Mul(decimal.NewFromInt(int64(span - gone))).Add(high.Mul(decimal.NewFromInt(int64(gone))))
		return scaled.DivRound(decimal.NewFromInt(int64(span)), b.tables[in].kind.places(b.inDollars))
	}
	low := used[0]
	high := used[1]
	row = Row{Values: [2]decimal.Decimal{at(low.Values[0], high.Values[0]), at(low.Values[1], high.Values[1])}}
	row.Claims = low.Claims
	if !low.Claims.Equal(high.Claims) {
		row.Claims = at(low.Claims, high.Claims)
	}
	return row, used
}

func (b *Book) planValueRows() []Amount {
	return distinct(b.tables[PlanValue], func(k Key) Amount { return k.OutOfPocket })
}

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
