package explain

import (
	"errors"

	"example.com/stoploss/engine"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// cover prices the aggregate coverage, whether or not it is on the quote yet.
func (s Subject) cover() (*worksheet.Quote, *engine.Aggregate, error) {
	s.Sheet.Set(worksheet.AggregateIncluded, "yes")
	q := s.price()
	if len(q.Problems) > 0 {
		return q, nil, errors.New(report.Waiting(q))
	}
	cover, err := engine.PriceAggregate(s.Book, q.Terms, q.Aggregate)
	return q, cover, err
}

func (s Subject) aggregateWorking() page.Page {
	if !s.Book.HasClaims() {
		return page.Page{{},
			{Style: page.Caption, Text: "This rate book quotes specific coverage only."}}
	}
	_, cover, err := s.cover()
	if err != nil {
		return page.Page{{}, {Style: page.Notice,
			Text: "Finish the worksheet to see the calculation here. " + err.Error()}}
	}
	return append(page.Page{{}, page.Header("This quote's aggregate coverage")},
		report.AggregateWorking(cover)...)
}
