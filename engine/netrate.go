package engine

import (
	"fmt"
	"strings"

	"example.com/stoploss/engine/internal/people"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// monthly is the two-tier premium at some rates.
func (t *Terms) monthly(employee, dependent decimal.Decimal) decimal.Decimal {
	return employee.Mul(whole(t.Lives())).Add(dependent.Mul(whole(t.DependentUnits)))
}

// netRates spreads the known claims and the aggregating credit over the group rates.
func (c *calculation) netRates(r *Rates) error {
	contract := c.contract()
	r.GroupClaims = c.monthly(r.Employee.GroupRate, r.Dependent.GroupRate).Mul(whole(r.ContractMonths))
	if !r.Employee.GroupRate.IsPositive() || !r.Dependent.GroupRate.IsPositive() {
		return Refusals{{[]string{"deductible"}, "the factors leave a rate of zero; lower the deductible"}}
	}
	if contract.Claimants != nil {
		r.KnownClaims = c.knownClaims()
	}
	var credit string
	if contract.AggregatingDeductible > 0 {
		r.AggregatingCredit, credit = c.aggregatingCredit(r)
	}
	for column := range c.columns(r) {
		part := func(line Line, amount decimal.Decimal, note string) decimal.Decimal {
			return c.step(line, column.GroupRate.Mul(amount).DivRound(r.GroupClaims, 2), func() string {
				return fmt.Sprintf("%s x %s / %s, the year's claims at the group rates%s",
					figure.Money(column.GroupRate),
					figure.Money(amount), figure.Money(r.GroupClaims), note)
			})
		}
		column.NetRate = column.GroupRate
		if contract.Claimants == nil && contract.AggregatingDeductible == 0 {
			continue
		}
		if contract.Claimants != nil {
			column.KnownClaimants = part(KnownClaimants, r.KnownClaims, "")
		}
		if contract.AggregatingDeductible > 0 {
			column.AggregatingCredit = part(AggregatingCredit, r.AggregatingCredit, credit)
		}
		column.NetRate = c.step(NetRate, column.GroupRate.Add(column.KnownClaimants).Sub(column.AggregatingCredit),
			func() string {
				return join(figure.Money, " + ", column.GroupRate, column.KnownClaimants) + " - " +
					figure.Money(column.AggregatingCredit)
			})
		if !column.NetRate.IsPositive() {
			return Refusals{{[]string{"aggregating_deductible"},
				"it would take all the claims, and leave a net rate of " +
					figure.Money(column.NetRate) + "; lower it"}}
		}
	}
	return nil
}

// above is the part of a claim that specific coverage pays over a deductible.
func (t *Terms) above(claim, deductible decimal.Decimal) decimal.Decimal {
	return decimal.Min(decimal.Max(claim.Sub(deductible), decimal.Zero), dollars(t.MaxBenefit))
}

func (c *calculation) knownClaims() decimal.Decimal {
	var total decimal.Decimal
	var parts []string
	for _, claimant := range c.Contract.Claimants {
		deductible := max(claimant.Laser, c.Deductible)
		paid := c.above(claimant.Expected, dollars(deductible))
		total = total.Add(paid)
		if c.tracing {
			parts = append(parts, fmt.Sprintf("%s (%s, expecting %s over a deductible of %s)", figure.Money(paid),
				claimant.ID,
				figure.Dollars(claimant.Expected), deductible.Dollars()))
		}
	}
	return c.step(KnownClaims, total.Round(2), func() string { return strings.Join(parts, " + ") })
}

// aggregatingCredit is min(K, A) + E[min(S, (A - K)+)], held so that the premium falls by no more than A.
func (c *calculation) aggregatingCredit(r *Rates) (credit decimal.Decimal, working string) {
	kept := dollars(c.Contract.AggregatingDeductible)
	known := decimal.Min(r.KnownClaims, kept)
	// The loads are not claims.
	rates := [2]decimal.Decimal{r.Employee.GroupRate, r.Dependent.GroupRate}
	for i, f := range c.book.Factors() {
		if f.Load {
			rates = [2]decimal.Decimal{rates[employee].Div(r.Employee.Factors[i]),
				rates[dependent].Div(r.Dependent.Factors[i])}
		}
	}
	expected := c.monthly(rates[employee], rates[dependent]).InexactFloat64() * float64(r.ContractMonths)
	others := cents(c.specificClaimsUpTo(kept.Sub(known).InexactFloat64(), expected))
	most := kept.Mul(one.Sub(c.load())).Round(2)
	return decimal.Min(known.Add(others), most),
		fmt.Sprintf(". The credit is %s of known claims + %s expected of the others within %s, but at most %s",
			figure.Money(known), figure.Money(others), figure.Dollars(kept), figure.Money(most))
}

// specificClaimsUpTo is E[min(S, top)], S being a Poisson number of the group's
// claims above the deductible, with the number that gives S its mean.
func (c *calculation) specificClaimsUpTo(top, mean float64) float64 {
	if top == 0 {
		return 0
	}
	var everyone people.Class
	for _, class := range groupModel(c.book, c.Terms, decimal.Zero).Classes {
		for _, size := range class.Sizes {
			size.Chance *= float64(class.People)
			everyone.Sizes = append(everyone.Sizes, size)
		}
	}
	return everyone.LayerTotalUpTo(float64(c.Deductible), float64(c.MaxBenefit), mean, top)
}
