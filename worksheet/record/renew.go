package record

import (
	"fmt"
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// Renew starts next year's quote from the column that was sold. Its current contract is
// that column as it was issued. The book gives only the plan that past claims are compared on.
func (r *Record) Renew(
	book *ratebook.Book,
) (next worksheet.Sheet, expiring proposal.Expiring, err error) {
	revision, column, err := r.Sale()
	if err != nil {
		return next, expiring, err
	}
	content, err := revision.Content()
	if err != nil {
		return next, expiring, err
	}
	inputs, err := revision.Inputs()
	if err != nil {
		return next, expiring, err
	}
	sold := inputs.WithoutOptions()
	if column.Option > 0 {
		sold = inputs.Option(column.Option - 1)
	}
	next = sold.Renewal(sold.Price(book, revision.Date.Time()))
	at := slices.IndexFunc(revision.Columns, func(c Column) bool {
		return c.Option == column.Option
	})
	expiring = proposal.Expiring{Sheet: sold, Issued: worksheet.Issued{
		Book:           revision.Book,
		Fingerprint:    revision.Fingerprint,
		EmployeeRate:   column.EmployeeRate,
		DependentRate:  column.DependentRate,
		MonthlyPremium: column.Monthly,
	}}
	return next, expiring, next.ReplaceCurrent(content.AsCurrent[at])
}

// NeverIssued gives the warning for a renewal of a quote that has no revisions.
func NeverIssued(hasSavedRates bool) string {
	rates := "the rates that were last saved"
	if !hasSavedRates {
		rates = "today's rates for the expiring terms"
	}
	return "This quote was never issued, so the renewal uses " + rates +
		" as the current rates. Check those rates against the contract that was sold."
}

// Drift says how today's premium differs from the latest revision's, or gives "" if it does not.
func (r *Record) Drift(q *worksheet.Quote) string {
	latest, err := r.Revision(r.Latest())
	if err != nil || !q.Priced() || latest.Columns[0].Monthly.Equal(q.Rates.MonthlyPremium) {
		return ""
	}
	return fmt.Sprintf("Today's figures differ from the figures in revision %d. The monthly "+
		"premium was %s in that revision and is %s today. The revision itself has not changed.",
		latest.Number, figure.Money(latest.Columns[0].Monthly),
		figure.Money(q.Rates.MonthlyPremium))
}
