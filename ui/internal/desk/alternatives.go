package desk

import (
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// Alternatives are the open quote at each of a field's choices. They take many
// prices, so they are kept while the rest of the quote stands still.
type Alternatives struct {
	field worksheet.Field
	rest  Input
	all   []report.Alternative
}

// Of gives them for a field.
func (a *Alternatives) Of(d *Desk, f worksheet.Field) []report.Alternative {
	rest := Input{d.book, d.Quote.Sheet().WithoutOptions()}
	rest.Sheet.Set(f, "")
	if f != a.field || rest != a.rest {
		*a = Alternatives{f, rest, report.Alternatives(&rest.Sheet, f, d.book, d.Now())}
	}
	return a.all
}
