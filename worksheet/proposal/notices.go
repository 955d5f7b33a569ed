package proposal

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A Notice is something that the reader of a priced quote should know. Unlike a
// worksheet.Problem, it never stops the quote from being priced or printed.
type Notice struct {
	Text string
	// Column and Field say where to look: Column is a Column's Number.
	Column int
	Field  worksheet.Field
	// ForClient is true if the notice belongs on the client's copy as well as the office's.
	ForClient bool
}

// An inspection gathers the notices on one column.
type inspection struct {
	Column
	book    *ratebook.Book
	notices []Notice
}

func (in *inspection) tellOffice(f worksheet.Field, format string, args ...any) {
	notice := Notice{Text: fmt.Sprintf(format, args...), Column: in.Number, Field: f}
	in.notices = append(in.notices, notice)
}

func (in *inspection) tellClient(f worksheet.Field, format string, args ...any) {
	in.tellOffice(f, format, args...)
	in.notices[len(in.notices)-1].ForClient = true
}

// SpecificNotices lists the notices on a column's specific rates, if it has any rates.
func (c Column) SpecificNotices(book *ratebook.Book) []Notice {
	if !c.Priced() {
		return nil
	}
	in := inspection{Column: c, book: book}
	in.checkBook()
	in.checkSpecificMinimums()
	in.checkAges()
	in.checkFeatures()
	in.checkAggregatingDeductible()
	in.checkClaimants()
	in.checkVariations()
	in.checkPeriods()
	in.checkAdjustments()
	in.checkBounds("specific", c.Rates.Experience)
	if c.Terms.Contract.AggregatingDeductible > 0 && in.onlyClaimsAreIllustrative() {
		in.tellClient(worksheet.AggregatingDeductible, "The premium credit for the aggregating "+
			"deductible is illustrative, because it is based on sample claims data.")
	}
	return in.notices
}

// AggregateNotices lists the notices on a column's aggregate coverage, if that is priced.
func (c Column) AggregateNotices(book *ratebook.Book) []Notice {
	if c.Cover == nil {
		return nil
	}
	in := inspection{Column: c, book: book}
	in.checkAttachmentMinimum()
	in.checkAttachmentBasis()
	in.checkAggregateExperience()
	in.checkOwnClaims()
	in.checkCharge()
	if in.onlyClaimsAreIllustrative() {
		in.tellClient(worksheet.AggregateIncluded, "The aggregate figures are illustrative, "+
			"because they are based on sample claims data and not on the carrier's data.")
	}
	return in.notices
}

// ClientNotices lists the notices that go on the client's copy.
func (p *Proposal) ClientNotices() []Notice {
	return slices.DeleteFunc(p.notices(), func(n Notice) bool { return !n.ForClient })
}

func (p *Proposal) notices() []Notice {
	return p.gather(func(c Column) []Notice {
		return append(c.SpecificNotices(p.Book), c.AggregateNotices(p.Book)...)
	})
}

// gather takes the quote's notices, and those of each option that the quote does not share.
func (p *Proposal) gather(of func(Column) []Notice) []Notice {
	quoted := of(p.Quoted())
	all := slices.Clone(quoted)
	for _, option := range p.Options() {
		for _, notice := range of(option) {
			if slices.ContainsFunc(quoted, func(n Notice) bool { return n.Text == notice.Text }) {
				continue
			}
			notice.Text = option.Name() + ": " + notice.Text
			all = append(all, notice)
		}
	}
	return all
}

// onlyClaimsAreIllustrative is true of a carrier's rates with a sample claim distribution.
func (in *inspection) onlyClaimsAreIllustrative() bool {
	return in.book.ClaimsIllustrative() && !in.book.Illustrative()
}

func (in *inspection) checkBook() {
	if rows := in.Rates.Unusual; rows != nil {
		in.tellOffice(worksheet.Area, "A value in the rate book looks mistyped (%s, line %d). "+
			"Ask the rate book's owner to check that value before you quote this rate.",
			filepath.Base(rows[0].File), rows[0].Line)
	}
	if doubts := in.book.Doubts(); doubts != nil {
		in.tellOffice(worksheet.Area,
			"The rate book may have a mistake, so ask its owner to check before you quote this "+
				"rate: %s.", intake.Clean(
				doubts[0]))
	}
	if base := in.book.BaseMonth(); !in.book.Has(ratebook.Trend) && in.Terms.Start != base {
		in.tellOffice(worksheet.Start,
			"The rate book has no trend table, so these rates assume that coverage starts in "+
				"%s.", base.Name())
	}
	if !in.book.Has(ratebook.AgeSex) {
		in.tellOffice(worksheet.Male(0),
			"The rate book has no age/sex factors, so the employees' ages do not affect these "+
				"rates.")
	}
}

// checkFeatures leaves the options out, since one may drop the coverage on purpose.
func (in *inspection) checkFeatures() {
	for _, f := range in.book.AggregateFactors() {
		choice, _ := in.Terms.Choice(f)
		if choice != f.Choices[0] && !in.WithAggregate && in.Number == 0 {
			in.tellOffice(worksheet.AggregateIncluded, "You chose %s, but that choice does not "+
				"affect the price, because the quote has no aggregate coverage.", f.Label)
		}
	}
}

func (in *inspection) checkCharge() {
	farAbove := in.Cover.Cost.NetPremium.Mul(decimal.New(15, -1))
	if in.Cover.Charge.Valid && in.Cover.ModelPremium.GreaterThan(farAbove) {
		in.tellOffice(worksheet.Attachment, "The aggregate net premium is %s from the rate "+
			"book's table of charges, but would be %s from its claims model. The premium from "+
			"the table may be too low for this contract.",
			figure.Dollars(in.Cover.Cost.NetPremium.Round(0)), figure.Dollars(
				in.Cover.ModelPremium.Round(0)))
	}
}

func (in *inspection) checkAges() {
	if in.AgesAsOf != 0 {
		in.tellClient(worksheet.Male(0),
			"The employees' ages are as of %s, but coverage starts in %s.",
			in.AgesAsOf.Name(), in.Terms.Start.Name())
	}
}

func (in *inspection) checkAggregatingDeductible() {
	expected := in.Rates.GroupClaims
	if dollars(in.Terms.Contract.AggregatingDeductible).GreaterThan(expected) {
		in.tellOffice(worksheet.AggregatingDeductible,
			"The aggregating deductible is higher than the %s of claims that the group is "+
				"expected to have above the specific deductible.",
			figure.Dollars(expected.Round(0)))
	}
}

func dollars(amount ratebook.Amount) decimal.Decimal { return decimal.NewFromInt(int64(amount)) }

// looksLikeName is two words or more with no digit, and not a label such as "Claimant A".
var looksLikeName = regexp.MustCompile(`^[\pL'.-]+,? [\pL'-]{2,}[\pL '.-]*$`)

func (in *inspection) checkClaimants() {
	for i, claimant := range in.Terms.Contract.Claimants {
		if claimant.Laser > 0 && claimant.Laser <= in.Terms.Deductible {
			in.tellOffice(worksheet.Claimants,
				"The laser on %s has no effect, because it is not above the group's deductible.",
				claimant.ID)
		}
		if looksLikeName.MatchString(claimant.ID) {
			in.tellOffice(worksheet.Claimants,
				"The ID of known claimant %d looks like a person's name. To protect privacy, use "+
					"a label like C%[1]d.", i+1)
		}
	}
}

func (in *inspection) checkPeriods() {
	for i, period := range in.Terms.Contract.Experience {
		if why := in.Rates.Experience.Periods[i].LeftOut; why != "" {
			in.tellOffice(worksheet.Experience,
				"The period of past claims starting %s is not used in the specific rate: %s.",
				period.From.Name(), why)
		}
	}
}

// checkAttachmentBasis names the terms that the book's expected claims do not follow.
func (in *inspection) checkAttachmentBasis() {
	var unadjusted []string
	if !in.book.Has(ratebook.PaidShare) {
		unadjusted = append(unadjusted, "the contract basis")
	}
	if !in.book.Has(ratebook.PlanValue) {
		unadjusted = append(unadjusted, "the out-of-pocket maximum")
	}
	if unadjusted != nil && in.Aggregate.ExpectedClaims.IsZero() {
		in.tellClient(worksheet.Attachment,
			"The attachment point is not adjusted for %s, because the rate book has no table for "+
				"that adjustment.", strings.Join(unadjusted, " or "))
	}
}
