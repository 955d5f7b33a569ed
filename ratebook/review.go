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

// A slope is the direction in which a table's values should move along a dimension.
type slope struct {
	in        Table
	along     dimension
	direction direction
}

// A direction has the sign of a value's comparison with the value before it.
type direction int

const (
	falls direction = -1
	rises direction = +1
)

func (d direction) String() string {
	if d == rises {
		return "rises"
	}
	return "falls"
}

var slopes = []slope{
	{BaseRates, byDeductible, falls},
	{BaseRates, byProvision, rises},
	{BaseRates, byPeriod, rises},
	{PartialYear, byMonths, rises},
	{OutOfPocket, byOutOfPocket, falls},
	{MaxBenefit, byMaxBenefit, rises},
	{PaymentPeriod, byPeriod, rises},
	{PaidShare, byPeriod, rises},
	{Completion, byMonths, rises},
	{PlanValue, byOutOfPocket, falls},
	{AggregateCharge, byAttachment, falls},
}

// usualFor gives the range outside which a row's value is probably mistyped.
func (s schema) usualFor(key Key) valueRange {
	if s.name == schemas[PaymentPeriod].name && !key.Period.Includes(key.Period.Base()) {
		return valueRange{0.7, 1.6} // the period may count fewer claims than its base rate's does
	}
	return s.usual
}

func (s schema) isUnusual(key Key, column int, inDollars bool, value decimal.Decimal) bool {
	const tolerance = 1e-9
	if s.kind == adjustment && inDollars || s.kindAt(column) == addition {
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
	return slices.Concat(
		warnings,
		b.oddRates(),
		b.spikes,
		b.remarks(),
		b.leftovers(false),
		b.oddDefaults(),
		b.sharedCodes(),
		b.shortPlanValue(),
		b.sharesAboveOne(),
		b.strayPromises(),
		b.claimsAgainstRates(),
	)
}

// allWithin tells whether every value is strictly between -bound and bound.
func (t table) allWithin(bound int64) bool {
	for _, row := range t.rows {
		largest := decimal.Max(row.Values[employeeColumn].Abs(), row.Values[dependentColumn].Abs())
		if largest.GreaterThanOrEqual(decimal.NewFromInt(bound)) {
			return false
		}
	}
	return true
}

func (t table) warning(row Row, column int, format string, args ...any) string {
	place := fmt.Sprintf("%s, line %d, column %s: ", row.File, row.Line, t.values[column])
	return place + fmt.Sprintf(format, args...)
}

// unusualValues warns of values outside a table's usual range, and of rows that are never used.
func (b *Book) unusualValues(in Table) (warnings []string) {
	if !b.Has(in) {
		return nil
	}
	t := b.tables[in]
	keys := slices.SortedFunc(maps.Keys(t.rows), func(x, y Key) int {
		if byLine := cmp.Compare(t.rows[x].Line, t.rows[y].Line); byLine != 0 {
			return byLine
		}
		return cmp.Compare(describe(t.columns, x), describe(t.columns, y)) // in a wide table
	})
	hasDeductibles := slices.Contains(t.columns, byDeductible) && in != AggregateCharge
	var unused []Amount
	for _, key := range keys {
		row := t.rows[key]
		if hasDeductibles && !slices.Contains(b.choices.Deductibles, key.Deductible) {
			unused = append(unused, key.Deductible)
		}
		for column := range t.values {
			if value := t.valueAt(row, column); t.isUnusual(key, column, b.inDollars, value) {
				usual := t.usualFor(key)
				warnings = append(warnings, t.warning(row, column,
					"%s is outside the usual %g to %g", value, usual.low, usual.high))
			}
		}
	}
	if unused != nil {
		slices.Sort(unused)
		var amounts []string
		for _, deductible := range slices.Compact(unused) {
			amounts = append(amounts, deductible.Dollars())
		}
		warnings = append(warnings, fmt.Sprintf("%s: the values for a deductible of %s are never "+
			"used, because there are no base rates at that deductible", t.file,
			intake.OneOf(amounts)))
	}
	return warnings
}

// wrongWay warns of each value that moves against a slope.
func (b *Book) wrongWay(s slope) (warnings []string) {
	t := b.tables[s.in]
	wrong := -s.direction
	// A paid-12 contract does not lie between 12/12 and 12/15, so it is left out.
	steps := slices.DeleteFunc(b.steps(s.in, s.along), func(k Key) bool {
		return k.Period == PaidIn12
	})
	for _, key := range b.everyKey(s.in, t.columns) {
		i := slices.Index(steps, s.along.with(Key{}, key))
		if i < 1 {
			continue
		}
		previous := steps[i-1]
		before, ok := t.rows[s.along.with(key, previous)]
		// A run-in such as 15/12 cannot be compared with a run-out such as 12/24.
		isComparable := s.along != byPeriod || key.Period.Includes(previous.Period)
		if !ok || !isComparable {
			continue
		}
		row := t.rows[key]
		for column := range t.values {
			if direction(row.Values[column].Cmp(before.Values[column])) == wrong {
				warnings = append(warnings, t.warning(row, column,
					"the value %s from %s (line %d) to %s as %s goes from %s to %s",
					wrong, before.Values[column], before.Line, row.Values[column],
					s.along, s.along.text(previous), s.along.text(key)))
			}
		}
	}
	return warnings
}

// oddRates catches a misplaced decimal point that leaves the rates in order. The
// dependent rate should be about the same multiple of the employee rate in every row.
func (b *Book) oddRates() (warnings []string) {
	const far = 4
	t := b.tables[BaseRates]
	keys := b.everyKey(BaseRates, t.columns)
	ratios := make([]float64, len(keys))
	for i, key := range keys {
		rates := t.rows[key].Values
		ratios[i] = rates[dependentColumn].Div(rates[employeeColumn]).InexactFloat64()
	}
	median := slices.Sorted(slices.Values(ratios))[len(ratios)/2]
	for i, key := range keys {
		if math.Abs(math.Log(ratios[i]/median)) > math.Log(far) {
			warnings = append(warnings, t.warning(t.rows[key], dependentColumn,
				"the dependent rate is %s times the employee rate, but in most rows it is about "+
					"%.1f times",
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

// sharesAboveOne finds rows which say that a contract counts more claims than the plan
// pays. The employer's uncovered claims would then be too low.
func (b *Book) sharesAboveOne() (warnings []string) {
	const advice = "%s, line %d, column %s: %s is above 1, " +
		"but a contract cannot count more than all of the plan's claims"
	if b.Has(PaidShare) {
		t := b.tables[PaidShare]
		for _, key := range b.everyKey(PaidShare, t.columns) {
			row := t.rows[key]
			// With both, a contract counts last year's late claims as well as this year's.
			hasBoth := key.Period.hasRunIn() && key.Period.HasRunOut()
			if share := row.Values[0]; share.GreaterThan(one) && !hasBoth {
				warning := fmt.Sprintf(advice, row.File, row.Line, t.values[0], share)
				warnings = append(warnings, warning)
			}
		}
	}
	for _, f := range b.factors {
		for _, row := range b.tables[f.Table].rowsByLine() {
			if f.CarveOut && row.Claims.GreaterThan(one) {
				warning := fmt.Sprintf(advice, row.File, row.Line, "claims", row.Claims)
				warnings = append(warnings, warning)
			}
		}
	}
	return slices.Compact(warnings)
}

func (t table) rowsByLine() []Row {
	return slices.SortedFunc(maps.Values(t.rows), func(x, y Row) int { return x.Line - y.Line })
}
