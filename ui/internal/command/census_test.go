package command

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// workbookOf takes each sheet's name and its rows as CSV.
func workbookOf(t *testing.T, sheets ...string) string {
	book := excelize.NewFile()
	for i := 0; i < len(sheets); i += 2 {
		book.NewSheet(sheets[i])
		for line, text := range strings.Split(sheets[i+1], "\n") {
			book.SetSheetRow(sheets[i], fmt.Sprint("A", line+1), new(strings.Split(text, ",")))
		}
	}
	path := filepath.Join(t.TempDir(), "census.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestACensusOverSheetsAndFiles(t *testing.T) {
	const head = "ID,Sex,DOB,Tier\n"
	path := workbookOf(t, "Read me", "Fill in each sheet", "Active", head+"1,M,5/15/1996,EE\n2,F,5/15/1986,ES",
		"COBRA", head+"2,F,5/15/1986,ES\n1,F,5/15/1976,EE", "Retirees", head+"1,M,5/15/1956,EE", "Waived",
		head+"9,M,5/15/1966,EE")
	more := filepath.Join(t.TempDir(), "plant.csv")
	write(t, more, "Gender,Age,Coverage\nF,25,Family\n")
	for args, wants := range map[string][]string{
		"": {"4 employees", "1 not covered, 1 repeat",
			"2 on COBRA, 1 retired at 65 or over", "Sheets not read: Read me."},
		"--sheet active --sheet Retirees": {"3 employees", "Sheets not read: COBRA, Waived"},
		more:                              {"5 employees", "with dependents: 2"},
	} {
		got := strings.Join(strings.Fields(succeed(t, "",
			append([]string{"census", path, "--start", "2027-01"}, strings.Fields(args)...)...)), " ")
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("with %q: no %q in %s", args, want, got)
			}
		}
	}
	years := workbookOf(t, "2025", head+"1,M,5/15/1996,EE", "2026", head+"2,M,5/15/1995,EE")
	if got := run("", "census", years, "--start", "2027-01"); got.code != 1 ||
		!strings.Contains(got.err, "--sheet 2025 or 2026") {
		t.Errorf("two years gave %+v", got)
	}
	if got := run("", "census", years, "--start", "2027-01", "--sheet", "2026", "--sheet", "2027"); got.code != 1 {
		t.Errorf("a missing sheet gave %+v", got)
	}
}

func TestAColumnInDoubtIsNamedOnStandardError(t *testing.T) {
	const text = "Sex,Age,Status\nM,30,A\nF,40,D\n"
	if got := run(text, "census", "-", "--start", "2027-01"); got.code != 0 ||
		!strings.Contains(got.err, "C (Status)") || !strings.Contains(got.err, `"C=D"`) {
		t.Errorf("got %+v", got)
	}
	if got := run(text, "census", "-", "--start", "2027-01", "--leave-out", "C=D"); got.err != "" ||
		!strings.Contains(got.out, "1 employee,") {
		t.Errorf("settled, got %+v", got)
	}
}
