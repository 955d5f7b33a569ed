package app

import (
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// alternatives are the open quote at each of a field's choices. They take many
// prices, so they are kept while the rest of the quote stands still.
type alternatives struct {
	field worksheet.Field
	rest  pricedSheet
	all   []report.Alternative
}

func (a *alternatives) of(m *model, f worksheet.Field) []report.Alternative {
	rest := pricedSheet{m.book, m.quote.now.sheet.WithoutOptions()}
	if rest.sheet.Set(f, ""); f != a.field || rest != a.rest {
		*a = alternatives{f, rest, report.Alternatives(&rest.sheet, f, m.book, m.now())}
	}
	return a.all
}
