package engine_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

type figures = map[engine.Line]json.RawMessage

type blend struct{ Actual, Expected, Ratio, Credibility, Factor decimal.Decimal }

// answers are a quote's figures, from a separate calculation.
type answers struct {
	Employee, Dependent figures
	Known               decimal.Decimal `json:"known_claims"`
	Credit              float64         `json:"aggregating_credit"`
	Premium             decimal.Decimal `json:"contract_premium"`
	Tiers               []struct {
		Tier  string
		Lives int
		Rate  decimal.Decimal
	}
	Aggregate  map[string]float64
	Experience *struct{ Specific, Aggregate *blend }
}

func near(t *testing.T, what string, got decimal.Decimal, want, share float64) {
	t.Helper()
	if math.Abs(got.InexactFloat64()-want) > share*want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestContractsAndExperience(t *testing.T) {
	checkCases(t, "testdata/quotes", "../ratebook/testdata/full")
}

// These have uncertain claimants, changes of plan and claims that are not covered.
func TestPricing(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../ratebook/testdata/full")); err != nil {
		t.Fatal(err)
	}
	settings, err := os.ReadFile("../ratebook/testdata/format-3.toml")
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, "book.toml"), settings, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	checkCases(t, "testdata/pricing", dir)
}

func checkCases(t *testing.T, folder, bookDir string) {
	book, err := ratebook.Load(bookDir)
	paths, _ := filepath.Glob(folder + "/*.toml")
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			var want answers
			data, _ := os.ReadFile(strings.TrimSuffix(path, "toml") + "json")
			if err := json.Unmarshal(data, &want); err != nil {
				t.Fatal(err)
			}
			data, _ = os.ReadFile(path)
			file, err := worksheet.Parse(path, data)
			if err != nil {
				t.Fatal(err)
			}
			q := file.Sheet.Price(book, time.Time{})
			if checkSpecific(t, book, q, want); q.WithAggregate {
				checkAggregate(t, book, q, want)
			}
		})
	}
}

func checkSpecific(t *testing.T, book *ratebook.Book, q *worksheet.Quote, want answers) {
	steps, err := engine.Trace(book, q.Terms)
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range steps {
		column := want.Employee
		if step.Dependent {
			column = want.Dependent
		}
		if value, ok := column[step.Line]; ok && !step.Value.Equal(decimal.RequireFromString(string(value))) {
			t.Errorf("%s: %s = %v, want %s", step.Line, step.Working, step.Value, value)
		}
	}
	r := q.Rates
	if fmt.Sprint(r.Tiers) != fmt.Sprint(want.Tiers) || !r.ContractPremium.Equal(want.Premium) ||
		!r.KnownClaims.Equal(want.Known) {
		t.Errorf("got %v, %v and %v; want %+v", r.Tiers, r.ContractPremium, r.KnownClaims, want)
	}
	if near(t, "credit", r.AggregatingCredit, want.Credit, 1e-5); want.Experience != nil {
		checkBlend(t, r.Experience, want.Experience.Specific)
	}
}

func checkBlend(t *testing.T, got *engine.Experience, want *blend) {
	if fmt.Sprint(blend{got.Actual, got.Expected, got.Ratio, got.Credibility, got.Factor}) != fmt.Sprint(*want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func checkAggregate(t *testing.T, book *ratebook.Book, q *worksheet.Quote, want answers) {
	a, err := engine.PriceAggregate(book, q.Terms, q.Aggregate)
	if err != nil {
		t.Fatal(err)
	}
	for key, got := range map[string]decimal.Decimal{"expected_claims": a.ExpectedClaims,
		"employee_factor": a.EmployeeFactor, "dependent_factor": a.DependentFactor,
		"net_premium": a.Cost.NetPremium, "gross_rate": a.Cost.GrossRate, "worst_case": a.WorstCase} {
		near(t, key, got, want.Aggregate[key], 2e-4)
	}
	if uncovered, given := want.Aggregate["uncovered_claims"]; given {
		near(t, "uncovered claims", a.UncoveredClaims, uncovered, 1e-5)
		if chance := want.Aggregate["exhaustion_probability"]; math.Abs(a.Exhaustion()-chance) > 2e-6 {
			t.Errorf("the chance of exhaustion is %g, want %g", a.Exhaustion(), chance)
		}
	}
	if want.Experience != nil {
		checkBlend(t, a.Experience, want.Experience.Aggregate)
	}
}
