package claimreport

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"
)

var july2027 = Options{Start: ratebook.MonthOf(2027, time.July)}

func file(t testing.TB, pattern string) File {
	paths, _ := filepath.Glob(filepath.Join("testdata", pattern))
	data, err := os.ReadFile(paths[0])
	if err != nil {
		t.Fatal(err)
	}
	return File{paths[0], data}
}

func text(lines string) File { return File{"r.csv", []byte(strings.ReplaceAll(lines, "|", "\n"))} }

func TestWholeReports(t *testing.T) {
	for _, name := range []string{"plain", "across", "by-tier"} {
		type period struct {
			From           string
			Months         int
			EmployeeMonths int `json:"employee_months"`
			Paid           decimal.Decimal
			Large          map[string]decimal.Decimal
		}
		var got, want struct{ Periods []period }
		e, err := Read(file(t, name+"-monthly.*"), new(file(t, name+"-large.*")), july2027)
		err = errors.Join(err, json.Unmarshal(file(t, name+".json").Data, &want))
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range e.Periods {
			large := map[string]decimal.Decimal{}
			for _, c := range p.Large {
				large[c.ID] = c.Amount
			}
			got.Periods = append(got.Periods, period{p.From.String(), p.Months, p.EmployeeMonths, p.Paid, large})
		}
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

// Each has May to July 2026, with 100, 101 and 102 employees, and 90,000, 80,000 and 70,000 paid.
var layouts = map[string]string{
	"newest first":           "Month,Subscribers,Members,Paid Claims|Jul 2026,102,200,70000|Jun 2026,101,200,80000|May 2026,100,200,90000",
	"month last":             "Total Paid,Rx Paid,Medical Paid,Members,Employees,Month|90000,10000,80000,200,100,2026-05|80000,10000,70000,200,101,2026-06|70000,10000,60000,200,102,2026-07",
	"month ends":             "Period Ending,Contracts,Gross Paid,Net Paid|5/31/2026,100,90000,85000|6/30/2026,101,80000,80000|7/31/2026,102,70000,1000",
	"ranges":                 "Period,EEs,Claims|05/01/2026 - 05/31/2026,100,90000|06/01/2026 - 06/30/2026,101,80000|07/01/2026 - 07/31/2026,102,70000",
	"six digits":             "YearMo,Employee Count,Claim Count,Paid Amount|202605,100,412,90000|202606,101,398,80000|202607,102,377,70000",
	"year beside":            "Year,Month,Enrolled Employees,Med,Rx|2026,May,100,80000,10000|,June,101,70000,10000|,July,102,60000,10000",
	"totals":                 "Acme|Month,Employees,Total Paid|2026-05,100,90000|2026-06,101,80000|2025-26 Total,201,170000|2026-07,102,70000|Average,101,80000|Grand Total,303,240000|* unaudited",
	"months to come":         "Month,Employees,Paid|2026-05,100,90000|2026-06,101,80000|2026-07,102,70000|2026-08,,|2026-09,0,$ -",
	"running":                "Month,Single,Family,Monthly Attachment,YTD Attachment,Paid Claims,YTD Paid,Loss Ratio|May-26,60,40,99000,99000,90000,90000,91%|Jun-26,61,40,99000,198000,80000,170000,86%|Jul-26,62,40,99000,297000,70000,240000,81%",
	"running, unnamed":       "Month,Employees,Paid,Total|May-26,100,90000,90000|Jun-26,101,80000,170000|Jul-26,102,70000,240000",
	"fees in the total":      "Month,Employees,Medical,Pharmacy,Admin Fees,Stop Loss Premium,Reimbursements,Total Cost|May-26,100,80000,10000,3000,9000,-5000,97000|Jun-26,101,70000,10000,3030,9090,0,92120|Jul-26,102,60000,10000,3060,9180,0,82240",
	"net in the total":       "Month,Employees,Medical,Rx,Over Specific,Total Claims|May-26,100,80000,10000,5000,85000|Jun-26,101,70000,10000,0,80000|Jul-26,102,60000,10000,9000,61000",
	"tiers and a total":      "Month,Employee,Employee + Spouse,Employee + Child(ren),Family,Total,Members,Paid|May-26,50,20,10,20,100,190,90000|Jun-26,51,20,10,20,101,191,80000|Jul-26,52,20,10,20,102,192,70000",
	"tiers and employees":    "Month,EE,EE+1,Family,Total Employees,Paid|May-26,50,30,20,100,90000|Jun-26,51,30,20,101,80000|Jul-26,52,30,20,102,70000",
	"bare tiers":             "Month,Employee,Spouse,Child,Family,Paid|May-26,50,20,10,20,90000|Jun-26,51,20,10,20,80000|Jul-26,52,20,10,20,70000",
	"people":                 "Month,Employees,Spouses,Children,Total Members,Paid,PEPM|May-26,100,40,50,190,90000,900|Jun-26,101,40,50,191,80000,792|Jul-26,102,40,50,192,70000,686",
	"dependent units":        "Month,Employee Units,Dependent Units,Paid|May-26,100,40,90000|Jun-26,101,40,80000|Jul-26,102,40,70000",
	"two-row header":         ",Enrollment,,Paid claims,,|Month,Subscribers,Members,Medical,Rx,Total|May-26,100,190,80000,10000,90000|Jun-26,101,190,70000,10000,80000|Jul-26,102,190,60000,10000,70000",
	"medical in parts":       "Month,Employees,Inpatient,Outpatient,Total Medical,Rx|May-26,100,50000,30000,80000,10000|Jun-26,101,40000,30000,70000,10000|Jul-26,102,30000,30000,60000,10000",
	"across, in sections":    "Acme|,Jul 2026,Jun 2026,May 2026,Total|Enrollment|Single,62,61,60,183|Family,40,40,40,120|Total,102,101,100,303|Paid claims|Medical,60000,70000,80000,210000|Rx,10000,10000,10000,30000|Total,70000,80000,90000,240000|Fees|Admin,3000,3000,3000,9000",
	"across, by year":        "2025-26,May-26,Jun-26|Employees,100,101|Paid,90000,80000|2026-27,Jul-26,Aug-26|Employees,102|Paid,70000",
	"plan year in the title": "Plan year 2026|Month,Employees,Paid|May,100,90000|June,101,80000|July,102,70000",
	"by relationship":        ",Enrollment,,Paid Claims,|Month,Employee,Dependent,Employee,Dependent|May-26,100,40,60000,30000|Jun-26,101,40,50000,30000|Jul-26,102,40,45000,25000",
	"capitation":             "Month,Employees,Medical,Rx,Capitation|May-26,100,77000,10000,3000|Jun-26,101,67000,10000,3000|Jul-26,102,57000,10000,3000",
	"semicolons":             "Month;Employees;Paid|2026-05;100;90.000,00|2026-06;101;80.000,00|2026-07;102;70.000,00",
}

func TestLayoutsOfTheMonthlyReport(t *testing.T) {
	for name, lines := range layouts {
		e, err := Read(text(lines), nil, july2027)
		got := fmt.Sprint(err)
		if err == nil {
			got = ""
			for _, p := range e.Periods {
				got += fmt.Sprint(p.From, " ", p.Months, " ", p.EmployeeMonths, " ", p.Paid, ";")
			}
		}
		if got != "2026-05 2 201 170000;2026-07 1 102 70000;" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestWhatCannotBeTrustedIsRefused(t *testing.T) {
	const good = "Month,Employees,Paid|2026-05,100,90000|2026-06,101,80000|2026-07,102,70000"
	for want, files := range map[string][2]string{
		"line 4, column A: July 2026 is missing":                {strings.Replace(good, "2026-07", "2026-08", 1)},
		"June 2026 is repeated":                                 {strings.Replace(good, "2026-07", "2026-06", 1)},
		"line 3, column C: this cell is empty":                  {strings.Replace(good, "80000", "", 1)},
		`line 3, column C: "n/a"`:                               {strings.Replace(good, "80000", "n/a", 1)},
		"0 is not a valid number of employees":                  {strings.Replace(good, "101", "0", 1)},
		"which figures are the enrolled employees":              {strings.Replace(good, "Employees", "Members", 1)},
		"which figures are the paid claims":                     {strings.Replace(good, "Paid", "Billed", 1)},
		"claims through July 2027, but coverage starts in July": {strings.ReplaceAll(good, "2026", "2027")},
		"months have no year":                                   {"Month,Employees,Paid|May,100,90000"},
		"all paid claims total only $70,000":                    {good, "Claimant,Plan Year,Paid|A1,2026-27,70001"},
		"spans two plan years, because this quote's plan years begin in July": {good,
			"Claimant,Plan Year,Paid|A1,1/1/2026 - 12/31/2026,50000"},
		`"soon" is not a plan year`:                                       {good, "Claimant,Plan Year,Paid|A1,soon,50000"},
		"if there were no large claimants, enter the reporting threshold": {good, "Claimant,Plan Year,Paid|A1,2019,50000"},
	} {
		var large *File
		if files[1] != "" {
			large = new(text(files[1]))
		}
		if _, err := Read(text(files[0]), large, july2027); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	picked := july2027
	picked.Picks = []Pick{{Employees, "lives"}, {Paid, "C"}}
	if e, err := Read(text(strings.Replace(good, "Employees,Paid", "Lives,Net", 1)), nil, picked); err != nil ||
		e.Periods[0].EmployeeMonths != 201 {
		t.Errorf("with picks: %v", err)
	}
}

func TestAClaimantBelongsToTheirPlanYearOrDate(t *testing.T) {
	for when, want := range map[string]int{"2025-26": 0, "2025/2026": 0, "PY 2025": 0, "2025": 0, "25-26": 0,
		"6/30/2026": 0, "Jun 2026": 0, "7/1/2025 - 6/30/2026": 0,
		"2026-27": 1, "2026": 1, "7/1/2026": 1, "2026-07": 1, "07/01/2026-06/30/2027": 1, "Jul 2026 to Jun 2027": 1} {
		e, err := Read(text(layouts["newest first"]), new(text("Claimant ID,Policy Year,Total Paid|A1,"+when+",50000")),
			july2027)
		if err != nil || len(e.Periods[want].Large) != 1 || e.Periods[1-want].Listed ||
			e.Periods[want].LargeAbove.String() != "50000" {
			t.Errorf("%s: got %+v, %v", when, e, err)
		}
	}
}

func TestNoNameOrDiagnosisComesOut(t *testing.T) {
	for _, who := range [][3]string{{"Claimant Name", "Pat Doe", "Lee Roe"}, {"Member", "DOE PAT", "ROE LEE"},
		{"Member ID", "123-45-6789", "123456780"}} {
		list := fmt.Sprintf("%s,Year,Diagnosis,Paid|%s,2025,Leukemia,50000|%s,2025,Sepsis,60000|%[2]s,2026,Leukemia,40000", who[0], who[1], who[2])
		e, err := Read(text(layouts["newest first"]), new(text(list)), july2027)
		if all := fmt.Sprint(e); err != nil || regexp.MustCompile(`(?i)doe|leuk|6789`).MatchString(all) ||
			e.Periods[0].Large[0].ID != e.Periods[1].Large[0].ID {
			t.Errorf("got %s, %v", all, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, lines := range layouts {
		f.Add(lines, "Claimant,Year,Paid|A1,2025-26,50000")
	}
	seeds, _ := filepath.Glob("testdata/layouts/*.csv")
	for _, path := range seeds {
		lines := string(file(f, "layouts/"+filepath.Base(path)).Data)
		f.Add(lines, "Claimant,Year,Paid|A1,2025-26,50000")
		f.Add(string(plain().Data), lines)
	}
	for _, lines := range []string{"", ",,|,,", "Month,Employees,Paid", "5", "Claimant,Paid|#REF!,#REF!"} {
		f.Add(lines, lines)
		f.Add(string(plain().Data), lines)
	}
	f.Fuzz(func(t *testing.T, monthly, large string) {
		e, err := Read(text(monthly), new(text(large)), july2027)
		if err == nil && slices.ContainsFunc(e.Periods,
			func(p engine.Period) bool { return p.Months < 1 || p.Months > 12 || p.EmployeeMonths < p.Months }) {
			t.Errorf("got %+v", e.Periods)
		}
	})
}

func TestAListMayHaveItsPeriodInATitleOrASheetsName(t *testing.T) {
	workbook := excelize.NewFile()
	for sheet, amount := range map[string]int{"PY 2025-26": 50000, "PY 2026-27": 60000} {
		_, err := workbook.NewSheet(sheet)
		err = errors.Join(err, workbook.SetSheetRow(sheet, "A1", &[]string{"Claimant", "Total Paid"}),
			workbook.SetSheetRow(sheet, "A2", &[]string{"A1", fmt.Sprint(amount)}))
		if err != nil {
			t.Fatal(err)
		}
	}
	data, _ := workbook.WriteToBuffer()
	for _, list := range []File{{"l.xlsx", data.Bytes()},
		text("Paid Dates: 07/01/2025 - 06/30/2026|Claimant,Paid|A1,50000||Paid Dates: 07/01/2026 - 07/31/2026|Claimant,Paid|A1,60000")} {
		e, err := Read(text(layouts["newest first"]), &list, july2027)
		if err != nil || e.Periods[0].Large[0].Amount.String() != "50000" ||
			e.Periods[1].Large[0].Amount.String() != "60000" {
			t.Errorf("%s: got %+v, %v", list.Name, e, err)
		}
	}
	if _, err := Read(text(layouts["newest first"]), new(text("Run on 8/1/2026|Claimant,Paid|A1,50000")),
		july2027); err == nil {
		t.Error("the date of the report was taken for its period")
	}
}

func TestPlanYearsThatAreNotCalendarYearsDoNotFitAJanuaryStart(t *testing.T) {
	january := july2027
	january.Start += 6
	january.LargeAbove = decimal.NewFromInt(40_000)
	for year, wantWarning := range map[string]bool{"2025-26": true, "2025": false} {
		e, err := Read(text(layouts["newest first"]), new(text("Claimant ID,Policy Year,Total Paid|A1,"+year+",50000")), january)
		if err != nil {
			t.Fatal(err)
		}
		if warned := strings.Contains(strings.Join(e.Warnings, " "), "may be the wrong period"); warned != wantWarning {
			t.Errorf("%s: the warnings are %q", year, e.Warnings)
		}
	}
}
