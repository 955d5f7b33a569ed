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
	Adjustment decimal.Decimal     // for changes since; zero is 1
	Weight     decimal.NullDecimal // 1 if not valid
	// Listed is true if Large has every claimant above LargeAbove.
	Listed     bool
	LargeAbove decimal.Decimal
	Large      []LargeClaim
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

func (t *Terms) checkExperience(book *ratebook.Book, rs *Refusals) {
	periods := t.contract().Experience
	if _, ok := book.Experience(); periods != nil && !ok {
		rs.add("experience", "the book has no [experience] and credibility table; remove the periods")
		return
	} else if len(periods) > MaxPeriods {
		rs.add("experience", "a quote has at most %d periods; remove the oldest", MaxPeriods)
	}
	for i, p := range periods {
		add := func(keys, format string, args ...any) {
			rs.add(fmt.Sprintf("experience.%d.%s", i+1, keys), format, args...)
		}
		overlaps := func(other Period) bool {
			return p.From < other.From+ratebook.Month(other.Months) && other.From < p.From+ratebook.Month(p.Months)
		}
		switch {
		case p.Months < 1 || p.Months > 12:
			add("months", "give 1 to 12")
		case p.From+ratebook.Month(p.Months) > t.Start:
			add("from start", "the period must end before coverage starts in %s; check its first month and its length",
				t.Start.Name())
		case p.From < t.Start-farthestStart:
			add("from start", "that is over ten years before the start; check the year")
		case slices.ContainsFunc(periods[:i], overlaps):
			add("from", "this overlaps an earlier period; check its first month and its length")
		case p.Months < 12 && p.Listed && !book.Has(ratebook.PartialYear):
			add("months", "the book has no partial-year factors; give whole years")
		}
		if p.EmployeeMonths < 1 {
			add("employee_months", "give the enrolled employees, added over the months")
		}
		if p.FirstYear && !book.Has(ratebook.Completion) {
			add("first_year", "the book has no completion table; answer no, and use an adjustment")
		}
		if !p.Adjustment.IsZero() && !halfToDouble(p.Adjustment) {
			add("adjustment", "%s is out of range; give 0.5 to 2", p.Adjustment)
		}
		if p.weight().IsNegative() || p.weight().GreaterThan(one) {
			add("weight", "%s is out of range; give 0 to 1", p.weight())
		}
		if key, reason := p.checkClaims(); key != "" {
			add(key, "%s", reason)
		}
	}
}

func (p Period) checkClaims() (key, reason string) {
	var listed decimal.Decimal
	seen := make(map[string]bool, len(p.Large))
	for _, large := range p.Large {
		id := strings.ToLower(large.ID)
		switch {
		case large.Amount.IsNegative():
			return "large", "a claim is negative; give each claimant's total"
		case seen[id]:
			return "large", figure.Quoted(large.ID) + " is listed twice; give each claimant's total once"
		}
		seen[id] = true
		listed = listed.Add(large.Amount)
	}
	switch {
	case p.Paid.IsNegative():
		return "paid", "claims cannot be negative; give all that the plan paid"
	case listed.GreaterThan(p.Paid):
		return "paid", "the large claims alone come to " + figure.Dollars(listed) +
			"; give all that the plan paid, before reimbursements"
	case (p.Listed || p.Large != nil) && !p.LargeAbove.IsPositive():
		return "large_above", "a list needs its reporting threshold; give the amount above which claimants are listed"
	}
	return "", ""
}
