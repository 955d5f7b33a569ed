package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/tier"
	"github.com/shopspring/decimal"
)

// Structure gives the tiers in which the quote is billed. It has none if the
// contract asks for a number that no structure has.
func (t Terms) Structure() tier.Structure {
	structure, _ := tier.Of(t.contract().Tiers)
	return structure
}

// Enrolled counts the quote's employees in a tier of any structure.
func (t Terms) Enrolled(in tier.Tier) int {
	switch in.Holds {
	case tier.Everyone:
		return t.Lives()
	case tier.Singles:
		return t.Lives() - t.DependentUnits
	case tier.AllWithDependents:
		return t.DependentUnits
	}
	return *t.contract().CountOf(in.Name)
}

// LacksEnrollment tells whether a structure needs counts by tier that the quote does not have.
func (t Terms) LacksEnrollment(s tier.Structure) bool {
	return s.Weighted() != nil && t.enrolledIn(s) == 0 && t.DependentUnits > 0
}

// enrolledIn adds up the counts in a structure's weighted tiers.
func (t Terms) enrolledIn(s tier.Structure) (enrolled int) {
	for _, weighted := range s.Weighted() {
		enrolled += t.Enrolled(weighted)
	}
	return enrolled
}

// MixTiers gives the tiers that the family mix comes from: those of the largest structure
// for which the quote has an enrollment. There are none without an enrollment.
func (t Terms) MixTiers() (tiers []tier.Tier) {
	for _, s := range tier.Structures() {
		if t.enrolledIn(s) > 0 {
			tiers = s.Weighted()
		}
	}
	return tiers
}

// Split gives a figure for each tier as the quote is billed, from one for an employee
// and one for a dependent unit. The terms must be ones that the book can price.
func (t Terms) Split(book *ratebook.Book, forEmployee, forDependents decimal.Decimal) []Tier {
	c := &calculation{book: book, Terms: t}
	return c.split(forEmployee, forDependents, t.meanWeight(book).Round(3))
}

// TierFactors gives the monthly attachment factors in the tiers of the rates. Their
// mean weight is not rounded, so that they multiply out to the attachment point.
func (a *Aggregate) TierFactors(book *ratebook.Book, t Terms) []Tier {
	c := &calculation{book: book, Terms: t}
	return c.split(a.EmployeeFactor, a.DependentFactor, t.meanWeight(book))
}

// meanWeight averages the weights of the quote's tiers over their enrollment, or is 1.
func (t Terms) meanWeight(book *ratebook.Book) decimal.Decimal {
	var sum decimal.Decimal
	enrolled := 0
	for _, weighted := range t.Structure().Weighted() {
		row, _ := book.Row(ratebook.Tiers, ratebook.Key{Choice: weighted.Name})
		sum = sum.Add(row.Values[0].Mul(whole(t.Enrolled(weighted))))
		enrolled += t.Enrolled(weighted)
	}
	if enrolled == 0 {
		return one
	}
	return sum.Div(whole(enrolled))
}

// split shares out a figure for an employee and one for a dependent unit.
func (c *calculation) split(single, unit, meanWeight decimal.Decimal) (tiers []Tier) {
	for _, t := range c.Structure().Tiers {
		rate := single
		switch t.Holds {
		case tier.Everyone:
			rate = c.compositeRate(single, unit)
		case tier.AllWithDependents:
			rate = single.Add(unit)
		case tier.SomeWithDependents:
			rate = c.weightedRate(t, single, unit, meanWeight)
		}
		tiers = append(tiers, Tier{Name: t.Name, Lives: c.Enrolled(t), Rate: rate})
	}
	return tiers
}

func (c *calculation) compositeRate(single, unit decimal.Decimal) decimal.Decimal {
	lives := c.Lives()
	return c.step(TierRates, c.monthly(single, unit).DivRound(whole(lives), 2), func() string {
		return fmt.Sprintf("Composite: (%s x %s + %s x %s) / %[2]s",
			figure.Money(single), figure.Whole(lives),
			figure.Money(unit), figure.Whole(c.DependentUnits))
	})
}

func (c *calculation) weightedRate(
	t tier.Tier, single, unit, mean decimal.Decimal,
) decimal.Decimal {
	weight := c.tierWeight(t.Name)
	return c.step(TierRates, single.Add(unit.Mul(weight).DivRound(mean, 2)), func() string {
		return fmt.Sprintf("%s: %s + %s x %s tier weight / %s average weight", t.Label,
			figure.Money(single), figure.Money(unit), figure.Factor(weight),
			figure.Factor(mean.Round(7)))
	})
}

func (c *calculation) tierWeight(name string) decimal.Decimal {
	return c.lookUp(ratebook.Tiers, ratebook.Key{Choice: name})[0]
}

// bill splits the final rates into tiers, and adds up the monthly premium.
func (c *calculation) bill(r *Rates) {
	r.Tiers = c.split(r.Employee.FinalRate, r.Dependent.FinalRate, c.meanWeight(c.book).Round(3))
	var monthly decimal.Decimal
	for _, billed := range r.Tiers {
		monthly = monthly.Add(billed.Rate.Mul(whole(billed.Lives)))
	}
	r.MonthlyPremium = c.step(MonthlyPremium, monthly, func() string { return c.billWorking(r) })
}

func (c *calculation) billWorking(r *Rates) string {
	terms := r.Tiers
	if c.Structure().IsDefault() { // Appendix II bills every employee, and then the dependents
		terms = []Tier{
			{Lives: c.Lives(), Rate: r.Employee.FinalRate},
			{Lives: c.DependentUnits, Rate: r.Dependent.FinalRate},
		}
	}
	var parts []string
	for _, term := range terms {
		parts = append(parts, figure.Money(term.Rate)+" x "+figure.Whole(term.Lives))
	}
	return strings.Join(parts, " + ")
}

// enrollmentKeys name a structure's counts in a refusal, which stands beside the last count.
func enrollmentKeys(s tier.Structure) string {
	var keys []string
	for _, weighted := range slices.Backward(s.Weighted()) {
		keys = append(keys, "enrollment."+weighted.Name)
	}
	return strings.Join(keys, " ")
}

func (t *Terms) checkTiers(book *ratebook.Book, rs *Refusals) {
	structure, known := tier.Of(t.contract().Tiers)
	switch {
	case !known:
		rs.add("tiers", "give %s", tier.Counts())
	case !book.CanBill(structure):
		rs.add("tiers", "%s; enter 1 or 2", lacksWeights(structure))
	case t.LacksEnrollment(structure):
		rs.add("tiers "+enrollmentKeys(structure),
			"%s tiers need the enrollment by tier; enter the number of employees with %s",
			structure.Word, structure.Whom)
	}
}

func lacksWeights(s tier.Structure) string {
	return "the rate book has no tier weights for " + s.Word + " tiers in tiers.csv"
}

func (t *Terms) checkEnrollment(book *ratebook.Book, rs *Refusals) {
	for _, s := range tier.Structures() {
		var least, most int
		for _, weighted := range s.Weighted() {
			least = min(least, t.Enrolled(weighted))
			most = max(most, t.Enrolled(weighted))
		}
		switch {
		case least == 0 && most == 0:
		case !book.CanBill(s):
			rs.add(enrollmentKeys(s), "%s; clear the enrollment", lacksWeights(s))
		case least < 0:
			rs.add(enrollmentKeys(s), "a count is negative; enter 0 or more")
		case t.enrolledIn(s) != t.DependentUnits:
			rs.add(enrollmentKeys(s)+" dependent_units",
				"the tiers with dependents add up to %s employees, but \"With dependents\" is "+
					"%s; make the two numbers match",
				figure.Whole(t.enrolledIn(s)), figure.Whole(t.DependentUnits))
		}
	}
}
