package desk

import (
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/worksheet"
)

// Ladder gives what the client would pay a month at each deductible that can be
// priced, just as if it were typed on the worksheet.
func (in Input) Ladder() (ladder engine.Ladder, err error) {
	for _, deductible := range in.Book.Choices().Deductibles {
		sheet := in.Sheet
		sheet.Change(in.Book, worksheet.Deductible, deductible.String())
		q := sheet.Price(in.Book, time.Time{})
		if len(q.Problems) > 0 {
			err = q.Problems[0]
			continue
		}
		rung := engine.Rung{Deductible: deductible, Monthly: q.Rates.MonthlyPremium}
		if q.WithAggregate {
			cover, err := engine.PriceAggregate(in.Book, q.Terms, q.Aggregate)
			if err != nil {
				return nil, err
			}
			rung.Monthly = cover.MonthlyTotal
		}
		ladder = append(ladder, rung)
	}
	if ladder == nil {
		return nil, err
	}
	return ladder, nil
}
