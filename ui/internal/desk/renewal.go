package desk

import (
	"cmp"
	"fmt"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet"
)

// Renew copies a priced quote to its next contract, as a new unsaved quote, and
// says what became of the ages.
func (q *Quote) Renew() (ages string) {
	priced, old := q.Priced(), q.history.now
	expiring := IssuedAs(q.recorded(), priced)
	next := quoteVersion{old.sheet.Renewal(priced), old.census}
	next.sheet.Set(worksheet.PreparedBy, cmp.Or(q.preparedBy, priced.PreparedBy))
	ages = "The ages are last year's: import a new census if there is one."
	if old.census != nil {
		next.sheet.SetGrid(old.census.Grid(priced.Terms.Start + ratebook.Month(priced.Terms.Months())))
		ages = "The census has been aged again."
	}
	q.begin(next, false)
	q.expiring = expiring
	return ages
}

// IssuedAs gives the rates that a file recorded, or else those of today.
func IssuedAs(recorded *worksheet.Issued, q *worksheet.Quote) *worksheet.Issued {
	if recorded != nil || !q.Priced() {
		return recorded
	}
	return &worksheet.Issued{EmployeeRate: q.Rates.Employee.FinalRate, DependentRate: q.Rates.Dependent.FinalRate,
		MonthlyPremium: q.Rates.MonthlyPremium}
}

// recorded gives the rates in the quote's file, if the quote is still as saved.
func (q *Quote) recorded() *worksheet.Issued {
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
	was, now := q.expiring, IssuedAs(nil, q.Priced())
	if was == nil || now == nil {
		return ""
	}
	return fmt.Sprintf("The employee rate was %s and is now %s (%s); the dependent rate was %s and is now %s (%s).",
		figure.Money(was.EmployeeRate), figure.Money(now.EmployeeRate),
		report.Movement(was.EmployeeRate, now.EmployeeRate),
		figure.Money(was.DependentRate), figure.Money(now.DependentRate),
		report.Movement(was.DependentRate, now.DependentRate))
}
