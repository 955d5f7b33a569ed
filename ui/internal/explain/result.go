package explain

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
)

// A result is a calculated line of some page.
type result struct {
	key, label string
	// meaning starts with one sentence that can stand alone.
	meaning string
	// work gives the line's calculation, or nil if the quote does not use the line.
	work func(*priced) page.Page
}

// results lists all that a quote can have, in the order of the office copy.
func (s Subject) results() []result {
	return slices.Concat(rateResults(s.Book), experienceResults(), aggregateResults())
}

func (s Subject) findResult(key string) (result, bool) {
	if id, isClaimant := strings.CutPrefix(key, report.LargeClaimant); isClaimant {
		return largeClaimantResult(id), true
	}
	all := s.results()
	at := slices.IndexFunc(all, func(r result) bool { return r.key == key })
	if at < 0 {
		at = slices.IndexFunc(all, func(r result) bool {
			return intake.Fold(r.key) == intake.Fold(key)
		})
	}
	if at < 0 {
		return result{}, false
	}
	return all[at], true
}

// A priced is a subject with its specific rates. Its aggregate coverage is priced only
// if a result asks for it, and whether or not the coverage is on the quote yet.
type priced struct {
	*worksheet.Quote
	book  *ratebook.Book
	trace []engine.Step
	// withAggregate has a nil Cover if that coverage cannot be priced, and the error says why.
	withAggregate func() (proposal.Column, error)
}

// priced returns the reason as a page if the quote has no rates.
func (s Subject) priced() (*priced, page.Page) {
	q := s.price()
	trace, err := engine.Trace(s.Book, q.Terms)
	if err != nil || !q.Priced() {
		return nil, unfinished(report.Waiting(q))
	}
	return &priced{q, s.Book, trace, sync.OnceValues(s.priceAggregate)}, nil
}

func (s Subject) priceAggregate() (proposal.Column, error) {
	s.Sheet.Set(worksheet.AggregateIncluded, "yes")
	q := s.price()
	if len(q.Problems) > 0 {
		return proposal.Column{Quote: q}, errors.New(report.Waiting(q))
	}
	cover, err := engine.PriceAggregate(s.Book, q.Terms, q.Aggregate)
	return proposal.Column{Quote: q, Cover: cover}, err
}

func unfinished(reason string) page.Page {
	text := "Finish the quote to see the calculation here. " + page.Sentence(reason)
	return page.Page{{}, {Style: page.Notice, Text: text}}
}

// calculations shows how the results with some keys were calculated, each under its label.
func (s Subject) calculations(keys ...string) (p page.Page) {
	if keys == nil {
		return nil
	}
	q, reason := s.priced()
	if q == nil {
		return reason
	}
	for _, key := range keys {
		if r, ok := s.findResult(key); ok {
			p.Add(r.calculation(q)...)
		}
	}
	if p == nil {
		return page.Page{{}, {Style: page.Caption, Text: "This quote does not use this line."}}
	}
	if slices.ContainsFunc(keys, usesUnroundedFigures) {
		p.Add(roundingNote...)
	}
	return p
}

// usesUnroundedFigures is true where the engine keeps more places than the page shows.
func usesUnroundedFigures(key string) bool { return strings.HasPrefix(key, "experience.") }

var roundingNote = page.Page{{}, {Style: page.Caption, Text: "The program keeps more decimal " +
	"places than it shows here, so your last digit may differ."}}

func (r result) calculation(q *priced) page.Page {
	steps := r.work(q)
	if steps == nil {
		return nil
	}
	return append(page.Page{{}, page.Header(r.label)}, steps...)
}

// step is one line of a calculation.
func step(format string, args ...any) page.Line {
	return page.Line{Indent: 2, Text: fmt.Sprintf(format, args...)}
}

func firstSentence(text string) string {
	first, _, _ := strings.Cut(text, ". ")
	return strings.TrimSuffix(first, ".") + "."
}

func dollars(amount decimal.Decimal) string { return figure.Fixed(amount.InexactFloat64(), 0) }
