package engine

import (
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A Plan is the employer's benefits and who was enrolled, during a period of experience.
// Past claims are compared with the manual for that plan, so that a richer plan on the
// quote raises the price in full. Whatever is left out is the same as on the quote.
type Plan struct {
	OutOfPocket decimal.NullDecimal
	ManagedCare *bool
	// WithDependents is the share of the employees who covered dependents.
	WithDependents decimal.NullDecimal
	FamilyMix      decimal.NullDecimal
	Factors        []Choice
}

// Plan gives the quoted plan in full. It leaves out loads, and factors that describe the
// group. For terms that the book cannot price, it gives as much as can be told.
func (t Terms) Plan(book *ratebook.Book) Plan {
	const sharePlaces = 10 // enough to give back the same rates, to the cent
	p := Plan{
		OutOfPocket: decimal.NewNullDecimal(t.OutOfPocket),
		ManagedCare: new(t.ManagedCare),
		FamilyMix:   decimal.NewNullDecimal(t.familyMix(book)),
	}
	if t.Lives() > 0 {
		share := whole(t.DependentUnits).DivRound(whole(t.Lives()), sharePlaces)
		p.WithDependents = decimal.NewNullDecimal(share)
	}
	for _, f := range book.Factors() {
		if choice, err := t.Choice(f); err == nil && !f.Load && !f.DescribesGroup {
			p.Factors = append(p.Factors, Choice{Factor: f.Name, Name: choice.Name})
		}
	}
	return p
}

// check gives a reason for each value that the book cannot price. Each starts with its key.
func (p Plan) check(book *ratebook.Book) (reasons []string) {
	var rs Refusals
	if p.OutOfPocket.Valid {
		checkOutOfPocket(book, p.OutOfPocket.Decimal, &rs)
	}
	if p.ManagedCare != nil && *p.ManagedCare && !book.Has(ratebook.ManagedCare) {
		rs.add("managed_care", "the rate book has no factor for managed care; remove this entry")
	}
	if share := p.WithDependents; share.Valid && !within(share.Decimal, "0", "1") {
		rs.add("with_dependents", "%s is out of range; enter 0 to 1, like 0.49", share.Decimal)
	}
	if mix := p.FamilyMix; mix.Valid && !within(mix.Decimal, "0.2", "3") {
		rs.add("family_mix", "%s is out of range; enter 0.2 to 3", figure.Exact(mix.Decimal))
	}
	for _, choice := range p.Factors {
		checkFactor(book, choice, &rs)
		if slices.ContainsFunc(book.AllFactors(), choice.isInLoad) {
			rs.add("factors."+choice.Factor,
				"this factor is for a stop-loss contract option, so it does not affect the "+
					"health plan's past claims; remove the factor from this period's plan")
		}
	}
	for _, r := range rs {
		reasons = append(reasons, r.Keys[0]+": "+r.Reason)
	}
	return reasons
}

func (c Choice) isInLoad(f ratebook.Factor) bool {
	return (f.Load || f.IsAggregate()) && intake.Fold(f.Name) == intake.Fold(c.Factor)
}

// onPlan is a quote's terms with a period's plan in place of its own.
type onPlan struct {
	Terms
	units     decimal.Decimal // employees with dependents, which need not be a whole number
	familyMix decimal.Decimal
}

func (t Terms) onPlan(book *ratebook.Book, p Plan) onPlan {
	on := onPlan{Terms: t, units: whole(t.DependentUnits), familyMix: t.familyMix(book)}
	if p.OutOfPocket.Valid {
		on.OutOfPocket = p.OutOfPocket.Decimal
	}
	if p.ManagedCare != nil {
		on.ManagedCare = *p.ManagedCare
	}
	if p.WithDependents.Valid {
		// Rounding undoes the last digit of a share that was recorded from whole counts.
		on.units = p.WithDependents.Decimal.Mul(whole(t.Lives())).Round(6)
	}
	if p.FamilyMix.Valid {
		on.familyMix = p.FamilyMix.Decimal
	}
	contract := *t.contract()
	// The first choice in a factor counts.
	contract.Factors = slices.Concat(p.Factors, contract.Factors)
	on.Contract = &contract
	return on
}

// manualAt is the manual's monthly cost for each employee at a deductible, or 0 if the
// book has no rate there. It prices without extended benefits and, where the book allows,
// with the actively at work provision waived, so that experience does not cancel out
// the price of those terms.
func (on onPlan) manualAt(
	book *ratebook.Book, deductible ratebook.Amount,
) (decimal.Decimal, SpecificBasis) {
	t := on.Terms
	t.Deductible = deductible
	t.ExtendedBenefits = false
	if book.Sells(ratebook.Waived, t.Period) {
		t.Provision = ratebook.Waived
	}
	var r Rates
	if (&calculation{book: book, Terms: t, givenMix: on.familyMix}).manualRates(&r) != nil {
		return decimal.Zero, SpecificBasis{}
	}
	lives := whole(t.Lives())
	monthly := r.Employee.ManualRate.Mul(lives).Add(r.Dependent.ManualRate.Mul(on.units))
	return monthly.DivRound(lives, 2), SpecificBasis{
		EmployeeRate:   r.Employee.ManualRate,
		DependentRate:  r.Dependent.ManualRate,
		DependentUnits: on.units,
	}
}

// coveredGroup is Terms.CoveredGroup with the plan's dependents.
func (on onPlan) coveredGroup(book *ratebook.Book) ratebook.Group {
	g := on.CoveredGroup(book)
	// A Group counts whole units, so the mix carries the fraction.
	g.DependentUnits = int(on.units.Ceil().IntPart())
	if g.DependentUnits > 0 {
		g.FamilyMix = on.familyMix.Mul(on.units).Div(on.units.Ceil()).InexactFloat64()
	}
	return g
}
