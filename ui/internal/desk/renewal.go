package desk

import (
	"cmp"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// Renew copies a priced quote to its next contract, as a new unsaved quote.
func (q *Quote) Renew() {
	next, expiring := proposal.Renew(*q.Sheet(), q.desk.book, q.Quoted(), q.savedRates())
	next.Set(worksheet.PreparedBy, cmp.Or(q.preparedBy, q.Quoted().PreparedBy))
	q.begin(next, unsaved)
	q.expiring = &expiring
}

// savedRates gives the rates in the quote's file, if the quote is still as saved.
func (q *Quote) savedRates() *worksheet.Issued {
	data, err := intake.ReadFile(q.path, intake.MaxDocument)
	if err != nil || q.Changed() || store.Digest(data) != q.seen {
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
