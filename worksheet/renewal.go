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
// expiring quote's, whose monthly premium was issued. It changes one kind of thing
// at a time, so the parts add up. It gives none if a step cannot be priced.
func (s *Sheet) SplitChange(
	book *ratebook.Book, expiring Sheet, issued decimal.Decimal,
) (from, to decimal.Decimal, parts []Part) {
	withNewStart := expiring.taking(s, isTiming)
	withNewCensus := withNewStart.taking(s, isCensus)

	p := stepPricer{book: book}
	then, lives := p.price(expiring)
	if p.failed {
		return from, to, nil
	}
	from = perEmployee(issued, lives)
	manualThen := p.manual(expiring)
	trended := p.manual(withNewStart)
	recounted := p.manual(withNewCensus)
	manualNow := p.manual(*s)
	to, _ = p.price(*s)
	if p.failed {
		return from, decimal.Zero, nil
	}

	if !then.Equal(from) {
		parts = append(parts, Part{"rate book", then.Sub(from)})
	}
	experienceThen := then.Sub(manualThen)
	experienceNow := to.Sub(manualNow)
	return from, to, append(parts,
		Part{"trend", trended.Sub(manualThen)},
		Part{"census", recounted.Sub(trended)},
		Part{"terms", manualNow.Sub(recounted)},
		Part{"experience", experienceNow.Sub(experienceThen)})
}

func isTiming(f Field) bool { return f == Start || f == PartialYear }

// isCensus is true of the fields that say who is covered, and in which tiers.
func isCensus(f Field) bool {
	return f.InGrid() || f == Area || f == DependentUnits || f == Tiers || isEnrollment(f)
}

// taking gives a copy of the sheet with some of another's fields.
func (s Sheet) taking(from *Sheet, wanted func(Field) bool) Sheet {
	for f := range fieldCount {
		if wanted(f) {
			s.text[f] = from.text[f]
		}
	}
	return s
}

// A stepPricer prices the steps from one quote to another, and notes whether any failed.
type stepPricer struct {
	book   *ratebook.Book
	failed bool
}

// price gives the specific premium for each employee a month.
func (p *stepPricer) price(s Sheet) (premium decimal.Decimal, lives int) {
	for _, unpriced := range []part{proposalDetails, currentContract, aggregateTerms} {
		s.clearPart(unpriced)
	}
	q := s.Price(p.book, time.Time{})
	if !q.Priced() {
		p.failed = true
		return decimal.Zero, 0
	}
	return perEmployee(q.Rates.MonthlyPremium, q.Terms.Lives()), q.Terms.Lives()
}

// manual is price without the group's own experience.
func (p *stepPricer) manual(s Sheet) decimal.Decimal {
	s.text[Experience] = ""
	premium, _ := p.price(s)
	return premium
}

func perEmployee(monthly decimal.Decimal, lives int) decimal.Decimal {
	return monthly.DivRound(decimal.NewFromInt(int64(lives)), 2)
}
