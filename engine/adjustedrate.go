package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// adjustedRates fills in a column from the base rate through adjusted rate #2.
func (c *calculation) adjustedRates(r *Column) error {
	r.BaseRate = c.baseRate()
	r.OutOfPocketAdjustment = c.outOfPocketAdjustment(r.BaseRate)
	r.MaxBenefitAdjustment = c.maxBenefitAdjustment(r.BaseRate)
	adjusted := r.BaseRate.Add(r.OutOfPocketAdjustment).Add(r.MaxBenefitAdjustment)
	r.AdjustedRate1 = c.step(AdjustedRate1, adjusted, func() string {
		return join(figure.Money, " + ",
			r.BaseRate, r.OutOfPocketAdjustment, r.MaxBenefitAdjustment)
	})
	if !r.AdjustedRate1.IsPositive() {
		return refuse("max_benefit out_of_pocket_max deductible",
			"the adjustments bring adjusted rate #1 down to %s, but it must be above 0; raise "+
				"the maximum benefit, or lower either the out-of-pocket maximum or the deductible",
			figure.Money(r.AdjustedRate1))
	}

	r.ExtendedBenefitsFactor = c.bookFactor(
		ExtendedBenefitsFactor, ratebook.ExtendedBenefits, c.ExtendedBenefits)
	r.AgeSexFactor = c.ageSexFactor()
	extendsBasePeriod := c.Period != c.Period.Base()
	r.PaymentPeriodFactor = c.bookFactor(
		PaymentPeriodFactor, ratebook.PaymentPeriod, extendsBasePeriod)
	r.TrendFactor = c.trendFactor()
	r.ManagedCareFactor = c.bookFactor(ManagedCareFactor, ratebook.ManagedCare, c.ManagedCare)
	factors := []decimal.Decimal{
		r.ExtendedBenefitsFactor,
		r.AgeSexFactor,
		r.PaymentPeriodFactor,
		r.TrendFactor,
		r.ManagedCareFactor,
	}
	r.AdjustedRate2 = c.product(AdjustedRate2, r.AdjustedRate1, factors)
	return nil
}

func (c *calculation) baseRate() decimal.Decimal {
	rate, mixWorking := c.areaRate()
	if !c.PartialYear {
		return c.step(BaseRate, rate.Round(2), func() string {
			return cmp.Or(mixWorking, fromTheBook())
		})
	}
	factor := c.lookUp(ratebook.PartialYear, c.key)[c.column]
	return c.step(BaseRate, rate.Mul(factor).Round(2), func() string {
		return cmp.Or(mixWorking, exactMoney(rate)) + " x " + figure.Factor(factor)
	})
}

// areaRate is the base rate for the quote's area. For a mix of areas it is the
// weighted mean of their rates, and mixWorking shows the arithmetic.
func (c *calculation) areaRate() (rate decimal.Decimal, mixWorking string) {
	key := c.key
	key.Period = c.Period.Base()
	mix, _ := c.book.Mix(c.Area) // checkChoices has accepted the area
	key.Area = mix[0].Area
	if len(mix) == 1 {
		return c.lookUp(ratebook.BaseRates, key)[c.column], ""
	}
	var sum, total decimal.Decimal
	var parts []string
	for _, share := range mix {
		key.Area = share.Area
		rate := c.lookUp(ratebook.BaseRates, key)[c.column]
		sum = sum.Add(rate.Mul(share.Weight))
		total = total.Add(share.Weight)
		parts = append(parts, share.Weight.String()+" x "+exactMoney(rate))
	}
	return sum.DivRound(total, 2), "(" + strings.Join(parts, " + ") + ") / " + total.String()
}

func (c *calculation) outOfPocketAdjustment(base decimal.Decimal) decimal.Decimal {
	return c.adjustmentAt(c.OutOfPocket, base, adjustmentTable{
		line:  OutOfPocketAdjustment,
		table: ratebook.OutOfPocket,
		rows:  c.book.Choices().OutOfPockets,
	})
}

func (c *calculation) maxBenefitAdjustment(base decimal.Decimal) decimal.Decimal {
	return c.adjustmentAt(dollars(c.MaxBenefit), base, adjustmentTable{
		line:  MaxBenefitAdjustment,
		table: ratebook.MaxBenefit,
		rows:  c.book.Choices().MaxBenefits,
	})
}

// An adjustmentTable has a row for each of several amounts.
type adjustmentTable struct {
	line  Line
	table ratebook.Table
	rows  []ratebook.Amount
}

// adjustmentAt interpolates linearly between the book's rows. It divides
// last, so that a result of exactly half a cent stays exact and rounds correctly.
func (c *calculation) adjustmentAt(
	amount, base decimal.Decimal, t adjustmentTable,
) decimal.Decimal {
	i, _ := slices.BinarySearch(t.rows, ratebook.Amount(amount.Ceil().IntPart()))
	if amount.Equal(dollars(t.rows[i])) {
		return c.adjustment(t.line, base, c.adjustmentRow(t.table, t.rows[i]))
	}
	below := c.adjustmentRow(t.table, t.rows[i-1])
	above := c.adjustmentRow(t.table, t.rows[i])
	offset := amount.Sub(dollars(t.rows[i-1]))
	span := dollars(t.rows[i] - t.rows[i-1])
	scaled := below.Mul(span).Add(above.Sub(below).Mul(offset))
	if !c.book.AdjustsInDollars() {
		scaled = scaled.Mul(base)
	}
	return c.step(t.line, scaled.DivRound(span, 2), func() string {
		between := fmt.Sprintf("%s + %s x %s / %s", below, above.Sub(below), offset, span)
		if c.book.AdjustsInDollars() {
			return between
		}
		return figure.Money(base) + " x (" + between + ")"
	})
}

// adjustmentRow sets both amounts in the key, since each table ignores the other's.
func (c *calculation) adjustmentRow(table ratebook.Table, amount ratebook.Amount) decimal.Decimal {
	key := c.key
	key.OutOfPocket = amount
	key.MaxBenefit = amount
	return c.lookUp(table, key)[c.column]
}

func (c *calculation) adjustment(line Line, base, value decimal.Decimal) decimal.Decimal {
	if c.book.AdjustsInDollars() {
		return c.step(line, value.Round(2), fromTheBook)
	}
	return c.step(line, base.Mul(value).Round(2),
		func() string { return figure.Money(base) + " x " + figure.Factor(value) })
}

func (c *calculation) bookFactor(line Line, table ratebook.Table, applies bool) decimal.Decimal {
	if !applies {
		return c.step(line, one, doesNotApply)
	}
	return c.step(line, c.lookUp(table, c.key)[c.column], fromTheBook)
}

// ageSexFactor is the mean of the book's factors, weighted by lives. The dependent column's
// factors, if the book has any, also go by the age and sex of each employee.
func (c *calculation) ageSexFactor() decimal.Decimal {
	if c.column == dependent && !c.book.HasDependentAgeSex() {
		return c.step(AgeSexFactor, one, doesNotApply)
	}
	var sum decimal.Decimal
	var parts []string
	key := c.key
	for key.Band = 0; key.Band < ratebook.Bands; key.Band++ {
		counts := [2]int{c.Male[key.Band], c.Female[key.Band]}
		if counts == [2]int{} {
			continue
		}
		for sex, factor := range c.lookUp(ratebook.AgeSex, key) {
			if counts[sex] == 0 {
				continue
			}
			sum = sum.Add(factor.Mul(whole(counts[sex])))
			if c.tracing {
				parts = append(parts, figure.Whole(counts[sex])+" x "+figure.Factor(factor))
			}
		}
	}
	return c.step(AgeSexFactor, sum.DivRound(whole(c.Lives()), 3),
		func() string { return meanWorking(parts, c.Lives()) })
}

func (c *calculation) trendFactor() decimal.Decimal {
	if _, _, isByStart := c.book.TrendByStart(); isByStart {
		key := c.key
		key.Start = c.book.TrendRow(c.Start)
		return c.step(TrendFactor, c.lookUp(ratebook.Trend, key)[0], func() string {
			return "the rate book's factor for a start in or after " + key.Start.Name()
		})
	}
	annual := c.lookUp(ratebook.Trend, c.key)[0]
	months := int(c.Start - c.book.BaseMonth())
	return c.step(TrendFactor, compound(one.Add(annual), months), func() string {
		return fmt.Sprintf("(1 + %s) ^ (%d / 12)", figure.Percent(annual), months)
	})
}
