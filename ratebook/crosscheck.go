package ratebook

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Checks of one part of a book against another.

// doubtFactorsForShares catches adjustments that were typed as factors, 1.057
// for 0.057, whether in a whole table or in some rows. The terms of the base
// rate adjust it by about 0, and no step between choices is as much as the rate.
func (b *Book) doubtFactorsForShares() {
	if b.inDollars && b.tables[MaxBenefit].allWithin(1) && b.tables[OutOfPocket].allWithin(1) &&
		(b.Has(MaxBenefit) || b.Has(OutOfPocket)) {
		b.doubts = append(b.doubts, settingsFile+`: adjustments is "dollars", but none is as much as a dollar; should it be "share"?`)
	}
	for _, in := range []Table{OutOfPocket, MaxBenefit} {
		t := b.tables[in]
		if b.inDollars || !b.Has(in) {
			continue
		}
		along := t.keys[len(t.keys)-1]
		var suspects []Key
		for _, run := range b.everyKey(in, t.columns[:len(t.columns)-1]) {
			for column := range t.values {
				var keys []Key
				var values []float64
				for _, step := range b.steps(in, along) {
					key := along.with(run, step)
					keys = append(keys, key)
					values = append(values, t.rows[key].Values[column].InexactFloat64())
				}
				for i, value := range values {
					jumps := i > 0 && value-values[i-1] > 0.85 || i+1 < len(values) && value-values[i+1] > 0.85
					if slices.Min(values) > 0.3 && slices.Max(values) > 0.9 || value > 0.6 && jumps {
						suspects = append(suspects, keys[i])
					}
				}
			}
		}
		if suspects != nil {
			row := t.rows[suspects[0]]
			b.doubts = append(b.doubts, fmt.Sprintf("%s, line %d: %s looks like a factor or a percent, but this table holds the share that is added to the base rate; write 0.057 for 1.057 or 5.7%%, here and wherever else", row.File, row.Line, decimal.Max(row.Values[0], row.Values[1])))
		}
	}
}

func (b *Book) sharedCodes() (warnings []string) {
	for _, f := range b.factors {
		for i, choice := range f.Choices {
			for _, other := range f.Choices[:i] {
				meets := func(a, b FactorChoice) bool {
					return slices.ContainsFunc(codeRanges(a.Codes),
						func(ends [2]string) bool { return hasCode(b.Codes, ends[0]) })
				}
				if meets(choice, other) || meets(other, choice) {
					warnings = append(warnings, fmt.Sprintf("%s: %s and %s share codes, which then pick neither",
						b.tables[f.Table].file, other.Name, choice.Name))
				}
			}
		}
	}
	return warnings
}

func (b *Book) shortPlanValue() []string {
	rows := b.planValueRows()
	sold := b.choices.OutOfPockets
	if rows == nil || rows[0] <= sold[0] && rows[len(rows)-1] >= sold[len(sold)-1] {
		return nil
	}
	return []string{b.tables[PlanValue].file +
		": it does not span the out-of-pocket maximums that are sold, so its nearest row is used beyond its ends"}
}

// claimsAgainstRates compares an employee's base rate with the same layer of
// the claim distribution, in the area of middling cost and at middling ages.
func (b *Book) claimsAgainstRates() (warnings []string) {
	const far, highest = 1.5, 250_000
	m := b.claims
	if m == nil {
		return nil
	}
	if b.claimsIllustrative && !b.illustrative {
		warnings = append(warnings, settingsFile+": [claims] is the built-in book's, so aggregate figures are labeled illustrative; give the carrier's own, or remove it")
	}
	areas := slices.SortedFunc(slices.Values(b.choices.Areas),
		func(x, y string) int { return cmp.Compare(b.areaCost(x), b.areaCost(y)) })
	area := areas[len(areas)/2]
	worst := 1.0
	at := Amount(0)
	for _, key := range b.everyKey(BaseRates, b.tables[BaseRates].columns) {
		if key.Area != area || key.Deductible > highest || key.Period == Incurred12Paid12 && len(b.sold) > 2 {
			continue
		}
		var fromRates, fromClaims float64
		for key.Band = 2; key.Band < 7; key.Band++ {
			base, _ := b.Row(BaseRates, key)
			factors, _ := b.Row(AgeSex, key)
			for sex, index := range []float64{m.Male[key.Band], m.Female[key.Band]} {
				fromRates += 12 * base.Values[0].Mul(factors.Values[sex]).InexactFloat64()
				fromClaims += m.Excess(index*b.areaCost(area), float64(key.Deductible))
			}
		}
		if ratio := fromRates / fromClaims; math.Abs(math.Log(ratio)) > math.Abs(math.Log(worst)) {
			worst = ratio
			at = key.Deductible
		}
	}
	if worst > far || worst < 1/far {
		warnings = append(warnings, fmt.Sprintf("%s: [claims] and the base rates disagree: at %s in area %s the rates are %.2g times what the claim distribution gives; aggregate coverage rests on the distribution", settingsFile, at.Dollars(), area, worst))
	}
	return warnings
}

// leftovers names the built-in tables that stand beside a carrier's own base rates.
func (b *Book) leftovers() []string {
	builtIn, err := Embedded()
	if err != nil || b.illustrative {
		return nil
	}
	var same []string
	for _, t := range b.tables {
		if t.file != "" && len(t.rows) > 1 && builtIn.hasRowsOf(t) {
			same = append(same, t.name)
		}
	}
	if same == nil || same[0] == schemas[BaseRates].name {
		return nil
	}
	return []string{"these tables are still the built-in book's, which are illustrative: " + strings.Join(same, ", ") +
		"; replace or remove them"}
}

// hasRowsOf tells whether the book has a like table with each of another's rows.
func (b *Book) hasRowsOf(other table) bool {
	in := Table(slices.IndexFunc(b.tables, func(t table) bool { return t.name == other.name }))
	for key, row := range other.rows {
		if own, ok := b.Row(max(in, 0), key); in < 0 || !ok || !own.Values[0].Equal(row.Values[0]) ||
			!own.Values[1].Equal(row.Values[1]) {
			return false
		}
	}
	return true
}

// oddDefaults catches a factor whose rows have been sorted.
func (b *Book) oddDefaults() (warnings []string) {
	for _, f := range b.factors {
		neutral := slices.IndexFunc(f.Choices, func(c FactorChoice) bool {
			row, _ := b.Row(f.Table, Key{Deductible: b.choices.Deductibles[0], Choice: c.Name})
			return row.Values[0].Equal(one)
		})
		if neutral > 0 {
			warnings = append(warnings, fmt.Sprintf("%s: a quote that makes no choice takes the first, %s, though it is %s that has a factor of 1; move that to the top",
				b.tables[f.Table].file, f.Choices[0].Name, f.Choices[neutral].Name))
		}
	}
	return warnings
}
