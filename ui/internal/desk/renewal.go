package desk

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet"
)

// Renew copies a priced quote to its next contract, as a new unsaved quote.
func (q *Quote) Renew() {
	priced := q.Priced()
	expiring := IssuedAs(q.recorded(), priced)
	next := q.Sheet().Renewal(priced)
	next.Set(worksheet.PreparedBy, cmp.Or(q.preparedBy, priced.PreparedBy))
	var cover *engine.Aggregate
	if priced.WithAggregate && len(priced.Problems) == 0 {
		cover, _ = engine.PriceAggregate(q.desk.book, priced.Terms, priced.Aggregate) // without it, the current contract has none
	}
	if !expiring.MonthlyPremium.Equal(priced.Rates.MonthlyPremium) {
		cover = nil // the book has changed, and the aggregate rate that was issued is not on file
	}
	next.SetCurrent(priced, priced.Terms.Split(q.desk.book, expiring.EmployeeRate, expiring.DependentRate), cover)
	was := q.Sheet().WithoutOptions()
	q.begin(next, false)
	q.expiring = expiring
	q.expiringSheet = was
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
	was := q.expiring
	now := IssuedAs(nil, q.Priced())
	if was == nil || now == nil {
		return ""
	}
	if q.renewalChange == "" {
		q.renewalChange = compareRates(was, now) + q.splitChange()
	}
	return q.renewalChange
}

func (q *Quote) splitChange() string {
	from, to, parts := q.Sheet().SplitChange(q.desk.book, q.expiringSheet, q.expiring.MonthlyPremium)
	if parts == nil {
		return ""
	}
	var causes []string
	for _, part := range parts {
		causes = append(causes, part.Cause+" "+report.Signed(part.Change))
	}
	return fmt.Sprintf(" The premium for each employee goes from %s to %s a month: %s.", figure.Money(from),
		figure.Money(to), strings.Join(causes, ", "))
}

func compareRates(was, now *worksheet.Issued) string {
	return fmt.Sprintf("The employee rate was %s and is now %s (%s); the dependent rate was %s and is now %s (%s).",
		figure.Money(was.EmployeeRate), figure.Money(now.EmployeeRate),
		report.Movement(was.EmployeeRate, now.EmployeeRate),
		figure.Money(was.DependentRate), figure.Money(now.DependentRate),
		report.Movement(was.DependentRate, now.DependentRate))
}
