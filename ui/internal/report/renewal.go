package report

import (
	"fmt"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

// RenewalChange compares a renewal's rates with the expiring ones, and says what moved
// the premium. q is the renewal's sheet as the book prices it, and must have rates.
func RenewalChange(
	book *ratebook.Book, expiring proposal.Expiring, sheet *worksheet.Sheet, q *worksheet.Quote,
) string {
	was := expiring.Issued
	change := fmt.Sprintf("The employee rate %s; the dependent rate %s.",
		wasAndIs(was.EmployeeRate, q.Rates.Employee.FinalRate),
		wasAndIs(was.DependentRate, q.Rates.Dependent.FinalRate))

	from, to, parts := sheet.SplitChange(book, expiring.Sheet, was.MonthlyPremium)
	if parts == nil {
		return change
	}
	var causes []string
	for _, part := range parts {
		causes = append(causes, part.Cause+" "+Signed(part.Change))
	}
	return change + fmt.Sprintf(" The monthly premium per employee goes from %s to %s. The "+
		"causes of the change, in dollars, are: %s.",
		figure.Money(from), figure.Money(to), strings.Join(causes, ", "))
}

func wasAndIs(was, is decimal.Decimal) string {
	return fmt.Sprintf("was %s and is now %s (%s)",
		figure.Money(was), figure.Money(is), Movement(was, is))
}
