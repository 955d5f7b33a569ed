package ratebook

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/stoploss/ratebook/intake"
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
	{PaidShare, byPeriod, +1},
	{Completion, byMonths, +1},
	{PlanValue, byOutOfPocket, -1},
}

// usualFor gives the range outside which a row's value is probably mistyped.
func (s schema) usualFor(key Key) valueRange {
	if s.name == schemas[PaymentPeriod].name && !key.Period.HasRunOut() {
		return valueRange{0.7, 1.3} // a run-in may count fewer claims than a paid contract does
	}
	return s.usual
}

func (s schema) isUnusual(key Key, inDollars bool, value decimal.Decimal) bool {
	const tolerance = 1e-9
	if s.kind == adjustment && inDollars {
		return false // the usual range is for shares
	}
	rough := roughly(value)
	usual := s.usualFor(key)
	return rough < usual.low-tolerance || rough > usual.high+tolerance
}

// Warnings lists what the book allows but looks mistyped.
func (b *Book) Warnings() []string {
	warnings := slices.Concat(b.doubts, b.unread)
	for in := range Table(len(b.tables)) {
		warnings = append(warnings, b.unusualValues(in)...)
	}
	for _, s := range slopes {
		warnings = append(warnings, b.wrongWay(s)...)
	}
	return slices.Concat(warnings, b.oddRates(), b.spikes, b.leftovers(), b.oddDefaults(), b.sharedCodes(),
		b.shortPlanValue(), b.claimsAgainstRates())
}

func (t table) allWithin(bound int64) bool {
	for _, row := range t.rows {
		if decimal.Max(row.Values[0].Abs(), row.Values[1].Abs()).GreaterThanOrEqual(decimal.NewFromInt(bound)) {
			return false
		}
	}
	return true
}

func (t table) warning(row Row, column int, format string, args ...any) string {
	return fmt.Sprintf("%s, line %d, column %s: ", row.File, row.Line, t.values[column]) + fmt.Sprintf(format, args...)
}

func (b *Book) unusualValues(in Table) (warnings []string) {
	t := b.tables[in]
	if !b.Has(in) {
		return nil
	}
	keys := slices.SortedFunc(maps.Keys(t.rows),
		func(x, y Key) int { return cmp.Compare(t.rows[x].Line, t.rows[y].Line) })
	var unused []int
	for _, key := range keys {
		row := t.rows[key]
		if slices.Contains(t.columns, byDeductible) && !slices.Contains(b.choices.Deductibles, key.Deductible) {
			unused = append(unused, row.Line)
		}
		for column := range t.values {
			if t.isUnusual(key, b.inDollars, row.Values[column]) {
				warnings = append(warnings, t.warning(row, column, "%s is outside the usual %g to %g",
					row.Values[column], t.usualFor(key).low, t.usualFor(key).high))
			}
		}
	}
	if unused != nil {
		warnings = append(warnings, fmt.Sprintf("%s, %s, column deductible: there are no base rates at that deductible, so the row is never used", t.file, intake.Lines(slices.Compact(unused))))
	}
	return warnings
}

func (b *Book) wrongWay(s slope) (warnings []string) {
	t := b.tables[s.in]
	// A paid contract is no step on the way from 12/12 to 12/15.
	steps := slices.DeleteFunc(b.steps(s.in, s.along), func(k Key) bool { return k.Period == PaidIn12 })
	for _, key := range b.everyKey(s.in, t.columns) {
		i := slices.Index(steps, s.along.with(Key{}, key))
		// A run-in is no step on from a run-out.
		if i < 1 || key.Period.hasRunIn() && !steps[i-1].Period.hasRunIn() {
			continue
		}
		row := t.rows[key]
		before, ok := t.rows[s.along.with(key, steps[i-1])]
		for column := range t.values {
			if ok && row.Values[column].Cmp(before.Values[column]) == -s.sign {
				verb := map[int]string{-1: "rises", +1: "falls"}[s.sign]
				warnings = append(warnings, t.warning(row, column,
					"it %s from %s (line %d) to %s as %s goes from %s to %s",
					verb, before.Values[column], before.Line, row.Values[column], s.along, s.along.text(steps[i-1]),
					s.along.text(key)))
			}
		}
	}
	return warnings
}

// oddRates catches a slipped decimal point that keeps the order of the rates:
// the dependent rate stands in much the same ratio to the employee's throughout.
func (b *Book) oddRates() (warnings []string) {
	t := b.tables[BaseRates]
	keys := b.everyKey(BaseRates, t.columns)
	ratios := make([]float64, len(keys))
	for i, key := range keys {
		ratios[i] = t.rows[key].Values[1].Div(t.rows[key].Values[0]).InexactFloat64()
	}
	median := slices.Sorted(slices.Values(ratios))[len(ratios)/2]
	for i, key := range keys {
		if math.Abs(math.Log(ratios[i]/median)) > math.Log(4) {
			warnings = append(warnings, t.warning(t.rows[key], 1,
				"it is %s times the employee rate, where most rows have about %.1f",
				decimal.NewFromFloat(ratios[i]).Round(2), median))
		}
	}
	return warnings
}

// roughly stands in for InexactFloat64, which would double the time that a book takes to load.
func roughly(value decimal.Decimal) float64 {
	digits, _ := value.Coefficient().Float64()
	return digits * math.Pow10(int(value.Exponent()))
}
