package claimreport

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
)

// threeMonths gives May to July 2026 with some columns after the month. They should come to usual.
func threeMonths(header, may, june, july string) File {
	return text(fmt.Sprintf("Month,%s|May-26,%s|Jun-26,%s|Jul-26,%s", header, may, june, july))
}

const usual = "2026-05 2 201 170000;2026-07 1 102 70000;"

func plain() File { return threeMonths("Employees,Paid", "100,90000", "101,80000", "102,70000") }

func TestEveryDollarIsInOneSum(t *testing.T) {
	report := threeMonths("Employees,Medical,Rx,Total Paid,Dental,Admin Fees",
		"100,80000,10000,90000,700,3000", "101,70000,10000,80000,800,3000", "102,60000,10000,70000,900,3000")
	report.Data = append(report.Data, "\nTotal,303,210000,30000,240000,2400,9000"...)
	e, err := Read(report, nil, july2027)
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, sum := range e.Monthly {
		got[string(sum.Role)+" "+sum.Why] = sum.Amount.String()
	}
	// The totals are the column of 240,000 and the row of 491,400.
	want := "map[claims :240000 left-out another benefit, such as dental:2400 left-out fees or premiums:9000 total :731400]"
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestDollarsThatAreNotUnderstoodStopTheImportUntilTheyHaveARole(t *testing.T) {
	withRow := plain()
	withRow.Data = append(withRow.Data, "\nRun-out,,5000"...)
	for name, c := range map[string]struct {
		report       File
		asks, column string
		role         Role
	}{
		"an unknown column": {threeMonths("Employees,Medical,Sundry", "100,89000,1000", "101,79000,1000", "102,68000,2000"),
			"D (Sundry)", "D", Counted},
		"a total that does not add up": {threeMonths("Employees,Medical,Rx,Total Paid", "100,80000,10000,93000", "101,70000,10000,81000", "102,60000,10000,70000"),
			"E (Total Paid)", "Total Paid", LeftOut},
		"claims that may hold the drugs": {threeMonths("Employees,Claims,Rx", "100,90000,9000", "101,80000,9500", "102,70000,9100"),
			"C (Claims)", "Rx", LeftOut},
		"two counts of employees": {threeMonths("Employees,Contracts,Paid", "100,104,90000", "101,104,80000", "102,107,70000"),
			"B (Employees)", "C", LeftOut},
		"a row with no month": {withRow, "line 5 (Run-out)", "line 5", LeftOut},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Read(c.report, nil, july2027)
			checkMentions(t, fmt.Sprint(err), "whether to count "+c.asks)
			options := july2027
			options.Monthly.Roles = []Answer{{Column: c.column, Role: c.role}}
			e, err := Read(c.report, nil, options)
			if err != nil {
				t.Fatal(err)
			}
			checkMentions(t, summary(e), usual)
		})
	}
}

func TestTheUserCanStateWhatAReportDoesNot(t *testing.T) {
	for name, c := range map[string]struct {
		report  string
		answers Answers
	}{
		"units":           {"Month,Employees,Paid|May-26,100,90|Jun-26,101,80|Jul-26,102,70", Answers{Units: "thousands"}},
		"year":            {"Month,Employees,Paid|May,100,90000|June,101,80000|July,102,70000", Answers{Period: "2026"}},
		"numbered months": {"Month,Employees,Paid|1,100,90000|2,101,80000|3,102,70000", Answers{Period: "2026-05"}},
		"a running total": {"Month,Employees,Paid|May-26,100,90000|Jun-26,101,170000|Jul-26,102,240000",
			Answers{Roles: []Answer{{Column: "C", Role: "claims-to-date"}}}},
		"a total in place of its parts": {"Month,Employees,Medical,Dental,Total|May-26,100,80000,10000,90000|" +
			"Jun-26,101,70000,10000,80000|Jul-26,102,61000,9000,70000", Answers{Roles: []Answer{{Column: "E", Role: Counted}}}},
	} {
		t.Run(name, func(t *testing.T) {
			options := july2027
			options.Monthly = c.answers
			e, err := Read(text(c.report), nil, options)
			if err != nil {
				t.Fatal(err)
			}
			checkMentions(t, summary(e), usual)
		})
	}
}

func TestAnAnswerThatNamesNoColumnIsRefused(t *testing.T) {
	options := july2027
	options.Monthly.Roles = []Answer{{Column: "Z", Role: Counted}}
	_, err := Read(plain(), nil, options)
	checkMentions(t, fmt.Sprint(err), `which column "Z" is`)
}

func TestAListsPeriodCanBeStated(t *testing.T) {
	options := july2027
	options.Large.Period = "2026-27"
	e, err := Read(plain(), new(text("Claimant,Paid|A1,51000")), options)
	if err != nil {
		t.Fatal(err)
	}
	checkMentions(t, fmt.Sprint(e.Periods[1].Large), "A1 51000")
}

func TestWhatAnUnderwriterWouldDoubt(t *testing.T) {
	const list = "Plan year 2025-26|Claimant,Sex,Paid|"
	for want, c := range map[string]struct {
		monthly File
		list    string
		above   int64
	}{
		"$0.79 per employee":                     {monthly: threeMonths("Employees,Paid", "100,90", "101,80", "102,70")},
		"$7,920.79 per employee":                 {monthly: threeMonths("Employees,Paid", "100,900000", "101,800000", "102,700000")},
		"August 2026 has far lower":              {monthly: File{"r.csv", append(plain().Data, "\nAug-26,100,9000"...)}},
		"has no figure for May 2026":             {monthly: threeMonths("Single,Family,Paid", ",40,90000", "61,40,80000", "62,40,70000")},
		"not the sum of any consecutive":         {monthly: File{"r.csv", append(plain().Data, "\nTotal,,250000"...)}},
		"3 claimants have claims below half":     {plain(), list + "A1,F,51000|A2,F,9000|A3,M,8000|A4,M,7000", 50000},
		"2 claimants have exactly $50,000":       {plain(), list + "A1,F,50000|A2,F,50000|A3,M,41000", 40000},
		"they show a different age, sex or plan": {plain(), list + "A1,F,51000|A1,M,52000", 50000},
		"$61,000":                                {plain(), list + "A1,F,61000", 0},
	} {
		t.Run(want, func(t *testing.T) {
			options := july2027
			options.Deductible = 60_000
			options.LargeAbove = decimal.NewFromInt(c.above)
			var large *File
			if c.list != "" {
				large = new(text(c.list))
			}
			e, err := Read(c.monthly, large, options)
			if err != nil {
				t.Fatal(err)
			}
			if len(e.Warnings) != 1 {
				t.Fatalf("the warnings are %q", e.Warnings)
			}
			checkMentions(t, e.Warnings[0], want)
		})
	}
}

func TestAPDFIsToldHowToGetItsTableOut(t *testing.T) {
	_, err := Read(text("%PDF-1.7"), nil, july2027)
	checkMentions(t, strings.ToLower(fmt.Sprint(err)), "copy its table")
}
