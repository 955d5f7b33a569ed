package worksheet

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

// experienced has 60 employees, 30 of them with dependents, and a year of claims.
func experienced() Sheet {
	var s Sheet
	s.Set(Area, "F")
	s.Set(Deductible, "100k")
	s.Set(Start, "2027-07")
	s.Set(Male(3), "60")
	s.Set(DependentUnits, "30")
	s.Set(OutOfPocket, "4000")
	s.Set(Experience, "2025-07\t12\t720\t900k\t50k\tnone")
	return s
}

// differences gives each period's plan where it differs from the quote's.
func differences(t *testing.T, s Sheet) string {
	t.Helper()
	q := s.Price(embedded(t), today)
	if q.Problems != nil {
		t.Fatal(q.Problems)
	}
	var periods []string
	for i := range q.Terms.Contract.Experience {
		var plan []string
		for _, d := range q.PlanDifferences(i) {
			plan = append(plan, d.Then+" to "+d.Now)
		}
		periods = append(periods, strings.Join(plan, ", "))
	}
	return strings.Join(periods, " | ")
}

func TestEveryWayOfChangingThePlanLeavesThePeriodsOnTheOldOne(t *testing.T) {
	book := embedded(t)
	for _, c := range []struct {
		field      Field
		text, want string
	}{
		{OutOfPocket, "1200", "$4,000 to $1,200"},
		{DependentUnits, "45", "50% to 75%"},
		{Factors, "drugs\tleft out", "covered to left out"},
		{Factors, "industry\tschools", ""},
		{Factors, "renewal_promise\tno new laser", ""},
		{Deductible, "50k", ""},
	} {
		typed := experienced()
		typed.Change(book, c.field, c.text)
		withOption := experienced()
		withOption.SetOption(0, c.field, c.text)
		adopted := withOption
		adopted.Adopt(0)
		saved, err := Parse("q.toml", adopted.EncodePriced(book, adopted.Price(book, today)))
		if err != nil {
			t.Fatal(err)
		}
		ways := map[string]Sheet{"typed": typed, "option": withOption.Option(0), "adopted": adopted, "saved": saved.Sheet}
		for way, s := range ways {
			t.Run(c.text+" "+way, func(t *testing.T) {
				if got := differences(t, s); got != c.want {
					t.Errorf("got %q, want %q", got, c.want)
				}
			})
		}
		t.Run(c.text+" adopted, and the old terms' column", func(t *testing.T) {
			if got := differences(t, saved.Sheet.Option(0)); got != "" {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestThePeriodsKeepTheFirstOfSeveralPlans(t *testing.T) {
	s := experienced()
	for _, text := range []string{"", "x", "12", "1200"} {
		s.Change(embedded(t), OutOfPocket, text)
	}
	if got, want := differences(t, s), "$4,000 to $1,200"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	s.Change(embedded(t), OutOfPocket, "4000")
	if s != experienced() {
		t.Errorf("going back leaves:\n%s", s.Encode())
	}
}

func TestACorrectionReachesThePeriods(t *testing.T) {
	s := experienced()
	s.Change(embedded(t), OutOfPocket, "1200")
	s.Change(embedded(t), DependentUnits, "45")
	s.CorrectPlans(s.Price(embedded(t), today).PlanChanges()[0].Key)
	if got, want := differences(t, s), "50% to 75%"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func yearFrom(year int) []engine.Period {
	from := ratebook.MonthOf(year, 7)
	return []engine.Period{{From: from, Months: 12, EmployeeMonths: 720, Paid: decimal.NewFromInt(800_000)}}
}

func TestAnImportedPeriodTakesTheRightPlan(t *testing.T) {
	book := embedded(t)
	s := experienced()
	s.Change(book, OutOfPocket, "2000")
	s.AddPeriods(yearFrom(2025))
	if got, want := differences(t, s), "$4,000 to $2,000"; got != want {
		t.Errorf("a replaced period has %q, want %q", got, want)
	}

	next := s.Renewal(s.Price(book, today))
	next.Change(book, OutOfPocket, "1200")
	next.Set(Male(3), "100") // as a new census does
	file, err := Parse("q.toml", next.Encode())
	if err != nil {
		t.Fatal(err)
	}
	file.Sheet.AddPeriods(yearFrom(2027))
	want := "$4,000 to $1,200, 50% to 30% | $2,000 to $1,200, 50% to 30%"
	if got := differences(t, file.Sheet); got != want {
		t.Errorf("on a renewal they have %q, want %q", got, want)
	}
}

func TestRenewingAPartialYearAsksForExpectedClaimsAgain(t *testing.T) {
	book := embedded(t)
	for partial, want := range map[string]string{"no": "[]", "yes": "[claimant.1.expected: this value is missing"} {
		s := experienced()
		s.Set(PartialYear, partial)
		s.Set(Claimants, "C1\t90k\t150k")
		next := s.Renewal(s.Price(book, today))
		if got := fmt.Sprint(next.Price(book, today).Problems); !strings.HasPrefix(got, want) {
			t.Errorf("with a partial year of %s, got %s", partial, got)
		}
	}
}

func TestABadPlanNamesItsKey(t *testing.T) {
	for plan, want := range map[string]string{
		"4000":                        "enter each key with its value",
		"drug: covered":               "drug: this key is not part of a health plan; did you mean drugs",
		"drugs: covered; Drugs: none": "Drugs is given twice",
		"with_dependents: 49":         "with_dependents: 49 is out of range; enter 0 to 1",
		"managed_care: perhaps":       "managed_care: ",
	} {
		s := experienced()
		s.Set(Experience, RowsOf(s.Text(Experience)).With(0, planColumn, plan).String())
		if got := fmt.Sprint(s.Price(embedded(t), today).Problems); !strings.HasPrefix(got, "[experience.1.plan: "+want) {
			t.Errorf("got %s, want %s", got, want)
		}
		if file, err := Parse("q.toml", s.Encode()); err != nil || file.Sheet != s {
			t.Errorf("%q does not reopen as typed (%v) from:\n%s", plan, err, s.Encode())
		}
	}
}

func TestAFileOfFormat3OpensWhole(t *testing.T) {
	s := sheetOf(t, "testdata/format-3.toml")
	q := s.Price(embedded(t), today)
	if got, want := differences(t, s), "$4,000 to $1,200, covered to left out"; got != want {
		t.Errorf("the plan is %q, want %q", got, want)
	}
	if got := q.Terms.Contract.Claimants[0].Variation.Decimal.String(); got != "0.6" {
		t.Errorf("the variation is %s, want 0.6", got)
	}
	if saved := s.EncodePriced(embedded(t), q); !bytes.HasPrefix(saved, []byte("format = 3")) {
		t.Errorf("it is saved as:\n%s", saved)
	}
}

func TestColumnsAreWhereTheCodeLooksForThem(t *testing.T) {
	for key, c := range map[string]Column{
		"from": periodList.columns[fromColumn], "months": periodList.columns[monthsColumn],
		"plan": periodList.columns[planColumn], "expected": claimantList.columns[expectedColumn],
		"variation": claimantList.columns[variationColumn],
	} {
		if c.Key != key {
			t.Errorf("%s is in the place of %s", c.Key, key)
		}
	}
}
