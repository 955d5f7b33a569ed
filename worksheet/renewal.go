package worksheet

import (
	"time"

	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

// A Part is one cause of a change in premium, in dollars for each employee a month.
type Part struct {
	Cause  string
	Change decimal.Decimal
}

// SplitChange says why the specific premium for each employee differs from an
// expiring quote's, by changing one kind of thing at a time. The parts add up.
// It gives none if a step on the way cannot be priced.
func (s *Sheet) SplitChange(book *ratebook.Book, expiring Sheet, issued decimal.Decimal) (from, to decimal.Decimal,
	parts []Part) {
	failed := false
	rate := func(sheet Sheet, withExperience bool) decimal.Decimal {
		clear(sheet.text[Broker:])
		if !withExperience {
			sheet.text[Experience] = ""
		}
		q := sheet.Price(book, time.Time{})
		failed = failed || !q.Priced()
		if failed {
			return decimal.Zero
		}
		if from.IsZero() {
			from = issued.DivRound(decimal.NewFromInt(int64(q.Terms.Lives())), 2)
		}
		return q.Rates.MonthlyPremium.DivRound(decimal.NewFromInt(int64(q.Terms.Lives())), 2)
	}
	then := rate(expiring, true)
	manualThen := rate(expiring, false)
	step := expiring
	step.text[Start] = s.text[Start]
	step.text[PartialYear] = s.text[PartialYear]
	trended := rate(step, false)
	for f := range fieldCount {
		if f.InGrid() || f == Area || f == DependentUnits || f >= Tiers && f <= Families {
			step.text[f] = s.text[f]
		}
	}
	recounted := rate(step, false)
	manualNow := rate(*s, false)
	to = rate(*s, true)
	if failed {
		return from, to, nil
	}
	if !then.Equal(from) {
		parts = append(parts, Part{"rate book", then.Sub(from)})
	}
	return from, to, append(parts, Part{"trend", trended.Sub(manualThen)}, Part{"census", recounted.Sub(trended)},
		Part{"terms", manualNow.Sub(recounted)}, Part{"experience", to.Sub(manualNow).Sub(then.Sub(manualThen))})
}
