package report

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A Remark is something that the reader of a quote should know, and the field that it is about.
type Remark struct {
	Field worksheet.Field
	Text  string
	// ForClient is true if it belongs on the client's copy too.
	ForClient bool
}

type remarks []Remark

func (rs *remarks) office(f worksheet.Field, format string, args ...any) {
	*rs = append(*rs, Remark{f, fmt.Sprintf(format, args...), false})
}

func (rs *remarks) client(f worksheet.Field, format string, args ...any) {
	*rs = append(*rs, Remark{f, fmt.Sprintf(format, args...), true})
}

func texts(rs []Remark) []string {
	all := []string{}
	for _, r := range rs {
		all = append(all, r.Text)
	}
	return all
}

// Notices lists what the reader of a priced quote should know.
func Notices(book *ratebook.Book, q *worksheet.Quote) []string { return texts(Remarks(book, q)) }

// Remarks are the Notices with their fields.
func Remarks(book *ratebook.Book, q *worksheet.Quote) []Remark {
	if !q.Priced() {
		return nil
	}
	var rs remarks
	rs.aboutBook(book, q)
	rs.aboutSpecificMinimums(book, q)
	if q.AgesAsOf != 0 {
		rs.client(worksheet.Male(0), "The employees' ages are as of %s, but coverage starts in %s.", q.AgesAsOf.Name(),
			q.Terms.Start.Name())
	}
	rs.aboutContract(q)
	if q.Terms.Contract.AggregatingDeductible > 0 && book.ClaimsIllustrative() && !book.Illustrative() {
		rs.client(worksheet.AggregatingDeductible,
			"The credit for the aggregating deductible is illustrative: it rests on a sample claim distribution.")
	}
	return rs
}

func (rs *remarks) aboutBook(book *ratebook.Book, q *worksheet.Quote) {
	if rows := q.Rates.Unusual; rows != nil {
		rs.office(worksheet.Area, "A value in the rate book looks mistyped (%s, line %d). Have it checked before quoting this rate.", filepath.Base(rows[0].File), rows[0].Line)
	}
	if doubts := book.Doubts(); doubts != nil {
		rs.office(worksheet.Area, "Have the rate book checked before quoting this rate: %s.", intake.Clean(doubts[0]))
	}
	if !book.Has(ratebook.Trend) && q.Terms.Start != book.BaseMonth() {
		rs.office(worksheet.Start, "The rate book has no trend, so these are its rates for %s.",
			book.BaseMonth().Name())
	}
	if !book.Has(ratebook.AgeSex) {
		rs.office(worksheet.Male(0), "The rate book has no age/sex factors, so ages do not move these rates.")
	}
}

// looksLikeName is two words or more with no digit, and not a label such as "Claimant A".
var looksLikeName = regexp.MustCompile(`^[\pL'.-]+,? [\pL'-]{2,}[\pL '.-]*$`)

func (rs *remarks) aboutContract(q *worksheet.Quote) {
	c := q.Terms.Contract
	r := &q.Rates
	if decimal.NewFromInt(int64(c.AggregatingDeductible)).GreaterThan(r.GroupClaims) {
		rs.office(worksheet.AggregatingDeductible,
			"The aggregating deductible is above the %s of specific claims that are expected.",
			figure.Dollars(r.GroupClaims.Round(0)))
	}
	for i, claimant := range c.Claimants {
		if claimant.Laser > 0 && claimant.Laser <= q.Terms.Deductible {
			rs.office(worksheet.Claimants, "The laser on %s is not above the group's deductible, so it does nothing.",
				claimant.ID)
		}
		if looksLikeName.MatchString(claimant.ID) {
			rs.office(worksheet.Claimants, "Known claimant %d seems to have a name for an ID. Give a label, like C%[1]d.", i+1)
		}
	}
	for i, p := range c.Experience {
		if why := r.Experience.Periods[i].LeftOut; why != "" {
			rs.office(worksheet.Experience, "The period from %s does not count toward the specific rate: %s.",
				p.From.Name(), why)
		}
	}
}

// AggregateNotices lists what the reader of aggregate figures should know.
func AggregateNotices(book *ratebook.Book, q *worksheet.Quote, a *engine.Aggregate) []string {
	return texts(AggregateRemarks(book, q, a))
}

// AggregateRemarks are the AggregateNotices with their fields.
func AggregateRemarks(book *ratebook.Book, q *worksheet.Quote, a *engine.Aggregate) []Remark {
	var rs remarks
	rs.aboutAttachmentMinimum(book, q, a)
	var unadjusted []string
	if !book.Has(ratebook.PaidShare) {
		unadjusted = append(unadjusted, "the contract basis")
	}
	if !book.Has(ratebook.PlanValue) {
		unadjusted = append(unadjusted, "the out-of-pocket maximum")
	}
	if unadjusted != nil && q.Aggregate.ExpectedClaims.IsZero() {
		rs.client(worksheet.Attachment, "The attachment point is not adjusted for %s.",
			strings.Join(unadjusted, " or "))
	}
	if book.ClaimsIllustrative() && !book.Illustrative() {
		rs.client(worksheet.AggregateIncluded, "The aggregate figures are illustrative: they rest on a sample claim distribution, not the carrier's.")
	}
	return rs
}

// InLabels writes the engine's refusals for a screen, which names a field by its label.
func InLabels(err error) string {
	refusals, ok := errors.AsType[engine.Refusals](err)
	if !ok {
		return page.Sentence(err.Error())
	}
	var sentences []string
	for _, refusal := range refusals {
		label := ""
		if f, err := worksheet.FieldByKey(refusal.Keys[0]); err == nil {
			label = f.Label() + ": "
		}
		sentences = append(sentences, page.Sentence(label+refusal.Reason))
	}
	return strings.Join(sentences, " ")
}
