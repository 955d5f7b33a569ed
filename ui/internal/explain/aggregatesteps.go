package explain

import (
	"fmt"
	"math"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"github.com/shopspring/decimal"
)

// This file writes out the arithmetic for the results that aggregate.go lists.

func (c covered) steps(line engine.Line) (p page.Page) {
	for _, traced := range stepsOf(c.Cover.Steps(), line) {
		p.Add(moneyStep(traced))
	}
	return p
}

// manualClaims gives the claims model's inputs for this group, and then its average.
func (c covered) manualClaims() page.Page {
	onBasis := c.Aggregate.Basis(c.Terms)
	employees, dependents := c.book.People(onBasis.CoveredGroup(c.book))
	p := append(c.steps(engine.ManualClaims),
		step("Each amount is an average from the rate book's claims model, with each person's "+
			"claims limited to the %s deductible. The model has been adjusted for this group's "+
			"area, ages, starting month, health plan and %s contract basis.",
			c.Terms.Deductible.Dollars(), onBasis.Period),
		step("Before that limit, the model gives each employee these chances for the year:"))
	p.Add(chances(employees)...)
	if dependents.Count > 0 {
		p.Add(step("It gives each of about %s these chances:",
			figure.Plural(dependents.Count, "dependent")))
		p.Add(chances(dependents)...)
	}
	return p
}

func chances(people ratebook.People) (p page.Page) {
	for _, kind := range people.Claimants {
		p.Add(step("  %s for claims that average $%s",
			figure.Chance(kind.Count/float64(people.Count)), figure.Fixed(kind.Mean, 0)))
	}
	return p
}

func (c covered) expectedClaims() page.Page {
	if c.Aggregate.ExpectedClaims.IsPositive() {
		return page.Page{step("%s, which is your own estimate. %s",
			figure.Money(c.Cover.ExpectedClaims), report.OwnClaimsMoved(c.Quote))}
	}
	return c.steps(engine.BookClaims)
}

func (c covered) attachmentPoint() page.Page {
	expected := c.Cover.ExpectedClaims
	share := c.Aggregate.Attachment
	first := step("%s x %s expected claims = %s",
		figure.Percent(share), figure.Money(expected), figure.Money(expected.Mul(share)))
	return append(page.Page{first}, c.steps(engine.AttachmentPoint)...)
}

func (c covered) attachmentFactor(name string) (p page.Page) {
	a := c.Cover
	steps := stepsOf(a.Steps(), engine.AttachmentFactors)
	ofTier := tierSplit{c.Terms.Structure(), a.EmployeeFactor, a.DependentFactor, steps}.show(name)
	if ofTier == nil {
		return nil
	}
	for _, traced := range steps {
		whose, _, _ := strings.Cut(traced.Working, ":")
		if whose == "Employees" || whose == "Dependents" && name != "employee" {
			p.Add(moneyStep(traced))
		}
	}
	p.Add(ofTier...)
	return append(p, step("Each share is the part of the group's expected claims that comes from "+
		"employees, or from their dependents. The two shares add up to 1."))
}

func (c covered) chance() page.Page {
	a := c.Cover
	gap := a.AttachmentPoint.Sub(a.ExpectedClaims)
	p := page.Page{step("Corridor: %s attachment point - %s expected claims = %s",
		figure.Money(a.AttachmentPoint), figure.Money(a.ExpectedClaims), figure.Money(gap))}
	describe := func(model string, deviation float64, cost engine.AggregateCost) {
		p.Add(step("%s, total claims have a standard deviation of %s. The corridor equals %s "+
			"standard deviations, and the chance that claims pass the attachment point is %s.",
			model, figure.Fixed(deviation, 0), figure.Fixed(gap.InexactFloat64()/deviation, 2),
			figure.Chance(cost.Probability)))
	}
	without, with := a.Deviations()
	describe("Without uncertainty", without, a.Certain)
	describe("With uncertainty of "+figure.Percent(c.Aggregate.Uncertainty), with, a.Cost)
	if added := math.Sqrt(with*with - without*without); added >= 1 {
		variance := c.Aggregate.Uncertainty.InexactFloat64()
		p.Add(step("The two risks combine: (%s x %[1]s for luck + %s x %[2]s for uncertainty) ^ "+
			"0.5 = %s", figure.Fixed(without, 0), figure.Fixed(added, 0), figure.Fixed(with, 0)),
			step("Uncertainty of %s is a variance. That variance means that every claim "+
				"typically differs from its estimate by %s, which is the square root of %[1]s. "+
				"The group's total differs by only %[3]s, because each person's claims count "+
				"only up to the deductible.",
				figure.Percent(c.Aggregate.Uncertainty), figure.Chance(
					math.Sqrt(variance)), figure.Chance(added/a.ExpectedClaims.InexactFloat64())))
	}
	return p
}

func (c covered) netPremium() page.Page {
	if c.Cover.Charge.Valid {
		return c.steps(engine.AggregateNetPremium)
	}
	return c.modelPremiums()
}

func (c covered) modelCheck() page.Page {
	if !c.Cover.Charge.Valid {
		return nil
	}
	return c.modelPremiums()
}

func (c covered) modelPremiums() page.Page {
	a := c.Cover
	limit := "with no maximum"
	if c.Aggregate.Maximum != ratebook.Unlimited {
		limit = "up to " + c.Aggregate.Maximum.Dollars()
	}
	return page.Page{
		step("Expected claims are %s. The carrier pays the claims above %s, %s.",
			figure.Money(a.ExpectedClaims), figure.Money(a.AttachmentPoint), limit),
		averagePayment("Without uncertainty", a.Certain.Probability, a.Certain.NetPremium),
		averagePayment("With uncertainty", a.Cost.Probability, a.ModelPremium),
	}
}

// averagePayment splits a net premium into the chance of a claim and its average size.
func averagePayment(model string, chance float64, premium decimal.Decimal) page.Line {
	percent := decimal.NewFromFloat(100 * chance).Round(3)
	if percent.IsZero() {
		return step("%s: %s, because a claim is so unlikely", model, figure.Money(premium))
	}
	average := premium.Shift(2).Div(percent)
	return step("%s: %s%% chance of a claim x %s average payment if there is one = %s", model,
		percent, figure.Money(average), figure.Money(premium))
}

func (c covered) paymentDeviation() page.Page {
	describe := func(model string, premium, deviation decimal.Decimal) page.Line {
		meanSquare := deviation.Mul(deviation).Add(premium.Mul(premium))
		return step("%s: (%s average squared payment - %s x %[3]s) ^ 0.5 = %s",
			model, figure.Money(meanSquare), figure.Money(premium), figure.Money(deviation))
	}
	a := c.Cover
	return page.Page{
		step("To find the average squared payment, the program squares each possible payment, " +
			"multiplies it by its chance, and adds up the results."),
		describe("Without uncertainty", a.Certain.NetPremium, a.Certain.SD),
		describe("With uncertainty", a.ModelPremium, a.Cost.SD),
	}
}

func (c covered) rates() page.Page {
	without := c.steps(engine.RateWithoutUncertainty)[0]
	with := c.steps(engine.AggregateRate)[0]
	return page.Page{
		step("Without uncertainty: %s", without.Text),
		step("With uncertainty: %s", with.Text),
	}
}

func (c covered) premium(prefix string, cost engine.AggregateCost) page.Line {
	return step("%s%s rate x %s employees x %d months = %s", prefix, figure.Money(cost.GrossRate),
		figure.Whole(c.Terms.Lives()), c.Terms.Months(), figure.Money(cost.GrossPremium))
}

func (c covered) premiums() page.Page {
	return page.Page{
		c.premium("Without uncertainty: ", c.Cover.Certain),
		c.premium("With uncertainty: ", c.Cover.Cost),
	}
}

func (c covered) monthlyTotal() page.Page {
	return page.Page{step("%s specific premium + %s aggregate rate x %s employees = %s",
		figure.Money(c.Rates.MonthlyPremium), figure.Money(c.Cover.Cost.GrossRate),
		figure.Whole(c.Terms.Lives()), figure.Money(c.Cover.MonthlyTotal))}
}

func (c covered) uncoveredClaims() page.Page {
	p := append(c.steps(engine.UncoveredClaims),
		step("The three claim amounts in this calculation are averages from the rate book's "+
			"claims model. Uncovered claims are never less than 0."))
	switch {
	case c.Aggregate.ExpectedClaims.IsPositive():
		p.Add(step("The last two numbers scale the result by the expected claims that you " +
			"entered, divided by the rate book's expected claims."))
	case c.Cover.FromExperience:
		p.Add(step("The last two numbers adjust the result for the group's past claims. Their "+
			"ratio is the aggregate experience factor of %s.",
			figure.Factor(c.Cover.Experience.Factor)))
	}
	return p
}

func (c covered) maximumCost() page.Page {
	specific := c.Rates.ContractPremium
	aggregate := c.Cover.Cost.GrossPremium
	p := page.Page{step("Premiums: %s specific + %s aggregate = %s",
		figure.Money(specific), figure.Money(aggregate), figure.Money(specific.Add(aggregate)))}
	if c.Cover.Retained.IsPositive() {
		var parts []string
		if amount := c.Terms.Contract.AggregatingDeductible; amount > 0 {
			parts = append(parts, amount.Dollars()+" aggregating deductible")
		}
		for _, claimant := range c.Terms.Contract.Claimants {
			if claimant.Laser > c.Terms.Deductible {
				parts = append(parts, fmt.Sprintf("(%s laser - %s deductible)",
					claimant.Laser.Dollars(), c.Terms.Deductible.Dollars()))
			}
		}
		p.Add(step("Lasers and aggregating deductible: %s = %s",
			strings.Join(parts, " + "), figure.Money(c.Cover.Retained)))
	}
	return append(p, c.steps(engine.MaximumCost)...)
}
