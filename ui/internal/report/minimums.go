package report

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A floor is the least that is allowed for one group, and how a notice about it ends.
type floor struct {
	ratebook.Floor
	ratebook.StateRule
	source, caution string
}

// floorFor takes the state's rule, or else the book's general one.
func floorFor(book *ratebook.Book, q *worksheet.Quote) floor {
	lives := q.Terms.Lives()
	if rule, ok := book.State(q.Proposal.State); ok {
		f := floor{rule.Large, rule, rule.State + " (" + rule.Citation + ")",
			"This is a guide: check it against current law."}
		if lives <= rule.SmallGroup {
			f.Floor = rule.Small
		}
		if rule.Secondary {
			f.caution = "This is a guide from a secondary source: check it against current law."
		}
		return f
	}
	least := book.Minimums()
	f := floor{Floor: ratebook.Floor{Deductible: least.Deductible, Share: least.LargeGroupShare},
		source: cmp.Or(least.Source, "the rate book"), caution: "State rules differ."}
	f.SmallGroup = least.SmallGroup
	if lives <= least.SmallGroup {
		f.Share = least.SmallGroupShare
		f.PerEmployee = least.PerMember
		f.Attachment = least.Attachment
	}
	if q.Proposal.State != "" {
		f.caution = "State rules differ, and those of " + q.Proposal.State + " have not been checked."
	}
	return f
}

func (rs *remarks) aboutSpecificMinimums(book *ratebook.Book, q *worksheet.Quote) {
	f := floorFor(book, q)
	t := q.Terms
	if t.Deductible < f.Deductible {
		rs.client(worksheet.Deductible, "The deductible is below the %s minimum of %s. %s", f.Deductible.Dollars(),
			f.source, f.caution)
	}
	if t.Lives() < f.FewestEmployees {
		rs.client(worksheet.State, "In %s, stop loss is not sold to a group of under %d. %s", f.source,
			f.FewestEmployees, f.caution)
	}
	if f.Note != "" {
		rs.client(worksheet.State, "In %s: %s. %s", f.source, strings.TrimSuffix(f.Note, "."), f.caution)
	}
	var highest ratebook.Amount
	for _, claimant := range t.Contract.Claimants {
		highest = max(highest, claimant.Laser)
	}
	if f.NoLasers && highest > t.Deductible {
		rs.client(worksheet.Claimants, "In %s, a group of this size cannot have lasers. %s", f.source, f.caution)
	} else if f.MostLaser > 0 && float64(highest) > f.MostLaser*float64(t.Deductible) {
		rs.client(worksheet.Claimants, "In %s, a laser is at most %g times the deductible. %s", f.source, f.MostLaser,
			f.caution)
	}
}

func (rs *remarks) aboutAttachmentMinimum(book *ratebook.Book, q *worksheet.Quote, a *engine.Aggregate) {
	f := floorFor(book, q)
	employees, dependents := book.People(q.Terms.CoveredGroup(book))
	members := employees.Count + dependents.Count
	forMembers := f.PerMember * ratebook.Amount(members)
	minimum := decimal.Max(decimal.NewFromInt(int64(max(forMembers, f.PerEmployee*ratebook.Amount(employees.Count),
		f.Attachment))),
		a.ExpectedClaims.Mul(decimal.NewFromFloat(f.Share)).Round(2))
	size := "larger group"
	if employees.Count <= f.SmallGroup {
		size = fmt.Sprintf("group of %d or fewer", f.SmallGroup)
	}
	if minimum.Equal(decimal.NewFromInt(int64(forMembers))) {
		size += ", with an estimated " + Plural(members, "member")
	}
	if a.AttachmentPoint.LessThan(minimum) {
		rs.client(worksheet.Attachment, "The attachment point is below the %s minimum of %s for a %s. %s",
			figure.Dollars(minimum.Ceil()), f.source, size, f.caution)
	}
}
