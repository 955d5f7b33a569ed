package engine

import (
	"fmt"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// Split gives a figure for each tier as the quote is billed, from one for an
// employee and one for a dependent unit. The terms must be ones that the book can price.
func (t Terms) Split(book *ratebook.Book, forEmployee, forDependents decimal.Decimal) []Tier {
	return (&calculation{book: book, Terms: t}).split(forEmployee, forDependents, t.familyMix(book))
}

// TierFactors gives the monthly attachment factors in the tiers of the rates.
// Their family mix is not rounded, so that they multiply out to the attachment point.
func (a *Aggregate) TierFactors(book *ratebook.Book, t Terms) []Tier {
	c := &calculation{book: book, Terms: t}
	mix := one
	if enrolled := t.contract().enrolled(); enrolled > 0 {
		mix = decimal.Zero
		for tier, lives := range t.Contract.Enrollment {
			mix = mix.Add(c.tierWeight(tier).Mul(whole(lives)).Div(whole(enrolled)))
		}
	}
	return c.split(a.EmployeeFactor, a.DependentFactor, mix)
}

func (c *calculation) split(single, unit, mix decimal.Decimal) []Tier {
	lives := c.Lives()
	switch c.contract().Tiers {
	case 1:
		monthly := c.monthly(single, unit)
		return []Tier{{"composite", lives, c.step(TierRates, monthly.DivRound(whole(lives), 2), func() string {
			return fmt.Sprintf("composite: (%s x %s + %s x %s) / %[2]s", figure.Money(single), figure.Whole(lives),
				figure.Money(unit), figure.Whole(c.DependentUnits))
		})}}
	case 4:
		tiers := []Tier{{"employee", lives - c.DependentUnits, single}}
		for i, name := range ratebook.TierNames() {
			weight := c.tierWeight(i)
			tiers = append(tiers, Tier{name, c.Contract.Enrollment[i],
				c.step(TierRates, single.Add(unit.Mul(weight).DivRound(mix, 2)), func() string {
					return fmt.Sprintf("%s: %s + %s x %s / %s", name, figure.Money(single), figure.Money(unit),
						figure.Factor(weight), figure.Factor(mix))
				})})
		}
		return tiers
	}
	return []Tier{{"employee", lives - c.DependentUnits, single}, {"family", c.DependentUnits, single.Add(unit)}}
}

func (t Terms) familyMix(book *ratebook.Book) decimal.Decimal {
	if t.contract().enrolled() == 0 {
		return one
	}
	return (&calculation{book: book, Terms: t}).familyMix()
}

func (c *calculation) bill(r *Rates) {
	r.Tiers = c.split(r.Employee.FinalRate, r.Dependent.FinalRate, r.Dependent.FamilyMixFactor)
	var monthly decimal.Decimal
	for _, tier := range r.Tiers {
		monthly = monthly.Add(tier.Rate.Mul(whole(tier.Lives)))
	}
	r.MonthlyPremium = c.step(MonthlyPremium, monthly, func() string {
		terms := r.Tiers
		if len(terms) == 2 { // as Appendix II has it
			terms = []Tier{{Lives: c.Lives(), Rate: r.Employee.FinalRate},
				{Lives: c.DependentUnits, Rate: r.Dependent.FinalRate}}
		}
		var parts []string
		for _, tier := range terms {
			parts = append(parts, figure.Money(tier.Rate)+" x "+figure.Whole(tier.Lives))
		}
		return strings.Join(parts, " + ")
	})
}
