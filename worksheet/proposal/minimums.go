package proposal

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// minimums are the least that the law allows for one group.
type minimums struct {
	ratebook.Floor
	ratebook.StateRule
	source      string // whose rule it is
	caution     string // ends each notice
	isUnchecked bool   // the state of issue has no rule in the book
}

// minimums takes the rule of the state of issue, or else the book's general one.
func (in *inspection) minimums() minimums {
	state := in.Proposal.State
	if rule, ok := in.book.State(state); ok {
		return stateMinimums(rule, in.Terms.Lives())
	}
	m := generalMinimums(in.book.Minimums(), in.Terms.Lives())
	if state != "" {
		m.isUnchecked = true
		m.caution = "Stop-loss rules differ by state, and the rules of " + state +
			" have not been checked."
	}
	return m
}

func stateMinimums(rule ratebook.StateRule, employees int) minimums {
	m := minimums{
		Floor:     rule.Large,
		StateRule: rule,
		source:    rule.State + " (" + rule.Citation + ")",
		caution:   "This notice is only a guide, so check the current law.",
	}
	if employees <= rule.SmallGroup {
		m.Floor = rule.Small
	}
	if rule.Secondary {
		m.caution = fromSecondarySource
	}
	return m
}

const fromSecondarySource = "This notice is only a guide and is not taken from the text of the " +
	"law, so check the current law."

func generalMinimums(rule ratebook.Minimums, employees int) minimums {
	m := minimums{
		Floor:     ratebook.Floor{Deductible: rule.Deductible, Share: rule.LargeGroupShare},
		StateRule: ratebook.StateRule{SmallGroup: rule.SmallGroup},
		source:    cmp.Or(rule.Source, "the rate book"),
		caution:   "State rules differ.",
	}
	if employees <= rule.SmallGroup {
		m.Share = rule.SmallGroupShare
		m.PerEmployee = rule.PerMember
		m.Attachment = rule.Attachment
	}
	return m
}

func (in *inspection) checkSpecificMinimums() {
	m := in.minimums()
	if m.isUnchecked {
		in.tellOffice(worksheet.State, "The stop-loss rules of %s have not been checked, because "+
			"the rate book does not list that state.", in.Proposal.State)
	}
	if m.Unconfirmed != "" {
		in.tellOffice(worksheet.State, "Check the current law of %s. %s.", m.source,
			strings.TrimSuffix(m.Unconfirmed, "."))
	}
	in.checkLeastDeductible(m)
	in.checkLeastPeriod(m, worksheet.Period, in.Terms.Period)
	if in.WithAggregate && in.Aggregate.Period != 0 && in.Aggregate.Period != in.Terms.Period {
		in.checkLeastPeriod(m, worksheet.AggregatePeriod, in.Aggregate.Period)
	}
	if m.BothCoverages && !in.WithAggregate {
		in.tellClient(worksheet.AggregateIncluded, "In %s, a group of this size must have both "+
			"specific and aggregate coverage. %s", m.source, m.caution)
	}
	if in.Terms.Lives() < m.FewestEmployees {
		in.tellClient(worksheet.State, "In %s, %s to a group of fewer than %d employees. %s",
			m.source, cmp.Or(m.BelowFewest, "stop loss is not sold"), m.FewestEmployees, m.caution)
	}
	if m.Note != "" {
		in.tellClient(worksheet.State, "In %s: %s. %s",
			m.source, strings.TrimSuffix(m.Note, "."), m.caution)
	}
	in.checkLasers(m)
}

func (in *inspection) checkLeastDeductible(m minimums) {
	if in.Terms.Deductible >= m.Deductible {
		return
	}
	least := dollars(m.Deductible)
	if share := decimal.NewFromFloat(m.DeductibleShare); share.IsPositive() {
		expected, known := in.expectedClaims()
		if !known {
			in.tellOffice(worksheet.Deductible, "The minimum deductible in %s is the smaller of "+
				"two amounts: %s, or %s of expected claims. The deductible was not checked "+
				"against that minimum, because the rate book cannot estimate this group's "+
				"expected claims.",
				m.source, m.Deductible.Dollars(), figure.Percent(share))
			return
		}
		least = decimal.Min(least, expected.Mul(share).Ceil())
	}
	if dollars(in.Terms.Deductible).LessThan(least) {
		in.tellClient(worksheet.Deductible, "The deductible is below the %s minimum set by %s. %s",
			figure.Dollars(least), m.source, m.caution)
	}
}

// expectedClaims are those below the deductible, with or without aggregate coverage.
func (in *inspection) expectedClaims() (expected decimal.Decimal, known bool) {
	switch {
	case in.Cover != nil:
		return in.Cover.ExpectedClaims, true
	case !in.book.HasClaims():
		return expected, false
	}
	terms := in.Aggregate
	if !in.WithAggregate || len(in.Problems) > 0 {
		terms = in.usualTerms().Aggregate
	}
	expected, err := terms.Expected(in.book, in.Terms)
	return expected, err == nil
}

// checkLeastPeriod compares only the run-out, since that is what these laws protect.
func (in *inspection) checkLeastPeriod(m minimums, f worksheet.Field, period ratebook.Period) {
	if m.Period == 0 || period.Includes(m.Period.WithoutRunIn()) {
		return
	}
	if m.PeriodSecondary {
		m.caution = fromSecondarySource
	}
	months, _ := m.Period.RunOut()
	in.tellClient(f, "In %s, the contract basis must be at least %s, which covers claims paid up "+
		"to %s after the contract ends. A %s contract allows less time for claims to be paid. %s",
		m.source, m.Period, figure.Plural(months, "month"), period, m.caution)
}

func (in *inspection) checkLasers(m minimums) {
	var highest ratebook.Amount
	for _, claimant := range in.Terms.Contract.Claimants {
		highest = max(highest, claimant.Laser)
	}
	deductible := in.Terms.Deductible
	switch {
	case m.NoLasers && highest > deductible:
		in.tellClient(worksheet.Claimants, "In %s, a group of this size cannot have lasers. %s",
			m.source, m.caution)
	case m.MostLaser > 0 && float64(highest) > m.MostLaser*float64(deductible):
		in.tellClient(worksheet.Claimants,
			"In %s, a laser can be at most %g times the deductible. %s",
			m.source, m.MostLaser, m.caution)
	}
}

// checkAttachmentMinimum takes the greatest of the rule's amounts: for each member,
// for each employee, in all, and as a share of expected claims.
func (in *inspection) checkAttachmentMinimum() {
	m := in.minimums()
	employees, dependents := in.book.People(in.Terms.CoveredGroup(in.book))
	members := employees.Count + dependents.Count
	forMembers := dollars(m.PerMember).Mul(whole(members))
	forEmployees := dollars(m.PerEmployee).Mul(whole(employees.Count))
	ofExpected := in.Cover.ExpectedClaims.Mul(decimal.NewFromFloat(m.Share)).Round(2)
	inDollars := decimal.Max(forMembers, forEmployees, dollars(m.Attachment))
	// Rounding the monthly factors can move the point by a few dollars, so shares are compared.
	shareIsTooLow := in.Aggregate.Attachment.LessThan(decimal.NewFromFloat(m.Share))
	if !shareIsTooLow && !in.Cover.AttachmentPoint.LessThan(inDollars) {
		return
	}
	minimum := decimal.Max(inDollars, ofExpected)

	size := "larger group"
	if employees.Count <= m.SmallGroup {
		size = fmt.Sprintf("group of %d or fewer", m.SmallGroup)
	}
	if minimum.Equal(forMembers) {
		size += ", with an estimated " + figure.Plural(members, "member")
	}
	in.tellClient(worksheet.Attachment,
		"The attachment point is below the %s minimum set by %s for a %s. %s",
		figure.Dollars(minimum.Ceil()), m.source, size, m.caution)
}
