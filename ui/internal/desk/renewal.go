package desk

import (
	"cmp"
	"fmt"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"example.com/stoploss/worksheet/record"
)

// Renew starts a quote's next contract, as a new unsaved quote. A quote that was issued renews
// from the column that was sold. Any other must be priced, and renews from its saved rates.
func (q *Quote) Renew() (warning string, err error) {
	var next worksheet.Sheet
	var expiring proposal.Expiring
	if q.record.Status() == record.Draft {
		saved := q.savedRates()
		warning = record.NeverIssued(saved != nil)
		next, expiring = proposal.Renew(*q.Sheet(), q.desk.book, q.Quoted(), saved)
	} else {
		next, expiring, err = q.record.Renew(q.desk.book)
	}
	if err != nil {
		return "", err
	}
	next.Set(worksheet.PreparedBy, cmp.Or(q.preparedBy, next.Text(worksheet.PreparedBy)))
	q.begin(next, unsaved)
	q.expiring = &expiring
	q.nameSuffix = fmt.Sprint("-", q.Quoted().Terms.Start.First().Year())
	return warning, nil
}

// savedRates gives the rates in the quote's file, if the quote is still as saved.
func (q *Quote) savedRates() *worksheet.Issued {
	data, err := intake.ReadFile(q.path, intake.MaxDocument)
	if err != nil || q.Changed() || digestOf(data) != q.seen {
		return nil
	}
	file, err := worksheet.Parse(q.path, data)
	if err != nil {
		return nil
	}
	return file.Issued
}

// RenewalChange compares the rates with the expiring ones, or gives "".
func (q *Quote) RenewalChange() string {
	if q.expiring == nil || !q.Quoted().Priced() {
		return ""
	}
	if q.renewalChange == "" {
		q.renewalChange = report.RenewalChange(q.desk.book, *q.expiring, q.Sheet(), q.Quoted())
	}
	return q.renewalChange
}
