package worksheet

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"
)

func drawPeriod(t *rapid.T, from ratebook.Month) engine.Period {
	p := engine.Period{From: from, Months: 12, EmployeeMonths: 2_000_000,
		Paid: decimal.NewFromInt(2e9), Listed: true, LargeAbove: decimal.NewFromInt(50_000)}
	// An import takes up to 2,000 claimants in a period.
	claimants := rapid.SampledFrom([]int{0, 1, 7, 499, 500, 501, 520, 2000}).Draw(t, "claimants")
	prefix := rapid.SampledFrom([]string{"M", "", "0", "a.b", "é ", `"`, "#", "[", "\\"}).Draw(t, "ID")
	for i := range claimants {
		amount := decimal.New(int64(5_000_000+37*i), -2)
		p.Large = append(p.Large, engine.LargeClaim{ID: fmt.Sprint(prefix, i), Amount: amount})
	}
	return p
}

func TestWhateverIsImportedReopens(t *testing.T) {
	book := embedded(t)
	flag.Set("rapid.seed", "1")
	rapid.Check(t, func(t *rapid.T) {
		s := finished()
		var periods []engine.Period
		for year := range rapid.IntRange(1, 2).Draw(t, "periods") {
			periods = append(periods, drawPeriod(t, ratebook.MonthOf(2024+year, 1)))
		}
		s.AddPeriods(periods)
		priced := s.Price(book, today)
		if !priced.Priced() {
			t.Fatal(priced.Problems)
		}
		file, err := Parse("q.toml", s.EncodePriced(book, priced))
		if err != nil {
			t.Fatal(err)
		}
		if file.Sheet.Text(Experience) != s.Text(Experience) {
			t.Errorf("the periods came back as %.200q", file.Sheet.Text(Experience))
		}
	})
}

// Commit 5673859 saved this file, and could not open it. Never edit it.
func TestAReleasedQuoteWith520LargeClaimantsOpens(t *testing.T) {
	data, err := os.ReadFile("testdata/format-2-520-claimants.toml")
	if err != nil {
		t.Fatal(err)
	}
	file, err := Parse("q.toml", data)
	if err != nil {
		t.Fatal(err)
	}
	large := file.Sheet.Price(embedded(t), today).Terms.Contract.Experience[0].Large
	if len(large) != 520 {
		t.Fatalf("there are %d claimants, want 520", len(large))
	}
	if got := large[519].Amount.String(); got != "56760" {
		t.Errorf("the last claimed %s, want 56760", got)
	}
}

// withClaimants is a quote file with so many tables under a header, like [[claimant]].
func withClaimants(header string, claimants int) []byte {
	s := finished()
	var file strings.Builder
	file.Write(s.Encode())
	file.WriteString("[[option]]\n")
	for i := range claimants {
		fmt.Fprintf(&file, "%s\nid=\"C%d\"\nexpected=9\n", header, i)
	}
	return []byte(file.String())
}

func TestTooManyKnownClaimantsAreOneProblem(t *testing.T) {
	for _, header := range []string{"[[claimant]]", "[[option.claimant]]"} {
		t.Run(header, func(t *testing.T) {
			file, err := Parse("q.toml", withClaimants(header, 1200))
			if err != nil {
				t.Fatal(err)
			}
			option := file.Sheet.Option(0)
			got := fmt.Sprint(option.Price(embedded(t), today).Problems)
			if want := "[claimant: the list has 1,200, but a quote can have at most 50; remove some of them]"; got != want {
				t.Errorf("got %s", got)
			}
		})
	}
}

func BenchmarkRefusing80000KnownClaimants(b *testing.B) {
	book, data := embedded(b), withClaimants("[[claimant]]", 80_000)
	for b.Loop() {
		file, err := Parse("q.toml", data)
		if err != nil {
			b.Fatal(err)
		}
		file.Sheet.Price(book, today)
	}
}
