package proposal

import (
	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

// Expiring is a contract that is being renewed.
type Expiring struct {
	// Sheet has its terms, without options.
	Sheet worksheet.Sheet
	// Issued has the rates that the client was given, which the book may no longer give.
	Issued worksheet.Issued
}

// Issued gives the rates that a quote's file recorded. If saved is nil it gives
// the quote's rates on today's book, or nil if the quote is not priced.
func Issued(saved *worksheet.Issued, q *worksheet.Quote) *worksheet.Issued {
	if saved != nil || !q.Priced() {
		return saved
	}
	return &worksheet.Issued{
		EmployeeRate:   q.Rates.Employee.FinalRate,
		DependentRate:  q.Rates.Dependent.FinalRate,
		MonthlyPremium: q.Rates.MonthlyPremium,
	}
}

// Renew copies a priced quote to its next contract, with the expiring one as the
// current contract. q is the sheet as the book prices it. saved is what its file
// recorded, or nil if the sheet has no file or has changed since.
func Renew(
	sheet worksheet.Sheet, book *ratebook.Book, q *worksheet.Quote, saved *worksheet.Issued,
) (worksheet.Sheet, Expiring) {
	issued := Issued(saved, q)
	tiers := q.Terms.Split(book, issued.EmployeeRate, issued.DependentRate)
	next := sheet.Renewal(q)
	next.SetCurrent(q, tiers, issuedCover(book, q, issued))
	return next, Expiring{Sheet: sheet.WithoutOptions(), Issued: *issued}
}

// issuedCover gives the aggregate coverage as it was issued, or nil. A file does not
// record that coverage, so it is known only if the book still gives the issued premium.
func issuedCover(
	book *ratebook.Book, q *worksheet.Quote, issued *worksheet.Issued,
) *engine.Aggregate {
	bookAgrees := issued.MonthlyPremium.Equal(q.Rates.MonthlyPremium)
	if !q.WithAggregate || len(q.Problems) > 0 || !bookAgrees {
		return nil
	}
	cover, _ := engine.PriceAggregate(book, q.Terms, q.Aggregate) // nil if it cannot be priced
	return cover
}
