package ratebook

import (
	"strings"
	"testing"
)

// $60,000 is two fifths of the way from $50,000 to $75,000, so the two ends cannot be swapped.
func TestEveryColumnOfAFactorIsInterpolatedFromTheNearerEnd(t *testing.T) {
	drugs := strings.NewReplacer(
		"\n50000,left out,0.772,0.773,0.862", "\n50000,left out,0.700,0.900,0.800",
		"\n75000,left out,0.766,0.758,0.862", "\n75000,left out,0.800,0.700,0.850",
	).Replace(fullFile("drugs.csv"))
	book := full(t, "drugs.csv", drugs)
	row, _ := book.Between(book.Factors()[1].Table, Key{Deductible: 60_000, Choice: "left out"})
	for column, c := range map[string]struct{ got, want string }{
		"employee":  {row.Values[0].String(), "0.74"},
		"dependent": {row.Values[1].String(), "0.82"},
		"claims":    {row.Claims.String(), "0.82"},
	} {
		if c.got != c.want {
			t.Errorf("%s is %s, want %s", column, c.got, c.want)
		}
	}
}
