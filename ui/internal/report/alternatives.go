package report

import (
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

// An Alternative is the quote with one field at another choice.
type Alternative struct {
	worksheet.Choice
	Quote *worksheet.Quote
}

// Alternatives prices a worksheet at each of a field's choices.
func Alternatives(
	sheet *worksheet.Sheet, f worksheet.Field, book *ratebook.Book, today time.Time,
) []Alternative {
	var all []Alternative
	varied := *sheet
	for _, choice := range f.Choices(book) {
		varied.Set(f, choice.Text)
		all = append(all, Alternative{Choice: choice, Quote: varied.Price(book, today)})
	}
	return all
}
