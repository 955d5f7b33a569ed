package riskfile

import (
	"math"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

func TestAStudyExpectsTheQuotesKnownClaims(t *testing.T) {
	book, err := ratebook.Embedded()
	if err != nil {
		t.Fatal(err)
	}
	for _, claimant := range []string{"C1\t99k", "C1\t90k\t250k", "C1\t300k\t250k\t0%", "C1\t300k\t150k\t200%"} {
		sheet := worksheet.New("", book.BaseMonth().First())
		sheet.Set(worksheet.Area, "F")
		sheet.Set(worksheet.Deductible, "100k")
		sheet.Set(worksheet.Male(3), "60")
		sheet.Set(worksheet.Claimants, claimant)
		q := sheet.Price(book, time.Time{})
		s, err := ParseStudy("s.toml", []byte(FromQuote(book, q).String()))
		if err != nil {
			t.Fatal(err)
		}
		s.Trend = nil // the quote takes a known claimant's expected claims as they are
		got := s.KnownMean()
		if want := q.Rates.KnownClaims.InexactFloat64(); math.Abs(got-want) > 0.05 {
			t.Errorf("%q costs %.2f in the study, and %.2f on the quote", claimant, got, want)
		}
	}
}
