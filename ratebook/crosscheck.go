package ratebook

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// This file checks one part of a book against another.

// doubtAdjustments catches adjustments in the wrong unit: shares in a book that
// says dollars, or factors (1.057 for 0.057) in a book that says shares.
func (b *Book) doubtAdjustments() {
	if b.inDollars {
		b.doubtSharesForDollars()
		return
	}
	b.doubtFactorsForShares(OutOfPocket)
	b.doubtFactorsForShares(MaxBenefit)
}

func (b *Book) doubtSharesForDollars() {
	hasAdjustments := b.Has(MaxBenefit) || b.Has(OutOfPocket)
	allUnderADollar := b.tables[MaxBenefit].allWithin(1) && b.tables[OutOfPocket].allWithin(1)
	if hasAdjustments && allUnderADollar {
		b.doubts = append(b.doubts, settingsFile+": adjustments is set to \"dollars\", but every "+
			"adjustment is under $1; if the adjustments are shares of the base rate, write "+
			"\"share\"")
	}
}

// doubtFactorsForShares reports the first row of a table that looks like a factor.
func (b *Book) doubtFactorsForShares(in Table) {
	if !b.Has(in) {
		return
	}
	t := b.tables[in]
	along := t.keys[len(t.keys)-1]
	steps := b.steps(in, along)
	for _, run := range b.everyKey(in, t.columns[:len(t.columns)-1]) {
		rows := t.rowsAlong(along, run, steps)
		for column := range t.values {
			i := firstLikelyFactor(rows, column)
			if i < 0 {
				continue
			}
			row := rows[i]
			larger := decimal.Max(row.Values[employeeColumn], row.Values[dependentColumn])
			b.doubts = append(b.doubts, fmt.Sprintf(
				"%s, line %d: %s looks like a factor or a percent, but this table holds the "+
					"share that is added to the base rate; write every value as a share, like "+
					"0.057 instead of 1.057 or 5.7%%",
				row.File, row.Line, larger))
			return
		}
	}
}

// firstLikelyFactor finds a row whose share seems to be typed as a factor, or gives -1. Among true
// shares, the one for the base rate's own terms is about 0, and no step from one choice to the
// next is nearly as much as the whole rate.
func firstLikelyFactor(rows []Row, column int) int {
	const (
		nearZero = 0.3
		large    = 0.6
		jump     = 0.85
		nearOne  = 0.9
	)
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = row.Values[column].InexactFloat64()
	}
	for i, value := range values {
		allAreFactors := slices.Min(values) > nearZero && slices.Max(values) > nearOne
		abovePrevious := i > 0 && value-values[i-1] > jump
		aboveNext := i+1 < len(values) && value-values[i+1] > jump
		standsOut := value > large && (abovePrevious || aboveNext)
		if allAreFactors || standsOut {
			return i
		}
	}
	return -1
}

// sharedCodes warns of two choices of a factor that have a code in common.
func (b *Book) sharedCodes() (warnings []string) {
	for _, f := range b.factors {
		for i, choice := range f.Choices {
			for _, other := range f.Choices[:i] {
				if choice.startsWithin(other) || other.startsWithin(choice) {
					warnings = append(warnings, fmt.Sprintf(
						"%s: %s and %s have some of the same codes, so typing one of those codes "+
							"picks neither choice",
						b.tables[f.Table].file, other.Name, choice.Name))
				}
			}
		}
	}
	return warnings
}

// shortPlanValue warns if the plan values do not cover every out-of-pocket maximum that is sold.
func (b *Book) shortPlanValue() []string {
	rows := b.planValueRows()
	if rows == nil {
		return nil
	}
	sold := b.choices.OutOfPockets
	if rows[0] <= sold[0] && rows[len(rows)-1] >= sold[len(sold)-1] {
		return nil
	}
	return []string{b.tables[PlanValue].file + ": some out-of-pocket maximums that the rate book " +
		"offers are outside this table's range, so the nearest row is used for them"}
}

// claimsAgainstRates warns if the claim distribution does not belong with the base rates. It
// compares them in the area of median cost.
func (b *Book) claimsAgainstRates() (warnings []string) {
	const far = 1.5
	if b.claims == nil {
		return nil
	}
	if b.claimsIllustrative && !b.illustrative {
		warnings = append(warnings, settingsFile+": [claims] is still the built-in claims model, "+
			"so aggregate figures are labeled illustrative; enter the carrier's own model, or "+
			"remove the section")
	}
	areas := slices.SortedFunc(slices.Values(b.choices.Areas), func(x, y string) int {
		return cmp.Compare(b.areaCost(x), b.areaCost(y))
	})
	area := areas[len(areas)/2]
	if ratio, deductible := b.worstRatesToClaims(area); ratio > far || ratio < 1/far {
		warnings = append(warnings, fmt.Sprintf("%s: [claims] and the base rates disagree. At a "+
			"deductible of %s in area %s, the base rates are %.2g times the rates from the "+
			"claims model. Aggregate coverage is priced from the claims model",
			settingsFile, deductible.Dollars(), area, ratio))
	}
	return warnings
}

// worstRatesToClaims gives the ratesToClaims in an area that is farthest from 1, and where it is.
func (b *Book) worstRatesToClaims(area string) (worst float64, deductible Amount) {
	const highestDeductible = 250_000
	worst = 1
	for _, key := range b.everyKey(BaseRates, b.tables[BaseRates].columns) {
		if key.Area != area || key.Deductible > highestDeductible {
			continue
		}
		// 12/12 counts less than a year's claims, so it is used only if little else is sold.
		if key.Period == Incurred12Paid12 && len(b.sold) > 2 {
			continue
		}
		if ratio := b.ratesToClaims(key); math.Abs(math.Log(ratio)) > math.Abs(math.Log(worst)) {
			worst = ratio
			deductible = key.Deductible
		}
	}
	return worst, deductible
}

// ratesToClaims divides a year of an employee's base rate by the same layer of the claim
// distribution, for men and women aged 35 to 59.
func (b *Book) ratesToClaims(key Key) float64 {
	m := b.claims
	var fromRates, fromClaims float64
	for key.Band = BandOf(35); key.Band <= BandOf(59); key.Band++ {
		base, _ := b.Row(BaseRates, key)
		factors, _ := b.Row(AgeSex, key)
		for sex, index := range []float64{m.Male[key.Band], m.Female[key.Band]} {
			fromRates += 12 * base.Values[employeeColumn].Mul(factors.Values[sex]).InexactFloat64()
			fromClaims += m.Excess(index*b.areaCost(key.Area), float64(key.Deductible))
		}
	}
	return fromRates / fromClaims
}

// leftovers names the built-in book's tables that remain beside a carrier's own base rates.
// It can leave out the optional tables, which not every rate uses.
func (b *Book) leftovers(onlyRequired bool) []string {
	if b.illustrative {
		return nil
	}
	builtIn, err := Embedded()
	if err != nil {
		return nil
	}
	var same []string
	for _, t := range b.tables {
		isComparable := t.file != "" && len(t.rows) > 1 &&
			(t.role == requiredTable || !onlyRequired)
		if isComparable && builtIn.hasRowsOf(t) {
			same = append(same, t.name)
		}
	}
	if same == nil || slices.Contains(same, schemas[BaseRates].name) {
		return nil
	}
	return []string{"these tables still hold the built-in illustrative rates: " +
		strings.Join(same, ", ") + "; replace or remove them"}
}

// hasRowsOf tells whether the book's table of the same name has every row of another table.
func (b *Book) hasRowsOf(other table) bool {
	in := b.tableNamed(other.name)
	for key, row := range other.rows {
		own, ok := b.Row(in, key)
		if !ok || !slices.EqualFunc(own.Values[:], row.Values[:], decimal.Decimal.Equal) {
			return false
		}
	}
	return true
}

// oddDefaults catches a factor whose rows have been sorted, so that the choice with a factor of 1
// is no longer the first, and so no longer the default.
func (b *Book) oddDefaults() (warnings []string) {
	for _, f := range b.specificFactors {
		neutral := slices.IndexFunc(f.Choices, func(c FactorChoice) bool {
			row, _ := b.Row(f.Table, Key{Deductible: b.choices.Deductibles[0], Choice: c.Name})
			return row.Values[employeeColumn].Equal(one)
		})
		if neutral > 0 {
			warnings = append(warnings, fmt.Sprintf(
				"%s: the first choice, %s, is the default, but its factor is not 1; move %s, "+
					"which has a factor of 1, to the top row",
				b.tables[f.Table].file, f.Choices[0].Name, f.Choices[neutral].Name))
		}
	}
	return warnings
}
