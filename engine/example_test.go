package engine_test

import (
	"fmt"
	"log"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

func ExamplePrice() {
	book, err := ratebook.Load("../ratebook/testdata/book")
	if err != nil {
		log.Fatal(err)
	}
	rates, err := engine.Price(book, engine.Terms{
		Area: "A", Provision: ratebook.InEffect, Deductible: 50000, Period: ratebook.Incurred12Paid12,
		OutOfPocket: decimal.NewFromInt(1200), MaxBenefit: 1000000,
		Male: [ratebook.Bands]int{4: 10}, Start: ratebook.MonthOf(2027, time.January),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rates.Employee.FinalRate, rates.ContractPremium)
	// Output: 161.65 19398
}

func ExamplePriceAggregate() {
	book, err := ratebook.Embedded()
	if err != nil {
		log.Fatal(err)
	}
	terms := engine.Terms{
		Area: "F", Provision: ratebook.Waived, Deductible: 100000, Period: ratebook.Incurred12Paid15,
		OutOfPocket: decimal.NewFromInt(1200), MaxBenefit: ratebook.Unlimited,
		Female: [ratebook.Bands]int{3: 200}, Start: book.BaseMonth(),
	}
	cover, err := engine.PriceAggregate(book, terms, engine.AggregateTerms{
		Attachment: decimal.RequireFromString("1.25"), Uncertainty: decimal.RequireFromString("0.02"),
		Maximum: 1000000, ExpectedClaims: decimal.NewFromInt(1600000),
	})
	if err != nil {
		log.Fatal(err)
	}
	// 125% of $1,600,000 is $833.33 a month for each employee, and 833.33 x 200 x 12 is 1,999,992.
	fmt.Println(cover.AttachmentPoint, cover.Cost.NetPremium.GreaterThan(cover.Certain.NetPremium))
	// Output: 1999992 true
}
