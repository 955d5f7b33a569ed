package proposal

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

var today = time.Date(2026, time.December, 20, 9, 0, 0, 0, time.UTC)

func builtIn(t *testing.T) *ratebook.Book {
	t.Helper()
	book, err := ratebook.Embedded()
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// plainQuote has 240 employees, 118 of them with dependents, and draws no notice.
const plainQuote = `client=Acme; area=F; actively_at_work=waived; deductible=100k; start=2027-07;
	dependent_units=118; premium_expenses=25%;
	male=26 18 17 16 15 14 13 9 3 1; female=22 15 14 14 12 12 10 7 2 0`

const twentyEmployees = "male=2 2 2 2 2 0 0 0 0 0; female=2 2 2 2 2 0 0 0 0 0; dependent_units=8"

// sheetWith changes plainQuote by settings like "deductible=50k; 1.tiers=4". A number
// before a key is an option's. In a list, | parts the cells and / the rows.
func sheetWith(t *testing.T, settings string) worksheet.Sheet {
	t.Helper()
	var sheet worksheet.Sheet
	for setting := range strings.SplitSeq(plainQuote+";"+settings, ";") {
		key, value, found := strings.Cut(strings.TrimSpace(setting), "=")
		if !found {
			continue
		}
		value = strings.NewReplacer("|", "\t", " / ", "\n").Replace(value)
		var option int
		_, _ = fmt.Sscanf(key, "%d.%s", &option, &key) // most keys have no number
		f, err := worksheet.FieldByKey(key)
		columns, _ := f.Columns()
		switch {
		case option > 0:
			sheet.SetOption(option-1, f, value)
		case columns != nil:
			sheet.Set(f, value)
		default:
			err = sheet.SetKey(key, value)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return sheet
}

func proposeOn(t *testing.T, book *ratebook.Book, settings string) *Proposal {
	t.Helper()
	sheet := sheetWith(t, settings)
	p := New(&sheet, book, today)
	if problems := p.Problems(); problems != nil {
		t.Fatal(problems)
	}
	p, err := p.WithAggregate()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func propose(t *testing.T, settings string) *Proposal {
	t.Helper()
	return proposeOn(t, builtIn(t), settings)
}

func checkMoney(t *testing.T, what string, got decimal.Decimal, want string) {
	t.Helper()
	if !got.Equal(decimal.RequireFromString(want)) {
		t.Errorf("%s is %s, want %s", what, got, want)
	}
}

func TestAnOptionKeepsItsNumberAndNamesItsProblems(t *testing.T) {
	sheet := sheetWith(t, "3.deductible=lots")
	p := New(&sheet, builtIn(t), today)
	if got := p.Options()[0].Name(); got != "Option 3" {
		t.Errorf("the option is %q", got)
	}
	if got := p.Problems()[0].Key; got != "option 3, deductible" {
		t.Errorf("the problem is with %q", got)
	}
}

func TestValidUntil(t *testing.T) {
	days := builtIn(t).Proposal().ValidDays
	for settings, want := range map[string]time.Time{
		"prepared_on=2027-01-01": time.Date(2027, time.January, 1+days, 0, 0, 0, 0, time.UTC),
		"valid_until=2027-03-05": time.Date(2027, time.March, 5, 0, 0, 0, 0, time.UTC),
	} {
		t.Run(settings, func(t *testing.T) {
			if got := propose(t, settings).ValidUntil(); !got.Equal(want) {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestLargeClaimantsAreMatchedAcrossPeriods(t *testing.T) {
	sheet := sheetWith(t, "")
	sheet.Set(worksheet.Experience,
		"2024-07\t12\t2880\t3m\t20k\tA: 90k; b: 22k\n2025-07\t12\t2880\t3m\t20k\tB: 21k")
	claimants := LargeClaimants(sheet.Price(builtIn(t), today))
	var got []string
	for _, c := range claimants {
		got = append(got, fmt.Sprint(c.ID, " ", c.NearDeductible, " ", c.Latest.Equal(c.Claims[1])))
	}
	if want := "[B false true A true false]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestTheEnginesLadderMovesOwnClaimsOnTheAggregateBasis(t *testing.T) {
	book := builtIn(t)
	sheet := sheetWith(t, "aggregate.included=yes; payment_period=12/12; "+
		"aggregate.payment_period=24/12; aggregate.expected_claims=2000000")
	want, err := Ladder(sheet, book)
	if err != nil {
		t.Fatal(err)
	}
	q := sheet.Price(book, today)
	//lint:ignore SA1019 programs written against an earlier release still call it
	got, err := engine.NewLadder(book, q.Terms, &q.Aggregate)
	if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}
