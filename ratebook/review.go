package ratebook

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/shopspring/decimal"
)

// A slope is the way that a table's values should go along a dimension.
type slope struct {
	in    Table
	along dimension
	sign  int
}

var slopes = []slope{
	{BaseRates, byDeductible, -1},
	{BaseRates, byProvision, +1},
	{BaseRates, byPeriod, +1},
	{PartialYear, byMonths, +1},
	{OutOfPocket, byOutOfPocket, -1},
	{MaxBenefit, byMaxBenefit, +1},
	{PaymentPeriod, byPeriod, +1},
}

// usual holds the range outside which a value is more likely a slip than meant.
var usual = [tableCount][2]float64{
	BaseRates:        {0, 10000},
	PartialYear:      {0, 1},
	OutOfPocket:      {-1, 1},
	MaxBenefit:       {-1, 2},
	ExtendedBenefits: {1, 2},
	AgeSex:           {0, 30},
	PaymentPeriod:    {1, 2},
	Trend:            {0, 0.4},
	ManagedCare:      {0.5, 1},
}

func unusual(in Table, inDollars bool, value decimal.Decimal) bool {
	// InexactFloat64 would double the time that a book takes to load.
	rough, _ := value.Coefficient().Float64()
	rough *= math.Pow10(int(value.Exponent()))
	return (schemas[in].kind != adjustment || !inDollars) && (rough < usual[in][0]-1e-9 || rough > usual[in][1]+1e-9)
}

// Warnings lists what the book allows but looks mistyped.
func (b *Book) Warnings() []string {
	var warnings []string
	for _, file := range b.shadowed {
		warnings = append(warnings, file+" is not read, because the same table is there as CSV; remove the one that is out of date")
	}
	if b.inDollars && b.tables[MaxBenefit].allWithin(1) && b.tables[OutOfPocket].allWithin(1) {
		warnings = append(warnings, settingsFile+`: adjustments is "dollars", but none is as much as a dollar; should it be "share"?`)
	}
	for in := range tableCount {
		warnings = append(warnings, b.unusualValues(in)...)
	}
	for _, s := range slopes {
		warnings = append(warnings, b.wrongWay(s)...)
	}
	return append(warnings, b.oddRates()...)
}

func (t table) allWithin(bound int64) bool {
	for _, row := range t.rows {
		if decimal.Max(row.Values[0].Abs(), row.Values[1].Abs()).GreaterThanOrEqual(decimal.NewFromInt(bound)) {
			return false
		}
	}
	return true
}

func warning(in Table, row Row, column int, format string, args ...any) string {
	return fmt.Sprintf("%s, line %d, column %s: ", row.File, row.Line, schemas[in].values[column]) + fmt.Sprintf(format, args...)
}

func (b *Book) unusualValues(in Table) (warnings []string) {
	t := b.tables[in]
	keys := slices.SortedFunc(maps.Keys(t.rows), func(x, y Key) int { return cmp.Compare(t.rows[x].Line, t.rows[y].Line) })
	for _, key := range keys {
		row := t.rows[key]
		if slices.Contains(t.keys, byDeductible) && !slices.Contains(b.choices.Deductibles, key.Deductible) {
			warnings = append(warnings, fmt.Sprintf("%s, line %d, column deductible: %s has no base rates, so this row is never used", row.File, row.Line, key.Deductible))
		}
		for column := range schemas[in].values {
			if unusual(in, b.inDollars, row.Values[column]) {
				warnings = append(warnings, warning(in, row, column, "%s is outside the usual %g to %g", row.Values[column], usual[in][0], usual[in][1]))
			}
		}
	}
	return warnings
}

func (b *Book) wrongWay(s slope) (warnings []string) {
	t := b.tables[s.in]
	// A paid contract is no step on the way from 12/12 to 12/15.
	steps := slices.DeleteFunc(b.steps(s.in, s.along), func(k Key) bool { return k.Period == PaidIn12 })
	for _, key := range b.everyKey(s.in, t.keys) {
		i := slices.Index(steps, s.along.with(Key{}, key))
		if i < 1 {
			continue
		}
		row := t.rows[key]
		before, ok := t.rows[s.along.with(key, steps[i-1])]
		for column := range schemas[s.in].values {
			if ok && row.Values[column].Cmp(before.Values[column]) == -s.sign {
				verb := map[int]string{-1: "rises", +1: "falls"}[s.sign]
				warnings = append(warnings, warning(s.in, row, column, "it %s from %s (line %d) to %s as %s goes from %s to %s",
					verb, before.Values[column], before.Line, row.Values[column], s.along, s.along.text(steps[i-1]), s.along.text(key)))
			}
		}
	}
	return warnings
}

// oddRates catches a slipped decimal point that keeps the order of the rates:
// the dependent rate stands in much the same ratio to the employee's throughout.
func (b *Book) oddRates() (warnings []string) {
	t := b.tables[BaseRates]
	keys := b.everyKey(BaseRates, t.keys)
	ratios := make([]float64, len(keys))
	for i, key := range keys {
		ratios[i] = t.rows[key].Values[1].Div(t.rows[key].Values[0]).InexactFloat64()
	}
	median := slices.Sorted(slices.Values(ratios))[len(ratios)/2]
	for i, key := range keys {
		if math.Abs(math.Log(ratios[i]/median)) > math.Log(4) {
			warnings = append(warnings, warning(BaseRates, t.rows[key], 1, "it is %s times the employee rate, where most rows have about %.1f",
				decimal.NewFromFloat(ratios[i]).Round(2), median))
		}
	}
	return warnings
}
