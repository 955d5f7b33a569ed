package desk

import (
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// Alternatives are the open quote at each of a field's choices. Each choice
// must be priced, so the results are kept until the rest of the quote changes.
type Alternatives struct {
	field worksheet.Field
	rest  Input
	all   []report.Alternative
}

// Of returns the alternatives for a field.
func (a *Alternatives) Of(d *Desk, f worksheet.Field) []report.Alternative {
	rest := Input{Book: d.book, Sheet: d.Quote.Sheet().WithoutOptions()}
	rest.Sheet.Set(f, "")
	if f != a.field || rest != a.rest {
		*a = Alternatives{
			field: f,
			rest:  rest,
			all:   report.Alternatives(&rest.Sheet, f, d.book, d.Now()),
		}
	}
	return a.all
}
