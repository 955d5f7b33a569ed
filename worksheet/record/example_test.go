package record_test

import (
	"fmt"
	"log"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"example.com/stoploss/worksheet/record"
)

func ExampleRecord_Issue() {
	book, err := ratebook.Embedded()
	if err != nil {
		log.Fatal(err)
	}
	today := time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)
	sheet := worksheet.New("Sales desk", today)
	sheet.Set(worksheet.Area, "F")
	sheet.Set(worksheet.Deductible, "100k")
	sheet.Set(worksheet.Male(2), "40")
	print := func(p *proposal.Proposal) (record.Printed, error) {
		return record.Printed{Text: fmt.Sprint("Proposal, revision ", p.Stamp.Revision)}, nil
	}

	var r record.Record
	_, _, err = r.Issue(record.Request{Sheet: sheet, Book: book, Today: today, Print: print})
	if err != nil {
		log.Fatal(err)
	}
	file := r.AddTo(sheet.Encode())

	reopened := record.Read("acme.toml", file)
	content, err := reopened.Revisions[0].Content()
	fmt.Println(reopened.Status(), content.Text, err)
	// Output: open Proposal, revision 1 <nil>
}
