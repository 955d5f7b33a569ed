package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// MaxPeriods is how many periods of experience a quote can have.
const MaxPeriods = 5

// A Period is up to a year of the group's own claims.
type Period struct {
	From           ratebook.Month
	Months         int
	EmployeeMonths int
	Paid           decimal.Decimal // before any stop-loss reimbursement
	// FirstYear is true if only claims incurred in the period were paid in it.
	FirstYear  bool
	Adjustment decimal.Decimal     // for changes since the period; zero means 1
	Weight     decimal.NullDecimal // 1 if not valid
	// Listed is true if Large has every claimant above LargeAbove.
	Listed     bool
	LargeAbove decimal.Decimal
	Large      []LargeClaim
	// Plan is the plan that paid these claims, where it differs from the quoted plan.
	Plan Plan
}

// A LargeClaim is one claimant's total for a period.
type LargeClaim struct {
	ID     string
	Amount decimal.Decimal
}

func (p Period) weight() decimal.Decimal {
	if p.Weight.Valid {
		return p.Weight.Decimal
	}
	return one
}

// hasList tells whether the period has a list of large claimants, even an empty one.
func (p Period) hasList() bool { return p.Listed || p.Large != nil }

// end is the first month after the period.
func (p Period) end() ratebook.Month { return p.From + ratebook.Month(p.Months) }

func (p Period) overlaps(other Period) bool { return p.From < other.end() && other.From < p.end() }

func (t *Terms) checkExperience(book *ratebook.Book, rs *Refusals) {
	periods := t.contract().Experience
	if _, ok := book.Experience(); periods != nil && !ok {
		rs.add("experience",
			"the rate book cannot use past claims, because it has no [experience] section and no "+
				"credibility table; remove the periods of past claims")
		return
	}
	if len(periods) > MaxPeriods {
		rs.add("experience", "a quote can have at most %d periods of past claims; remove the "+
			"oldest period", MaxPeriods)
	}
	for i, p := range periods {
		for _, refusal := range p.check(book, t.Start, periods[:i]) {
			refusal.Keys[0] = fmt.Sprintf("experience.%d.%s", i+1, refusal.Keys[0])
			*rs = append(*rs, refusal)
		}
	}
}

// check gives the period's refusals. The first key of each is relative to the
// period: "months" stands for a key like "experience.2.months".
func (p Period) check(book *ratebook.Book, start ratebook.Month, earlier []Period) Refusals {
	var rs Refusals
	needsPartialYear := p.Months < 12 && p.hasList()
	switch {
	case p.Months < 1 || p.Months > 12:
		rs.add("months", "enter 1 to 12 months")
	case p.end() > start:
		rs.add("from start", "this period of past claims must end before coverage starts in %s; "+
			"check the period's first month and number of months", start.Name())
	case p.From < start-farthestStart:
		rs.add("from start",
			"this month is more than ten years before coverage starts; check the year")
	case slices.ContainsFunc(earlier, p.overlaps):
		rs.add("from", "this period overlaps an earlier period; check this period's first month "+
			"and number of months")
	case needsPartialYear && !book.Has(ratebook.PartialYear):
		rs.add("months", "the rate book has no partial-year factors; use periods of 12 months")
	}
	if p.EmployeeMonths < 1 {
		rs.add("employee_months", "enter the enrolled employees in each month, added up, like "+
			"2,880 for 240 employees over 12 months")
	}
	if p.FirstYear && !book.Has(ratebook.Completion) {
		rs.add("first_year",
			"a new plan's paid claims look too low, and the rate book has no completion table to "+
				"correct them; choose No, and enter an adjustment for this period instead")
	}
	if !p.Adjustment.IsZero() && !halfToDouble(p.Adjustment) {
		rs.add("adjustment", "%s is out of range; enter 0.5 to 2", p.Adjustment)
	}
	if p.weight().IsNegative() || p.weight().GreaterThan(one) {
		rs.add("weight", "%s is out of range; enter 0 to 1", p.weight())
	}
	for _, reason := range p.Plan.check(book) {
		rs.add("plan", "%s", reason)
	}
	if key, reason := p.checkClaims(); key != "" {
		rs.add(key, "%s", reason)
	}
	return rs
}

func (p Period) checkClaims() (key, reason string) {
	var listed decimal.Decimal
	seen := make(map[string]bool, len(p.Large))
	for _, large := range p.Large {
		id := strings.ToLower(large.ID)
		switch {
		case large.Amount.IsNegative():
			return "large", "a claim amount is negative; enter each claimant's total as 0 or more"
		case seen[id]:
			return "large", figure.Quoted(large.ID) +
				" is listed twice; enter each claimant's total once"
		}
		seen[id] = true
		listed = listed.Add(large.Amount)
	}
	switch {
	case p.Paid.IsNegative():
		return "paid", "claims cannot be negative; enter the total that the plan paid"
	case listed.GreaterThan(p.Paid):
		return "paid", "the large claimants alone add up to " + figure.Dollars(listed) + ", " +
			"which is more than this period's total claims; enter the total that the plan paid, " +
			"before stop-loss reimbursements"
	case p.hasList() && !p.LargeAbove.IsPositive():
		return "large_above", "a list of large claimants needs a reporting threshold; enter the " +
			"claim amount above which the large claimant report lists a person"
	}
	return "", ""
}
