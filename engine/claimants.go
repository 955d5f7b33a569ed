package engine

import (
	"fmt"
	"strings"

	"example.com/stoploss/engine/internal/people"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// VariationOn gives the claimant's own variation, or else the book's.
func (c Claimant) VariationOn(book *ratebook.Book) decimal.Decimal {
	if c.Variation.Valid {
		return c.Variation.Decimal
	}
	return decimal.NewFromFloat(book.ClaimantVariation())
}

// claims is the claimant's distribution. No plan factor scales it.
func (c Claimant) claims(book *ratebook.Book) people.Known {
	variation := book.ClaimantVariation()
	if c.Variation.Valid {
		variation = c.Variation.Decimal.InexactFloat64()
	}
	mean := c.Expected.InexactFloat64()
	return people.Known{Mean: mean, SD: variation * mean}
}

// expectedBetween is E[min((X - from)+, most)] for the claimant's claims X.
// For a certain amount it is exact.
func (c Claimant) expectedBetween(book *ratebook.Book, from, most ratebook.Amount) decimal.Decimal {
	claims := c.claims(book)
	if claims.Certain() {
		return decimal.Min(decimal.Max(c.Expected.Sub(dollars(from)), decimal.Zero), dollars(most))
	}
	const places = 8 // enough that a sum of many is still right to the cent
	return decimal.NewFromFloatWithExponent(claims.LayerMean(float64(from), float64(most)), -places)
}

// expecting describes the claims for a step's working: "$74,000 with 40% variation".
func (c Claimant) expecting(book *ratebook.Book) string {
	if c.claims(book).Certain() {
		return figure.Dollars(c.Expected)
	}
	return figure.Dollars(c.Expected) + " with " + figure.Percent(c.VariationOn(book)) + " variation"
}

func (t *Terms) deductibleOf(c Claimant) ratebook.Amount { return max(c.Laser, t.Deductible) }

// knownClaims is what specific coverage is expected to pay for the known claimants.
func (c *calculation) knownClaims() decimal.Decimal {
	var total decimal.Decimal
	var parts []string
	for _, claimant := range c.Contract.Claimants {
		deductible := c.deductibleOf(claimant)
		paid := claimant.expectedBetween(c.book, deductible, c.MaxBenefit)
		total = total.Add(paid)
		if c.tracing {
			parts = append(parts, fmt.Sprintf("%s (%s, expecting %s over a deductible of %s)",
				figure.Money(paid), claimant.ID, claimant.expecting(c.book), deductible.Dollars()))
		}
	}
	return c.step(KnownClaims, total.Round(2), func() string { return strings.Join(parts, " + ") })
}
