package engine

import (
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// This file goes from adjusted rate #2 to the group rate. A line that changes
// nothing is not traced.

// A factorKind is one of the two kinds of a book's own factors.
type factorKind int

const (
	groupFactors factorKind = iota // describe the group, and lead to the manual rate
	loadFactors                    // are not for claims, and lead to the group rate
)

func kindOf(f ratebook.Factor) factorKind {
	if f.Load {
		return loadFactors
	}
	return groupFactors
}

// ownFactors looks up the book's own factors of one kind. It returns those in
// use, which leaves out any factor that is 1 at its default choice.
func (c *calculation) ownFactors(r *Column, kind factorKind) (inUse []decimal.Decimal) {
	for i, f := range c.book.Factors() {
		if kindOf(f) != kind {
			continue
		}
		choice, _ := c.Choice(f) // checkFactor has accepted the choice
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
	factors := c.ownFactors(r, groupFactors)
	r.FamilyMixFactor = one
	switch {
	case c.column != dependent:
	case !c.givenMix.IsZero():
		factors = append(factors, c.givenMix)
	case c.MixTiers() != nil:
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
	if t.MixTiers() == nil {
		return one
	}
	return (&calculation{book: book, Terms: t}).familyMix()
}

// familyMix is the mean of the tiers' weights over the enrollment.
func (c *calculation) familyMix() decimal.Decimal {
	var sum decimal.Decimal
	var parts []string
	enrolled := 0
	for _, t := range c.MixTiers() {
		lives := c.Enrolled(t)
		enrolled += lives
		weight := c.tierWeight(t.Name)
		sum = sum.Add(weight.Mul(whole(lives)))
		if c.tracing {
			parts = append(parts, figure.Whole(lives)+" x "+figure.Factor(weight))
		}
	}
	return c.step(FamilyMixFactor, sum.DivRound(whole(enrolled), 3),
		func() string { return meanWorking(parts, enrolled) })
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
			c.step(UnderwritingFactor, column.UnderwritingFactor, fromTheUnderwriter)
			factors = append(factors, column.UnderwritingFactor)
		}
		factors = append(factors, c.ownFactors(column, loadFactors)...)
		column.GroupRate = column.ManualRate
		if factors != nil {
			column.GroupRate = c.product(GroupRate, column.ManualRate, factors)
		}
	}
}

func fromTheUnderwriter() string { return "the underwriter's" }
