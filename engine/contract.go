package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A Contract is what a broker asks for beyond Appendix I. Its zero value asks for nothing.
type Contract struct {
	// Factors are choices in the book's own tables. A factor that is not listed
	// takes its first choice.
	Factors      []Choice
	Underwriting decimal.Decimal // the underwriter's factor; zero is 1
	// Enrollment is the employees with dependents, in the order of ratebook.TierNames.
	// It may be all zero.
	Enrollment [3]int
	// ThreeTierEnrollment is the employees with one dependent, and with two or more.
	// It may be all zero.
	ThreeTierEnrollment [2]int
	Tiers               int             // chooses a tier.Structure; zero is the default
	Commission          decimal.Decimal // a share of the premium, on top of the expenses
	Claimants           []Claimant
	// AggregatingDeductible is what the employer keeps of the sum of all specific claims.
	AggregatingDeductible ratebook.Amount
	Experience            []Period
}

// A Choice is a row of one of the book's own factors.
type Choice struct {
	Factor, Name string
}

// A Claimant is someone who is known to be going to claim.
type Claimant struct {
	ID       string
	Expected decimal.Decimal // for the contract, from the ground up
	Laser    ratebook.Amount // their own higher deductible, or 0
	// Variation is the standard deviation of the claims, as a share of Expected.
	// If it is not valid, the book's is used.
	Variation decimal.NullDecimal
}

// appendixOnly stands in for a nil Contract.
var appendixOnly Contract

func (t Terms) contract() *Contract { return cmp.Or(t.Contract, &appendixOnly) }

func (c *Contract) underwriting() decimal.Decimal {
	if c.Underwriting.IsZero() {
		return one
	}
	return c.Underwriting
}

// CountOf gives the place of the enrollment in a tier that has a weight.
func (c *Contract) CountOf(tierName string) *int {
	if i := slices.Index(ratebook.TierNames(), tierName); i >= 0 {
		return &c.Enrollment[i]
	}
	return &c.ThreeTierEnrollment[slices.Index([]string{"plus_one", "plus_two"}, tierName)]
}

// Choice gives the row that is chosen in one of the book's factors.
func (t Terms) Choice(f ratebook.Factor) (ratebook.FactorChoice, error) {
	for _, choice := range t.contract().Factors {
		if intake.Fold(choice.Factor) == intake.Fold(f.Name) {
			return f.Find(choice.Name)
		}
	}
	return f.Choices[0], nil
}

// expenseShare is the share of the premium that is not for claims or fixed expenses.
func (t *Terms) expenseShare() decimal.Decimal {
	if t.contract().Commission.IsZero() {
		return t.PremiumExpenses
	}
	return t.PremiumExpenses.Add(t.Contract.Commission)
}

func (t *Terms) checkContract(book *ratebook.Book, rs *Refusals) {
	c := t.contract()
	for _, choice := range c.Factors {
		checkFactor(book, choice, rs)
	}
	if !c.Underwriting.IsZero() && !halfToDouble(c.Underwriting) {
		rs.add("underwriting", "%s is out of range; enter 0.5 to 2", c.Underwriting)
	}
	t.checkTiers(book, rs)
	t.checkEnrollment(book, rs)
	checkCommission(rs, "", c.Commission, t.PremiumExpenses)
	c.checkClaimants(rs)
	switch a := c.AggregatingDeductible; {
	case a < 0 || a == ratebook.Unlimited:
		rs.add("aggregating_deductible", "enter a dollar amount, or leave this blank")
	case a > 0 && !book.HasClaims():
		rs.add("aggregating_deductible",
			"the rate book has no claims model ([claims]), so it cannot price an aggregating "+
				"deductible; leave this blank")
	}
}

func (c *Contract) checkClaimants(rs *Refusals) {
	for i, claimant := range c.Claimants {
		key := fmt.Sprintf("claimant.%d.", i+1)
		listedEarlier := c.claimant(claimant.ID) != &c.Claimants[i]
		switch {
		case listedEarlier:
			rs.add(key+"id", "%s is listed twice; give each claimant one row",
				figure.Quoted(claimant.ID))
		case claimant.Expected.IsNegative():
			rs.add(key+"expected", "claims cannot be negative; enter 0 or more")
		case claimant.Laser < 0 || claimant.Laser == ratebook.Unlimited:
			rs.add(key+"laser", "enter the laser as a dollar amount")
		case claimant.Variation.Valid && !within(claimant.Variation.Decimal, "0", "2"):
			rs.add(key+"variation", "%s is out of range; enter 0%% to 200%%",
				figure.Percent(claimant.Variation.Decimal))
		}
	}
}

// within takes its bounds as text, so that they are exact.
func within(value decimal.Decimal, low, high string) bool {
	return value.GreaterThanOrEqual(decimal.RequireFromString(low)) &&
		value.LessThanOrEqual(decimal.RequireFromString(high))
}

func halfToDouble(factor decimal.Decimal) bool {
	return factor.GreaterThanOrEqual(decimal.New(5, -1)) && factor.LessThanOrEqual(whole(2))
}

// claimant finds the first known claimant with an ID, ignoring case, or returns nil.
func (c *Contract) claimant(id string) *Claimant {
	for i := range c.Claimants {
		if strings.EqualFold(c.Claimants[i].ID, id) {
			return &c.Claimants[i]
		}
	}
	return nil
}

func checkFactor(book *ratebook.Book, choice Choice, rs *Refusals) {
	key := "factors." + strings.ReplaceAll(choice.Factor, " ", "_")
	var names []string
	for _, f := range book.AllFactors() {
		names = append(names, f.Name)
		if intake.Fold(f.Name) == intake.Fold(choice.Factor) {
			if _, err := f.Find(choice.Name); err != nil {
				rs.add(key, "%v", err)
			}
			return
		}
	}
	advice := "clear this"
	if names != nil {
		advice += ", or use " + intake.OneOf(names)
	}
	rs.add(key, "the rate book does not have this factor, because it has no table %s.csv; %s",
		choice.Factor,
		advice)
}

func checkCommission(rs *Refusals, section string, commission, expenses decimal.Decimal) {
	if commission.IsZero() {
		return
	}
	if total := commission.Add(expenses); commission.IsNegative() {
		rs.add(section+"commission", "commission cannot be negative; enter 0%% or more")
	} else if total.GreaterThanOrEqual(one) {
		rs.add(section+"commission "+section+"premium_expenses",
			"commission and premium expenses add up to %s of the premium; keep the total under "+
				"100%%",
			figure.Percent(total))
	}
}
