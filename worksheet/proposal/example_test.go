package proposal_test

import (
	"fmt"
	"log"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

func ExampleProposal_Review() {
	book, err := ratebook.Embedded()
	if err != nil {
		log.Fatal(err)
	}
	today := time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)
	sheet := worksheet.New("Sales desk", today)
	sheet.Set(worksheet.Area, "F")
	sheet.Set(worksheet.Deductible, "100k")
	sheet.Set(worksheet.Male(2), "40")
	sheet.Set(worksheet.PremiumExpenses, "25%")

	for _, notice := range proposal.New(&sheet, book, today).Review(today) {
		fmt.Println(notice.Text)
	}
	// Output:
	// The quote has no client name.
	// The quote has 40 employees, and none of them has dependents. Check the field "With dependents".
	// These rates are illustrative. They are not from any carrier, and are not an offer of coverage.
}
