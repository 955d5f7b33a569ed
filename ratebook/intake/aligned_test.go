package intake

import (
	"strings"
	"testing"
)

func TestTextLinedUpWithSpaces(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"figures with commas": {`
Month     Employees      Paid
Jan 2026        100    90,000
Feb 2026        101    80,500`, "Month|Employees|Paid\nJan 2026|100|90,000\nFeb 2026|101|80,500"},
		"a title and a rule": {`
Paid claims
Month     Employees      Paid
--------  ---------  --------
Jan 2026        100    90,000`, "Paid claims\nMonth|Employees|Paid\nJan 2026|100|90,000"},
		"a blank cell": {`
Month     Employees      Paid
Jan 2026        100    90,000
Total                  90,000`, "Month|Employees|Paid\nJan 2026|100|90,000\nTotal||90,000"},
		"figures that fill their columns": {`
Month       Medical        Rx
Jan 2026  1,090,000 1,009,000
Feb 2026     80,000     8,000`, "Month|Medical|Rx\nJan 2026|1,090,000|1,009,000\nFeb 2026|80,000|8,000"},
		"a dollar sign apart from its figure": {`
Month           Paid
Jan 2026   $  90,000
Feb 2026   $ 180,000`, "Month|Paid\nJan 2026|$  90,000\nFeb 2026|$ 180,000"},
		"a second table": {`
Month     Employees      Paid
Jan 2026        100    90,000
Claimant                 Paid
A1                     51,000`, "Month|Employees|Paid\nJan 2026|100|90,000\nClaimant|Paid\nA1|51,000"},
	} {
		t.Run(name, func(t *testing.T) {
			if !isAligned([]byte(c.text)) {
				t.Fatal("it is not taken for fixed-width text")
			}
			var lines []string
			for _, row := range alignedRows([]byte(c.text)) {
				lines = append(lines, strings.Join(row.Cells, "|"))
			}
			if got := strings.Join(lines, "\n"); got != c.want {
				t.Errorf("got\n%s\nwant\n%s", got, c.want)
			}
		})
	}
}

func TestDelimitedTextIsNotTakenForFixedWidth(t *testing.T) {
	for name, text := range map[string]string{
		"padded after commas":  "Month,    Employees,  Paid\nJan-26,   100,        90000\nFeb-26,   101,        80000",
		"padded before commas": "Month   ,Employees  ,Paid\nJan-26  ,100        ,90000\nFeb-26  ,101        ,80000",
		"padded on both sides": "Month   , Employees  , Paid\nJan-26  , 100        , 90000\nFeb-26  , 101        , 80000",
		"padded semicolons":    "Month   ; Paid\nJan-26  ; 90000\nFeb-26  ; 80000",
		"padded tabs":          "Month   \tPaid\nJan-26  \t90000\nFeb-26  \t80000",
		"spaces inside a cell": "Name,Paid\nAnn  Lee,90000\nBob  Ray,80000",
		"one column":           "Paid\n90000\n80000",
		"nothing":              "",
	} {
		t.Run(name, func(t *testing.T) {
			if isAligned([]byte(text)) {
				t.Error("it is taken for fixed-width text")
			}
		})
	}
}
