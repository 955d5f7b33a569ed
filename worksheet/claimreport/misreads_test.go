package claimreport

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// outcome gives an error, or else the periods and warnings.
func outcome(monthly File, large *File) string {
	e, err := Read(monthly, large, july2027)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(summary(e), e.Periods[0].Large, e.Warnings)
}

func TestAMonthlyReportIsNotMisreadInSilence(t *testing.T) {
	const toDate = "Month,Employees,YTD Paid|"
	const lags = "Incurred,Employees,May-26,Jun-26|May-26,100,40000,30000|Jun-26,101,,41000|"
	for name, c := range map[string]struct{ report, want string }{
		"a mistyped last month":  {"Month,Employees,Paid|May-26,100,90000|Jun-26,101,80000|Jul-26,102,7O000", `"7O000" is not a number`},
		"a mistyped first month": {"Month,Employees,Paid|May-26,100,9O000|Jun-26,101,80000|Jul-26,102,70000", `"9O000" is not a number`},
		"a header that mentions a note": {"Month,Employees,Medical,Rx (see note)|" +
			"May-26,100,81000,9000|Jun-26,101,72000,8000|Jul-26,102,63000,7000", usual},
		"an amount cut into the notes": {"Month,Employees,Paid,Notes|May-26,100,90,000|Jun-26,101,80000", "a comma may have split"},
		"a blank in a running total": {"Month,Employees,Medical YTD,Rx YTD|" +
			"Jul-25,100,90000,5000|Aug-25,100,170000,|Sep-25,100,260000,16000", "3 300 276000"},
		"a running total that falls":       {toDate + "Dec-25,100,60000|Jan-26,100,50000|Feb-26,100,120000", "goes down in Jan 2026"},
		"a running total that starts late": {toDate + "Oct-25,100,360000|Nov-25,100,450000|Dec-25,100,520000", "may include earlier months"},
		"a lag table's earlier months":     {lags + "Prior,,50000,9000", "2 201 170000"},
		"a lag table's unknown row":        {lags + "Sundry,,50000,9000", "no month"},
		"claims in a table without months": {"Month,Employees,Paid|May-26,100,90000|Jun-26,101,80000||" +
			"Run-out claims,Paid,Employees|Old plan,50000,3", "has claims without a month"},
	} {
		t.Run(name, func(t *testing.T) { checkMentions(t, outcome(text(c.report), nil), c.want) })
	}
}

func TestAListIsNotMisreadInSilence(t *testing.T) {
	for name, c := range map[string]struct{ list, want string }{
		"an ID like a trailer's":   {"Claimant,Paid|CONTROL-7,50000|A2,61000", "CONTROL-7 50000"},
		"an error for an ID":       {"Claimant,Paid|A1,51000|#REF!,42000|A3,23000", "whether to count line 4"},
		"an amount cut by a comma": {"Claimant,Paid,Diagnosis|A1,50,000,Cancer|A2,61000,Renal", "a comma may have split"},
		"a missing ID": {"Claimant,Diagnosis,Paid|A1,Cancer,31000|A2,Renal,32000|,Burns,33000|A4,Heart,34000",
			"Some rows have no claimant ID"},
		"a copied row to date": {"Claimant,YTD Paid|A1,31000|A2,61000|A1,31000", "same year-to-date amount"},
		"two plans with one total": {"PPO|Claimant,Paid|A1,20001|A2,31000||HDHP|Claimant,Paid|B1,21001|B2,30000",
			"lists claimants"},
	} {
		t.Run(name, func(t *testing.T) {
			checkMentions(t, outcome(plain(), new(text("Plan year 2025-26|"+c.list))), c.want)
		})
	}
}

func TestALongListIsReadInLinearTime(t *testing.T) {
	const rows = 100_000
	for name, list := range map[string]string{
		"a plan that is written once": "Claimant,Plan,Paid|1,PPO,1|" + strings.Repeat("2,,1|", rows),
		"a diagnosis that says total": "Claimant,Diagnosis,Paid|" + strings.Repeat("A1,Total knee,1|", rows),
	} {
		t.Run(name, func(t *testing.T) {
			start := time.Now()
			outcome(plain(), new(text("Plan year 2025-26|"+list)))
			if took := time.Since(start); took > 20*time.Second {
				t.Errorf("it took %v", took)
			}
		})
	}
}

func TestATableWithoutFiguresIsRefused(t *testing.T) {
	blankPlans := text("Month,Plan,Employees,Paid|Jan-26,A,,|Jan-26,B,,|Total,,5,5")
	checkMentions(t, outcome(blankPlans, nil), "no months with figures")
	onlyHeader := text("Claimant,Medical,Rx,Inpatient,Outpatient")
	checkMentions(t, outcome(plain(), &onlyHeader), "lists no claimant")
}
