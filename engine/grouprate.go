package engine

import (
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// From adjusted rate #2 to the group rate. A line that changes nothing is not traced.

// ownFactors looks up the book's loads, or else its factors that describe the group.
// It gives those that are in use.
func (c *calculation) ownFactors(r *Column, loads bool) (inUse []decimal.Decimal) {
	for i, f := range c.book.Factors() {
		if f.Load != loads {
			continue
		}
		choice, _ := c.Choice(f) // it has been checked
		key := c.key
		key.Choice = choice.Name
		r.Factors[i] = c.lookUp(f.Table, key)[c.column]
		if choice != f.Choices[0] || !r.Factors[i].Equal(one) {
			inUse = append(inUse, c.step(FactorLine(f), r.Factors[i], fromTheBook))
		}
		c.rows = nil
		c.between = nil
	}
	return inUse
}

func (c *calculation) manualRate(r *Column) {
	factors := c.ownFactors(r, false)
	r.FamilyMixFactor = one
	if c.column == dependent && c.contract().enrolled() > 0 {
		r.FamilyMixFactor = c.familyMix()
		factors = append(factors, r.FamilyMixFactor)
	}
	r.ManualRate = r.AdjustedRate2
	if factors != nil {
		r.ManualRate = c.product(ManualRate, r.AdjustedRate2, factors)
	}
}

// familyMix is the dependent column's family mix factor, or 1 without an enrollment.
func (t Terms) familyMix(book *ratebook.Book) decimal.Decimal {
	if t.contract().enrolled() == 0 {
		return one
	}
	return (&calculation{book: book, Terms: t}).familyMix()
}

// familyMix is the mean of the tiers' weights over the enrollment.
func (c *calculation) familyMix() decimal.Decimal {
	var sum decimal.Decimal
	var parts []string
	for i, name := range ratebook.TierNames() {
		lives := c.Contract.Enrollment[i]
		weight := c.tierWeight(name)
		sum = sum.Add(weight.Mul(whole(lives)))
		if c.tracing {
			parts = append(parts, figure.Whole(lives)+" x "+figure.Factor(weight))
		}
	}
	return c.step(FamilyMixFactor, sum.DivRound(whole(c.Contract.enrolled()), 3),
		func() string { return "(" + strings.Join(parts, " + ") + ") / " + figure.Whole(c.Contract.enrolled()) })
}

func (c *calculation) groupRates(r *Rates) {
	if c.contract().Experience != nil {
		r.Experience = specificExperience(c.book, c.Terms)
	}
	for column := range c.columns(r) {
		var factors []decimal.Decimal
		column.ExperienceFactor = one
		column.UnderwritingFactor = c.contract().underwriting()
		if e := r.Experience; e != nil {
			column.ExperienceFactor = c.step(ExperienceFactor, e.Factor, e.Working)
			factors = append(factors, e.Factor)
		}
		if !column.UnderwritingFactor.Equal(one) {
			factors = append(factors, c.step(UnderwritingFactor, column.UnderwritingFactor,
				func() string { return "the underwriter's" }))
		}
		factors = append(factors, c.ownFactors(column, true)...)
		column.GroupRate = column.ManualRate
		if factors != nil {
			column.GroupRate = c.product(GroupRate, column.ManualRate, factors)
		}
	}
}
