package engine

import (
	"fmt"

	"example.com/stoploss/engine/internal/people"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// monthly is the group's total for a month, given rates for an employee and a dependent unit.
func (t *Terms) monthly(employee, dependent decimal.Decimal) decimal.Decimal {
	return employee.Mul(whole(t.Lives())).Add(dependent.Mul(whole(t.DependentUnits)))
}

// netRates spreads the known claims and the aggregating credit over the group rates.
func (c *calculation) netRates(r *Rates) error {
	contract := c.contract()
	monthly := c.monthly(r.Employee.GroupRate, r.Dependent.GroupRate)
	r.GroupClaims = monthly.Mul(whole(r.ContractMonths))
	if !r.Employee.GroupRate.IsPositive() || !r.Dependent.GroupRate.IsPositive() {
		return refuse("deductible", "the factors bring the rate down to zero; lower the deductible")
	}
	if contract.Claimants != nil {
		r.KnownClaims = c.knownClaims()
	}
	if contract.AggregatingDeductible > 0 {
		r.AggregatingCredit = c.aggregatingCredit(r)
	}
	for column := range c.columns(r) {
		column.NetRate = column.GroupRate
		if contract.Claimants == nil && contract.AggregatingDeductible == 0 {
			continue
		}
		if contract.Claimants != nil {
			column.KnownClaimants = c.prorate(
				KnownClaimants, column.GroupRate, r.KnownClaims, r.GroupClaims)
		}
		if contract.AggregatingDeductible > 0 {
			column.AggregatingCredit = c.prorate(AggregatingCredit,
				column.GroupRate, r.AggregatingCredit, r.GroupClaims)
		}
		net := column.GroupRate.Add(column.KnownClaimants).Sub(column.AggregatingCredit)
		column.NetRate = c.step(NetRate, net, column.netRateWorking)
		if !column.NetRate.IsPositive() {
			return refuse("aggregating_deductible",
				"the aggregating deductible would absorb all of the claims and leave a net rate "+
					"of %s; enter a lower amount",
				figure.Money(column.NetRate))
		}
	}
	return nil
}

// prorate is a step that turns an amount for the whole contract into a column's
// monthly rate: groupRate x amount / groupClaims.
func (c *calculation) prorate(
	line Line, groupRate, amount, groupClaims decimal.Decimal,
) decimal.Decimal {
	return c.step(line, groupRate.Mul(amount).DivRound(groupClaims, 2), func() string {
		return fmt.Sprintf("%s group rate x %s / %s of claims at the group rates",
			figure.Money(groupRate), figure.Money(amount), figure.Money(groupClaims))
	})
}

func (r *Column) netRateWorking() string {
	working := figure.Money(r.GroupRate)
	if r.KnownClaimants.IsPositive() {
		working += " + " + figure.Money(r.KnownClaimants)
	}
	if r.AggregatingCredit.IsPositive() {
		working += " - " + figure.Money(r.AggregatingCredit)
	}
	return working
}

// above is the part of a claim that specific coverage pays over a deductible.
func (t *Terms) above(claim, deductible decimal.Decimal) decimal.Decimal {
	return decimal.Min(decimal.Max(claim.Sub(deductible), decimal.Zero), dollars(t.MaxBenefit))
}

// aggregatingCredit is E[min(W + S, A)], where A is the aggregating deductible, W the
// known claimants' specific claims and S everyone else's. The credit is capped so
// that the premium, with its expenses, falls by no more than A.
func (c *calculation) aggregatingCredit(r *Rates) decimal.Decimal {
	kept := dollars(c.Contract.AggregatingDeductible)
	others := c.claimsWithoutLoads(r)
	used := cents(c.specificClaimsUpTo(kept.InexactFloat64(), others))
	most := kept.Mul(one.Sub(c.expenseShare())).Round(2)
	return c.step(ContractCredit, decimal.Min(used, most), func() string {
		return fmt.Sprintf("The carrier expects %s of claims from known claimants and %s from "+
			"everyone else. Of that total, the employer pays an average of %s under the "+
			"aggregating deductible. The credit equals that average payment, up to a limit of %s "+
			"x (1 - %s)",
			figure.Money(r.KnownClaims), figure.Money(cents(others)), figure.Money(used),
			figure.Dollars(kept), figure.Percent(c.expenseShare()))
	})
}

// claimsWithoutLoads is the contract's expected specific claims. It divides the
// book's loads out of the group rates, because loads are not claims.
func (c *calculation) claimsWithoutLoads(r *Rates) float64 {
	employeeRate := r.Employee.GroupRate
	dependentRate := r.Dependent.GroupRate
	for i, f := range c.book.Factors() {
		if f.Load {
			employeeRate = employeeRate.Div(r.Employee.Factors[i])
			dependentRate = dependentRate.Div(r.Dependent.Factors[i])
		}
	}
	return c.monthly(employeeRate, dependentRate).InexactFloat64() * float64(r.ContractMonths)
}

// specificClaimsUpTo is E[min(W + S, top)]. S is the total of a Poisson number of the
// group's claims above the deductible. The expected number is set to give S the given mean.
func (c *calculation) specificClaimsUpTo(top, mean float64) float64 {
	var known []people.KnownAbove
	for _, claimant := range c.Contract.Claimants {
		deductible := float64(c.deductibleOf(claimant))
		known = append(known,
			people.KnownAbove{Known: claimant.claims(c.book), Deductible: deductible})
	}
	var everyone people.Class
	for _, class := range groupModel(c.book, c.Terms, decimal.Zero).Classes {
		for _, size := range class.Sizes {
			size.Chance *= float64(class.People)
			everyone.Sizes = append(everyone.Sizes, size)
		}
	}
	return everyone.LayerTotalUpTo(float64(c.Deductible), float64(c.MaxBenefit), mean, top, known)
}
