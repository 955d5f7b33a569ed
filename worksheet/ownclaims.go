package worksheet

import (
	"time"

	"example.com/stoploss/ratebook"
)

// A group's own expected claims are for certain terms. The sheet keeps the
// figure as it was given, and those terms wherever they have changed since, so
// that going back to them gives back the very same figure.

// ownClaimsKey is the section of [aggregate] that holds those terms.
const ownClaimsKey = "expected_claims_for"

// keepOwnClaimsBasis records, as an option, how to get a changed field back to the text that it
// had when the claims were given. The record is dropped once the field has that text again.
func (s *Sheet) keepOwnClaimsBasis(f Field, before string) {
	if s.text[ExpectedClaims] == "" || s.text[ExpectedClaims] == specs[ExpectedClaims].fallback {
		return
	}
	now := s.orFallback(f)
	undo := inverseOption(f, before, stackOptions(f, before, now))
	s.ownClaimsFor[f] = stackOptions(f, undo, s.ownClaimsFor[f])
	if applyOption(f, now, s.ownClaimsFor[f]) == now {
		s.ownClaimsFor[f] = ""
	}
}

// moveOwnClaims carries the figure from the terms that it was given for to those of a priced quote.
func (s *Sheet) moveOwnClaims(book *ratebook.Book, q *Quote) {
	given := q.Aggregate.ExpectedClaims
	if s.ownClaimsFor == (entries{}) || !given.IsPositive() {
		return
	}
	then := s.WithoutOptions()
	then.Set(ExpectedClaims, "")
	then.options[0] = s.ownClaimsFor
	then = then.Option(0)
	from := then.Price(book, time.Time{})
	if !from.Priced() {
		q.Problems = append(q.Problems, Problem{
			Field: ExpectedClaims,
			Key:   ExpectedClaims.Key(),
			Message: "you entered these expected claims for an earlier version of the quote, and " +
				"that version can no longer be priced; enter the expected claims again for the " +
				"current version",
		})
		return
	}
	q.Aggregate = q.Aggregate.MovedTo(book, from.Aggregate.Basis(from.Terms),
		q.Aggregate.Basis(q.Terms))
	if !q.Aggregate.ExpectedClaims.Equal(given) {
		q.OwnClaimsGiven = given
	}
}
