package worksheet

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

func sheetOf(t *testing.T, path string) Sheet {
	t.Helper()
	data, _ := os.ReadFile(path)
	file, err := Parse(path, data)
	if err != nil {
		t.Fatal(err)
	}
	return file.Sheet
}

const renewalFile = "testdata/format-2.toml"

func TestOnlyANewTermRaisesTheFormat(t *testing.T) {
	book := embedded(t)
	for setting, want := range map[string]string{
		"tiers=2": "1", "commission=0%": "2", "underwriting=1": "1", "area=Ohio": "1",
		"payment_period=12/unlimited": "1",
		"tiers=1":                     "2", "deductible=85k": "2", "payment_period=15/12": "2", "area=43215": "2",
		"area=A: 1, B: 2":        "2",
		"broker=B":               "2",
		"factors.network=narrow": "2", "aggregate.commission=5%": "2", "aggregate.minimum=90%": "2",
		"current.attachment_point=5": "2",
		"payment_period=24/15":       "3", "max_benefit=1825000": "3", "factors.accommodation=yes": "3",
		"aggregate.payment_period=24/12": "3", "offer=firm": "3",
	} {
		s := finished()
		s.Set(Provision, "waived")
		key, text, _ := strings.Cut(setting, "=")
		err := s.SetKey(key, text)
		q := s.Price(book, today)
		saved := s.EncodePriced(book, q)
		again, parseErr := Parse("q.toml", saved)
		if err != nil || parseErr != nil || q.Problems != nil || !bytes.HasPrefix(saved, []byte("format = "+want)) ||
			again.Sheet.Price(book, today).Proposal.State != q.Proposal.State {
			t.Errorf("%s: %v, %v, %v in:\n%s", setting, err, parseErr, q.Problems, saved)
		}
	}
}

func TestAFileOfFormat2OpensWhole(t *testing.T) {
	s := sheetOf(t, renewalFile)
	q := s.Price(embedded(t), today)
	c, p := q.Terms.Contract, q.Proposal
	got := fmt.Sprint(q.Problems, c.Tiers, c.Enrollment, c.Factors, c.Claimants, len(c.Experience),
		c.Experience[2].Large, p.Broker, p.State, p.Current.Tiers(q.Terms)[1], s.HasOption(1))
	if want := "[] 4 [31 22 65] [{renewal_promise no new laser}] [{M12 240000 200000 {0 false}}] 3 [{M12 104300} {M31 91000} {M32 57600}]Sample BenefitsOH{spouse 31 331.75} true"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestAProblemStandsByItsCell(t *testing.T) {
	for want, change := range map[string]func(*Sheet){
		"claimant.2.expected: this value is missing": func(s *Sheet) { s.Set(Claimants, "A\t1\nB") },
		`claimant.1.laser: "x"`:                      func(s *Sheet) { s.Set(Claimants, "A\t1\tx") },
		"claimant.1.id: the label is too long":       func(s *Sheet) { s.Set(Claimants, strings.Repeat("x", 25)+"\t1") },
		"claimant: the list has 51":                  func(s *Sheet) { s.Set(Claimants, strings.Repeat("A\t1\n", 51)) },
		"underwriting_reason: an underwriter":        func(s *Sheet) { s.Set(Underwriting, "95%") },
		"underwriting: the factor must be above 0":   func(s *Sheet) { s.Set(Underwriting, "0") },
		"tiers: \"5\" is not a choice":               func(s *Sheet) { s.Set(Tiers, "5") },
		"area: the rate book has no ZIP code 00100":  func(s *Sheet) { s.Set(Area, "00100") },
		`area: the rate book has no area "Narnia"`:   func(s *Sheet) { s.Set(Area, "OH: 1, Narnia: 2") },
		"state: \"Narnia\" is not a state":           func(s *Sheet) { s.Set(State, "Narnia") },
		"aggregate.minimum: 49% is out":              func(s *Sheet) { s.Set(AggregateMinimum, "49%") },
		"current.family_rate: four tiers need":       func(s *Sheet) { s.Set(CurrentFamilyRate, "") },
		"current.employee_rate: enter an amount":     func(s *Sheet) { s.Set(CurrentEmployeeRate, "0") },
		"current.spouse_rate: four current":          func(s *Sheet) { clear(s.text[Tiers : Families+1]) },
		"experience.1.reason: a reason is required": func(s *Sheet) {
			s.Set(Experience,
				RowsOf(s.Text(Experience)).With(0, 7, "0.9").String())
		},
		"experience.2.reason: a reason is required": func(s *Sheet) {
			s.Set(Experience,
				RowsOf(s.Text(Experience)).With(1, 8, "0").String())
		},
		"experience.1.large: enter each": func(s *Sheet) {
			s.Set(Experience,
				RowsOf(s.Text(Experience)).With(0, 5, "A: 1, B: 2").String())
		},
		"experience.1.large: for A,": func(s *Sheet) {
			s.Set(Experience,
				RowsOf(s.Text(Experience)).With(0, 5, "A: x").String())
		},
	} {
		s := sheetOf(t, renewalFile)
		change(&s)
		if got := s.Price(embedded(t), today).Problems; len(got) == 0 || !strings.HasPrefix(got[0].Error(), want) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestAnErrorInAListNamesItsLine(t *testing.T) {
	data, _ := os.ReadFile(renewalFile)
	text := strings.Replace(string(data), "months = 5", "months = 13", 1)
	file, _ := Parse("q.toml", []byte(text))
	want := fmt.Sprintf("q.toml, line %d: experience.3.months",
		1+strings.Count(strings.Split(text, "months = 13")[0], "\n"))
	if err := file.Locate(&file.Sheet, file.Sheet.Price(embedded(t),
		today).Problems); !strings.HasPrefix(fmt.Sprint(err), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestNewPeriodsTakeThePlaceOfOldOnes(t *testing.T) {
	s := sheetOf(t, renewalFile)
	period := func(year, months int) engine.Period {
		return engine.Period{From: ratebook.MonthOf(year, time.July), Months: months, EmployeeMonths: 1, Listed: true,
			LargeAbove: decimal.NewFromInt(5)}
	}
	dropped := s.AddPeriods([]engine.Period{period(2021, 12), period(2022, 12), period(2023, 12), period(2025, 3),
		period(2026, 11)})
	var got string
	for _, p := range s.Price(embedded(t), today).Terms.Contract.Experience {
		got += fmt.Sprint(p.From, "/", p.Months, "/", len(p.Large), p.Listed, " ")
	}
	if want := "2022-07/12/0 true 2023-07/12/0 true 2024-07/12/7 true 2025-07/12/7 true 2026-07/11/0 true "; dropped != 3 || got != want {
		t.Errorf("dropped %d and kept %s", dropped, got)
	}
}

func TestARenewalsChangeIsSplitByItsCauses(t *testing.T) {
	book, was := embedded(t), sheetOf(t, renewalFile)
	was.Set(Experience, "")
	q := was.Price(book, today)
	for want, change := range map[string]func(*Sheet){
		"trend":      func(s *Sheet) { *s = s.Renewal(q) },
		"census":     func(s *Sheet) { s.Set(Male(9), "40") },
		"terms":      func(s *Sheet) { s.Set(Commission, "0") },
		"experience": func(s *Sheet) { s.Set(Experience, "2025-07\t12\t2880\t3m\t50k\tnone") },
	} {
		now := was
		change(&now)
		from, to, parts := now.SplitChange(book, was, q.Rates.MonthlyPremium)
		moved := slices.DeleteFunc(slices.Clone(parts), func(p Part) bool { return p.Change.IsZero() })
		if len(parts) != 4 || len(moved) != 1 || moved[0].Cause != want || !moved[0].Change.Equal(to.Sub(from)) {
			t.Errorf("%s: from %v to %v by %v", want, from, to, parts)
		}
	}
	was = sheetOf(t, renewalFile)
	now := was.Renewal(was.Price(book, today))
	now.Set(Families, "100")
	now.Set(DependentUnits, "")
	now.Set(Deductible, "125k")
	sum, to, parts := now.SplitChange(book, was, decimal.NewFromInt(60000))
	for _, part := range parts {
		sum = sum.Add(part.Change)
	}
	if len(parts) != 5 || !sum.Equal(to) || now.Text(QuoteNumber) != "" {
		t.Errorf("%v come to %v, not %v", parts, sum, to)
	}
}

func TestTheRenewedQuoteBecomesTheCurrentContract(t *testing.T) {
	book := embedded(t)
	for _, tiers := range []string{"1", "2", "4"} {
		s := sheetOf(t, renewalFile)
		s.Set(Tiers, tiers)
		s.Set(AggregatingDeductible, "25k")
		q := s.Price(book, today)
		cover, _ := engine.PriceAggregate(book, q.Terms, q.Aggregate)
		s.SetCurrent(q, q.Rates.Tiers, cover)
		c := s.Price(book, today).Proposal.Current
		if got, want := fmt.Sprint(c.Tiers(q.Terms), c.Period, c.AggregatingDeductible, c.AggregateRate,
			c.AttachmentPoint),
			fmt.Sprint(q.Rates.Tiers, q.Terms.Period, ratebook.Amount(25000), cover.Cost.GrossRate,
				cover.AttachmentPoint); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAPeriodGivesWayOnlyToALongerOneThatHoldsIt(t *testing.T) {
	july := ratebook.MonthOf(2025, time.July)
	for _, c := range []struct {
		from   ratebook.Month
		months int
		want   string // the employee months of the period that is left
	}{{july, 12, "7"}, {july, 11, "2880"}, {july + 1, 11, "2880"}, {july + 2, 11, "7"}, {july - 1, 6, "7"}} {
		var s Sheet
		s.Set(Experience, "2025-07\t12\t2880\t3m")
		s.AddPeriods([]engine.Period{{From: c.from, Months: c.months, EmployeeMonths: 7}})
		if rows := RowsOf(s.Text(Experience)); len(rows) != 1 || rows.Cell(0, 2) != c.want {
			t.Errorf("%+v: got %v", c, rows)
		}
	}
}
