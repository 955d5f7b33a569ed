package worksheet_test

import (
	"fmt"
	"log"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

func ExampleParse() {
	book, err := ratebook.Load("../ratebook/testdata/book")
	if err != nil {
		log.Fatal(err)
	}
	file, err := worksheet.Parse("acme.toml", []byte(`format = 1
area = "a"
deductible = "50k"
start = "jan 2027"
male = [0, 0, 0, 0, 10, 0, 0, 0, 0, 0]
female = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0]`))
	if err != nil {
		log.Fatal(err)
	}
	quote := file.Sheet.Price(book, time.Now())
	if !quote.Priced() {
		log.Fatal(file.Locate(&file.Sheet, quote.Problems))
	}
	fmt.Println(quote.Rates.Employee.FinalRate)
	// Output: 161.65
}
