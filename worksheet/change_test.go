package worksheet

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"pgregory.net/rapid"
)

// A cohort is people who each pass into the next band in a month of their own.
type cohort struct{ size int }

func (c *cohort) Grid(start ratebook.Month) (male, female [ratebook.Bands]int) {
	for i := range c.size {
		male[min((int(start-ratebook.MonthOf(2026, 1))+7*i)/60, 9)]++
	}
	return male, female
}

// figures are all that a client would see of a sheet.
func figures(book *ratebook.Book, s Sheet) string {
	q := s.Price(book, today)
	if len(q.Problems) > 0 {
		return "not priced"
	}
	terms := q.Terms
	terms.Contract = nil // an address says nothing
	return fmt.Sprint(terms, q.Rates.Tiers, q.Rates.Dependent.FamilyMixFactor, q.Terms.Retained(),
		q.Rates.ContractPremium, q.Aggregate, q.AgesAsOf)
}

var someTerms = map[Field][]string{
	Factors: {"industry\thospitals", "network\tnarrow\nindustry\tschools"}, Commission: {"0", "10%"},
	Claimants: {"C1\t300k", "C1\t200k\t150k\nC2\t90k"}, OutOfPocket: {"1200", "5000"},
	Area: {"A", "F", "L"}, Deductible: {"50k", "100000", "125000"}, Period: {"12/12", "12/15"},
	MaxBenefit:     {"2M", "unlimited"},
	DependentUnits: {"0", "20"}, Start: {"2027-03", "2027-07", "2028-09"}, PartialYear: {"yes", "no"},
	ManagedCare: {"1", "2"},
}

func drawQuote(t *rapid.T) Sheet {
	var s Sheet
	s.SetKey("aggregate.expected_claims", rapid.SampledFrom([]string{"", "400000", "512345.67"}).Draw(t, "own"))
	for _, f := range Fields() {
		if choices := someTerms[f]; choices != nil {
			s.Set(f, rapid.SampledFrom(choices).Draw(t, f.Key()))
			for i := range 2 {
				s.SetOption(i, f, rapid.SampledFrom(append([]string{"", ""}, choices...)).Draw(t, "option"))
			}
		}
	}
	start, _ := ratebook.ParseMonth(s.Text(Start))
	if s.SetCensus(&cohort{60}, start); rapid.Bool().Draw(t, "typed grid") {
		s.SetGrid((&cohort{60}).Grid(start))
	}
	return s
}

func reopened(t *rapid.T, data []byte) Sheet {
	file, err := Parse("q.toml", data)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, data)
	}
	return file.Sheet
}

func TestAnOptionAdoptedOrTypedGivesItsColumnsFigures(t *testing.T) {
	book := embedded(t)
	flag.Set("rapid.seed", "1")
	rapid.Check(t, func(t *rapid.T) {
		s := drawQuote(t)
		same := func(what string, got, want Sheet) {
			if got, want := figures(book, got), figures(book, want); got != want {
				t.Fatalf("%s gives\n%s, want\n%s", what, got, want)
			}
		}
		if rapid.Bool().Draw(t, "reopen") {
			saved := s
			s = reopened(t, s.EncodePriced(book, s.Price(book, today)))
			same("the reopened option", s.Option(0), saved.Option(0))
		}
		adopted, typed := s, s
		adopted.Adopt(0)
		for _, f := range rapid.Permutation(Fields()).Draw(t, "order") {
			if text := s.OptionText(0, f); text != "" {
				typed.Change(book, f, "")
				typed.Change(book, f, applyOption(f, s.Text(f), text))
			}
		}
		same("adopting", adopted, s.Option(0))
		same("typing", typed, s.Option(0))
		same("the old terms' column", adopted.Option(0), s)
		if s.HasOption(1) {
			same("the other column", adopted.Option(1), s.Option(1))
		}
		same("the draft", reopened(t, adopted.Encode()), adopted)
		same("the saved file", reopened(t, adopted.EncodePriced(book, adopted.Price(book, today))), adopted)
		adopted.Adopt(0)
		same("adopting twice", adopted, s)
		for _, f := range []Field{Commission, Factors, Claimants} { // a default or a row's place may differ
			adopted.text[f] = s.text[f]
		}
		if adopted.WithoutOptions() != s.WithoutOptions() {
			t.Fatalf("adopting twice gives\n%s\nfrom\n%s", adopted.Encode(), s.Encode())
		}
	})
}

func withOwnClaims() Sheet {
	s := finished()
	s.Set(Deductible, "100k")
	s.Set(Start, "2027-07")
	s.SetKey("aggregate.expected_claims", "400000")
	return s
}

// The book's own expected claims at both terms give the ratio, by another route.
func TestOwnClaimsMoveAsTheBooksDo(t *testing.T) {
	book, s := embedded(t), withOwnClaims()
	books := func(s Sheet) float64 {
		s.Set(ExpectedClaims, "")
		q := s.Price(book, today)
		cover, err := engine.PriceAggregate(book, q.Terms, q.Aggregate)
		if err != nil {
			t.Fatal(err)
		}
		return cover.ExpectedClaims.InexactFloat64()
	}
	typed := s
	typed.Change(book, Deductible, "125k")
	for _, moved := range []Sheet{typed, s.Renewal(s.Price(book, today))} {
		q, want := moved.Price(book, today), 400000*books(moved)/books(s)
		if got := q.Aggregate.ExpectedClaims.InexactFloat64(); got < want-0.05 || got > want+0.05 || want < 405000 ||
			q.OwnClaimsGiven.IntPart() != 400000 {
			t.Errorf("got %v from %v, want %v", got, q.OwnClaimsGiven, want)
		}
	}
	typed.Change(book, ExpectedClaims, "400000")
	if q := typed.Price(book, today); q.Aggregate.ExpectedClaims.IntPart() != 400000 || !q.OwnClaimsGiven.IsZero() {
		t.Errorf("typed again, they are %v", q.Aggregate.ExpectedClaims)
	}
}

func TestOwnClaimsGivenForTermsThatCannotBePriced(t *testing.T) {
	book, s := embedded(t), withOwnClaims()
	s.Set(Area, "nowhere")
	s.Change(book, Area, "C")
	if q := s.Price(book, today); len(q.Problems) > 0 || q.Aggregate.ExpectedClaims.IntPart() != 400000 {
		t.Errorf("given early, they are %v with %v", q.Aggregate.ExpectedClaims, q.Problems)
	}
	s.ownClaimsFor[Area] = "Z" // as after a change of book
	if problem, _ := s.Price(book, today).Problem(ExpectedClaims); !strings.Contains(problem.Message,
		"enter the expected claims again") {
		t.Errorf("got %q", problem.Message)
	}
}

func TestAGridKeepsTheMonthOfItsAges(t *testing.T) {
	book, s, july := embedded(t), withOwnClaims(), ratebook.MonthOf(2027, 7)
	s.Change(book, Start, "2028-01")
	s.Change(book, Male(0), "3")
	s.Change(book, Start, "2028-02")
	if got := s.Price(book, today).AgesAsOf; got != july {
		t.Errorf("the ages are as of %v", got)
	}
	if s.ConfirmAges(); s.Price(book, today).AgesAsOf != 0 {
		t.Error("they were not confirmed")
	}
}

func TestAGridEditedInItsFileIsNotReplacedByItsOldAges(t *testing.T) {
	book, s := embedded(t), withOwnClaims()
	s.SetCensus(&cohort{60}, ratebook.MonthOf(2027, 7))
	s.SetOption(0, Start, "2028-07")
	file, err := Parse("q.toml", []byte(strings.Replace(string(s.Encode()), "female = [0,", "female = [5,", 1)))
	if err != nil {
		t.Fatal(err)
	}
	if option := file.Sheet.Option(0); option.Price(book, today).Terms.Lives() != 65 {
		t.Errorf("the option has %v", option.Price(book, today).Terms)
	}
}
