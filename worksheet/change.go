package worksheet

import (
	"cmp"
	"time"

	"example.com/stoploss/ratebook"
)

// Change gives a field new text, with what follows from it: a census is aged
// again for another start, the group's own expected claims move as the book's do, and
// the periods of experience keep the old plan. Options, Adopt and Renewal change terms in the same
// way.
func (s *Sheet) Change(book *ratebook.Book, f Field, text string) {
	// Claims given on an unfinished worksheet are for the terms that it ends up with.
	claimsAsGiven := s.text[ExpectedClaims] != "" && s.ownClaimsFor == entries{}
	unfinished := claimsAsGiven && !s.Price(book, time.Time{}).Priced()
	before := *s
	s.vary(f, text)
	if isInPlan(f) {
		s.KeepPlans(book, before)
	}
	if f == Experience {
		s.planNewPeriod(before)
	}
	if unfinished {
		s.ownClaimsFor = entries{}
	}
}

// vary is the one place where a term changes.
func (s *Sheet) vary(f Field, text string) {
	before := s.orFallback(f)
	if isInPlan(f) {
		s.deferPlans()
	}
	s.Set(f, text)
	if specs[f].movesClaims {
		s.keepOwnClaimsBasis(f, before)
	}
	if f == Start {
		s.ageGrid(before)
	}
}

func (s *Sheet) orFallback(f Field) string {
	return cmp.Or(s.text[f], specs[f].fallback)
}

// Option gives the worksheet with an option's variations in place.
func (s *Sheet) Option(i int) Sheet {
	varied := s.WithoutOptions()
	for f := range fieldCount {
		if text := s.options[i][f]; text != "" {
			varied.vary(f, applyOption(f, s.text[f], text))
		}
	}
	return varied
}

// Adopt makes an option the quote. The old terms take its place, and the other
// options keep the terms that they had. Call KeepPlans next, if the sheet is to be
// saved by Encode or shown with its periods.
func (s *Sheet) Adopt(i int) {
	s.optionNames[i] = "" // it described the terms that now leave this column
	for f := range fieldCount {
		text := s.options[i][f]
		if text == "" {
			continue
		}
		old := inverseOption(f, s.text[f], text)
		for other := range s.options {
			option := &s.options[other]
			rest := *option
			rest[f] = ""
			switch {
			case other == i:
				option[f] = old
			case option[f] == text && rest != entries{}: // it can follow the quote again
				option[f] = ""
			case s.HasOption(other):
				option[f] = stackOptions(f, old, option[f])
			}
		}
		s.vary(f, applyOption(f, s.text[f], text))
	}
}

// Renewal copies a quote to its next contract: a year on, or the January
// after a partial first year. The periods of experience keep the expiring plan.
func (s *Sheet) Renewal(q *Quote) Sheet {
	next := *s.withPlansKept(q.book)
	next.expire(q)
	next.carryOver(q)
	next.vary(Start, (q.Terms.Start + ratebook.Month(q.Terms.Months())).String())
	if q.Terms.PartialYear {
		next.vary(PartialYear, "")
		next.forgetExpectedClaims()
	}
	for _, f := range []Field{PreparedOn, QuoteNumber, ValidUntil, Firmness, Conditions} {
		next.Set(f, "")
	}
	for i := range next.options {
		next.options[i][Start] = ""
		next.options[i][PartialYear] = ""
	}
	return next
}

// forgetExpectedClaims has each known claimant's expected claims asked for again,
// since the figure was for fewer months.
func (s *Sheet) forgetExpectedClaims() {
	s.text[Claimants] = RowsOf(s.text[Claimants]).withoutColumn(expectedColumn).String()
	for i := range s.options {
		option := &s.options[i]
		option[Claimants] = RowsOf(option[Claimants]).withoutColumn(expectedColumn).String()
	}
}

func (r Rows) withoutColumn(column int) Rows {
	for row := range r {
		r = r.With(row, column, "")
	}
	return r
}
