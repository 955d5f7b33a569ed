package engine

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

var d = decimal.RequireFromString

// bookWith is the test book with some files replaced, as name and text in turn.
func bookWith(t *testing.T, files ...string) *ratebook.Book {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../ratebook/testdata/book")); err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	book, err := ratebook.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func plainTerms() Terms {
	return Terms{Area: "A", Provision: ratebook.InEffect, Deductible: 50000, Period: ratebook.Incurred12Paid12,
		OutOfPocket: d("1200"), MaxBenefit: 1000000, Male: [10]int{4: 10}, Start: ratebook.MonthOf(2027, time.January)}
}

func TestGrossPremiumsOfThePaper(t *testing.T) {
	book := bookWith(t, "base_rates.csv", "area,actively_at_work,deductible,payment_period,employee,dependent\nA,1,50000,1,300,300\n")
	for _, c := range [][3]string{{"70", "0.4", "616.67"}, {"70", "0.1", "411.11"}, {"10", "0.05", "326.32"}} {
		terms := plainTerms()
		terms.FixedExpenses, terms.PremiumExpenses = d(c[0]), d(c[1])
		if rates, err := Price(book, terms); err != nil || rates.Dependent.FinalRate.String() != c[2] {
			t.Errorf("%v: got %v, %v", c, rates.Dependent.FinalRate, err)
		}
	}
}

func TestTrendRoundsTiesExactly(t *testing.T) {
	for _, c := range []struct {
		growth string
		months int
		want   string
	}{
		{"1.15", 24, "1.323"}, {"1.05", 24, "1.103"}, {"1.0845", 12, "1.085"}, {"1.21550625", 6, "1.103"},
		{"1.2155062499", 6, "1.102"}, {"1.28", -12, "0.781"}, {"2", -48, "0.063"}, {"1.085", 0, "1"},
	} {
		if got := compound(d(c.growth), c.months); got.String() != c.want {
			t.Errorf("%s over %d months: got %v, want %s", c.growth, c.months, got, c.want)
		}
	}
}

func TestBookInDollars(t *testing.T) {
	book := bookWith(t,
		"book.toml", "format = 1\nname = 'D'\nillustrative = false\nbase_month = '2027-01'\nadjustments = 'dollars'",
		"out_of_pocket.csv", "out_of_pocket_max,employee,dependent\n1000,0,0\n4000,($10.01),-0.03\n",
		"max_benefit.csv", "max_benefit,employee,dependent\n250000,-150.57,-1\n1000000,2.345,0\n")
	terms := plainTerms()
	terms.OutOfPocket = d("2500")
	rates, err := Price(book, terms)
	// Both halves of a cent go away from zero: 155.58 - 5.01 + 2.35, and 217.71 - 0.02.
	if got := fmt.Sprint(rates.Employee.AdjustedRate1, rates.Dependent.AdjustedRate1, err); got != "152.92 217.69 <nil>" {
		t.Errorf("got %s", got)
	}
	terms.MaxBenefit = 250000
	if _, err := Price(book, terms); !strings.Contains(fmt.Sprint(err), "adjusted rate #1 down to 0.00") {
		t.Errorf("a rate of zero gave %v", err)
	}
}

func TestRefusals(t *testing.T) {
	book := bookWith(t)
	for want, spoil := range map[string]func(*Terms){
		`area: the rate book has no area "Z"; use A, B or C`:                       func(t *Terms) { t.Area = "Z" },
		"deductible: $60,000 is not in the rate book; the nearest is $50,000 or $": func(t *Terms) { t.Deductible = 60000 },
		"payment_period: the paid-12 contract basis is available only if":          func(t *Terms) { t.Period = ratebook.PaidIn12 },
		"out_of_pocket_max: $10,000.01 is outside":                                 func(t *Terms) { t.OutOfPocket = d("10000.01") },
		"partial_first_year: a contract that starts in January":                    func(t *Terms) { t.PartialYear = true },
		"is empty":            func(t *Terms) { t.Male[4] = 0 },
		"a count is negative": func(t *Terms) { t.Female[0] = -1 },
		"dependent_units: the age/sex grid has only 10": func(t *Terms) { t.DependentUnits = 11 },
		"start: February 2037 is more than ten years":   func(t *Terms) { t.Start += 121 },
		"premium_expenses: 100% is out of range":        func(t *Terms) { t.PremiumExpenses = d("1") },
		"fixed_expenses: expenses cannot be negative":   func(t *Terms) { t.FixedExpenses = d("-1") },
		"actively_at_work":                              func(t *Terms) { *t = Terms{} },
	} {
		terms := plainTerms()
		spoil(&terms)
		if _, err := Price(book, terms); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTraceShowsRowsAndArithmetic(t *testing.T) {
	terms := plainTerms()
	terms.OutOfPocket = d("8000")
	steps, err := Trace(bookWith(t), terms)
	if err != nil {
		t.Fatal(err)
	}
	s := steps[1]
	got := fmt.Sprint(s.Line, " ", filepath.Base(s.Rows[0].File), " ", s.Rows[0].Line, s.Rows[1].Line, " ", s.Working, " = ", s.Value)
	if want := "out_of_pocket_adjustment out_of_pocket.csv 12 13 155.58 x (-0.054 - 0.042 x 2000 / 4000) = -11.67"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestGoalSeek(t *testing.T) {
	book, terms := bookWith(t), plainTerms() // 10 x 161.65 a month
	ladder, err := NewLadder(book, terms, nil)
	if err != nil {
		t.Fatal(err)
	}
	for budget, want := range map[string]string{"1616.50": "50000 <nil>", "1616.49": "250000 <nil>", "99999": "5000 <nil>", "700": "0 no deductible meets a budget of $700 a month; the lowest premium is $720 a month, with a deductible of $250,000"} {
		if got, err := ladder.Lowest(d(budget)); fmt.Sprint(got.Deductible, err) != want {
			t.Errorf("budget %s: got %v, %v", budget, got, err)
		}
	}
	// 161.65 / (1 - 0.1917) = 199.99, and at 0.1918 it is 200.01.
	if got, err := ExpensesToMeet(book, terms, d("200")); got.String() != "0.1917" {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := ExpensesToMeet(book, terms, d("161.64")); err == nil {
		t.Error("a rate below cost was met")
	}
}
