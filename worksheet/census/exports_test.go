package census

import (
	"strings"
	"testing"
)

// manAndWoman is a man of 30 alone, and a woman of 40 with dependents.
const manAndWoman = "[30-34:1/0 40-44:0/1] units 1"

// checkSummaries reads each table, whose lines are split by bars, and looks for some text.
func checkSummaries(t *testing.T, want string, tables map[string]string) {
	t.Helper()
	for name, text := range tables {
		t.Run(name, func(t *testing.T) {
			if got := summary(strings.ReplaceAll(text, "|", "\n")); !strings.Contains(got, want) {
				t.Errorf("got %s\nwant %s", got, want)
			}
		})
	}
}

func TestEndDatesUnderHeadersOfBeginDates(t *testing.T) {
	const rows = "|M,30,EE,12/31/2027|F,40,ES,|M,50,EE,3/31/2026"
	tables := map[string]string{
		"a span in one cell": "Sex,Age,Tier,Coverage Period|M,30,EE,1/1/2026 - present|" +
			"F,40,ES,1/1/2026 - 12/31/2027|M,50,EE,1/1/2026 - 3/31/2026|M,60,EE,5/1/2027 -",
		"ended COBRA": "Sex,Age,Tier,Status,Effective Through|M,30,EE,Active,|F,40,ES,Active,|" +
			"M,50,EE,COBRA,3/31/2026",
	}
	for _, header := range []string{
		"Effective To", "Effective Thru", "Effective Until", "EFF_TO_DT", "Covered To", "Valid To",
	} {
		tables[header] = "Sex,Age,Tier," + header + rows
	}
	checkSummaries(t, manAndWoman, tables)
}

func TestABillsAdjustmentsAreNotPeople(t *testing.T) {
	const bill = "ID,Sex,Age,Tier,Premium|1,M,30,EE,700|2,F,40,ES,1400|"
	checkSummaries(t, manAndWoman, map[string]string{
		"a heading":       bill + "Total,,,,2100|Adjustments|3,M,50,EE,700|1,M,30,F,900",
		"subheadings":     bill + "Retro Activity|Additions|3,M,50,EE,700",
		"a page break":    bill + "Adjustments|Page 2 of 2|3,M,50,EE,700",
		"its own header":  bill + "Adjustments|ID,Reason,Month,Amount|3,Late notice,May,700",
		"negative":        bill + "3,M,50,EE,-700|4,M,55,EE,(700.00)|5,F,60,EE,700.00 CR",
		"a kind of row":   "Sex,Age,Tier,Type,Amount|M,30,EE,,7|F,40,ES,,9|F,40,ES,Retro Add,9",
		"only a credit":   "Sex,Age,Tier,Premium,Adj|M,30,EE,7,0|F,40,ES,9,-18|M,50,EE,0,-7",
		"all deductions":  "Sex,Age,Tier,Amount|M,30,EE,-70|F,40,ES,-90",
		"another balance": "Sex,Age,Tier,Vacation Total|M,30,EE,-4|F,40,ES,9|M,50,W,5",
		"departments":     "Sex,Age,Tier|Credit Office|M,30,EE|Claims Adjustment|F,40,ES",
		"transactions":    "Sex,Age,Tier,Action Type|M,30,EE,Add|F,40,ES,Change|M,50,EE,Delete",
	})
}

func TestSubtotalsArePassedOver(t *testing.T) {
	tables := map[string]string{}
	for _, row := range []string{
		"Plant Total,,,,700", "Division count: 1,,,,700", "1 employees,,,,700",
		"Plant average,,30,,", "Acme,,,Page 2",
	} {
		tables[row] = "Name,Sex,Age,Tier,Premium|Al,M,30,EE,700|" + row + "|Bo,F,40,ES,900"
	}
	checkSummaries(t, manAndWoman, tables)
	checkSummaries(t, "a sex is missing", map[string]string{
		"a person after a total": "Name,Sex,Age,Tier|Al,M,30,EE|Total,,,1|Cy,,50,EE|Bo,F,40,ES",
	})
}

func TestABirthMonthAndYear(t *testing.T) {
	// At a start in January 2027, she is still 44 unless she was born on the 1st.
	checkSummaries(t, manAndWoman+" waivers 0 [Where a birth date has only", map[string]string{
		"numbers":      "Sex,Birth Month/Year,Tier|M,12/1996,EE|F,01/1982,ES",
		"names":        "Sex,DOB,Tier|M,Dec-96,EE|F,Jan-82,ES",
		"year first":   "Sex,DOB,Tier|M,199612,EE|F,198201,ES",
		"a hidden day": "Sex,DOB,Tier|M,12/XX/1996,EE|F,01/XX/1982,ES",
		"two columns":  "Sex,Birth Mo,Birth Yr,Tier|M,12,96,EE|F,1,82,ES",
		"a plain year": "Sex,Birth Month,Year,Tier|M,Dec,1996,EE|F,Jan,1982,ES",
	})
	checkSummaries(t, "is not a date of birth", map[string]string{
		"a month and a day": "Sex,DOB,Tier|M,12/05,EE|F,01/02,ES",
	})
}

func TestOtherSignsOfDependents(t *testing.T) {
	checkSummaries(t, manAndWoman, map[string]string{
		"a count":        "Sex,Age,# Deps Insured|M,30,0|F,40,2",
		"run together":   "Sex,Age,NUMDEPS|M,30,0|F,40,2",
		"members":        "ID,Sex,Age,Members|1,M,30,1|2,F,40,3",
		"a renewal tier": "Sex,Age,Current Tier,Renewal Tier|M,30,EE,EE|F,40,EE,ES",
		"deductions":     "ID,Sex,Age,Code|1,M,30,MEDEE|1,M,30,401K|2,F,40,MEDES|3,M,50,DEN-ES",
		"an idle error":  "Sex,Age,Tier,Spouse|M,30,EE,#UNSAVED!|F,40,ES,#UNSAVED!",
	})
}

func TestAFormulaWithNoValueIsNotADependent(t *testing.T) {
	checkSummaries(t, "formula", map[string]string{
		"a count":  "Sex,Age,Dependents|M,30,#UNSAVED!|F,40,#UNSAVED!",
		"children": "Sex,Age,# Children|M,30,#UNSAVED!|F,40,#UNSAVED!",
		"a detail": "Sex,Age,Spouse DOB|M,30,#N/A|F,40,1/1/1985",
	})
}

func TestAGridWithSingleAndFamilyUnderEachSex(t *testing.T) {
	const counts = "|30-34,1,0,0,0|40-44,0,0,0,1"
	checkSummaries(t, manAndWoman, map[string]string{
		"age on top": "Age,Male,,Female,|,Single,Family,Single,Family" + counts,
		"letters":    "Age,Male,Male,Female,Female|,S,F,S,F" + counts,
		"slashes":    "Age,Male/Single,Male/Family,Female/Single,Female/Family" + counts,
		"with":       ",Men,,Women,|Age,EE Only,w/ Deps,EE Only,w/ Deps" + counts,
		"unsaved totals": "Age,M Single,M Family,F Single,F Family" + counts +
			"|Total,#UNSAVED!,#UNSAVED!,#UNSAVED!,#UNSAVED!",
	})
}
