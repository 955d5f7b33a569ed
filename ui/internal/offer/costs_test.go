package offer

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/stoploss/worksheet"
	"github.com/xuri/excelize/v2"
)

// rowOf gives the texts of the row that is so many below the first with a label.
func rowOf(t *testing.T, o *Offer, label string, below int) string {
	t.Helper()
	for _, section := range o.Sections {
		if at := slices.IndexFunc(section.Rows, func(r Row) bool { return r.Label == label }); at >= 0 && at+below < len(section.Rows) {
			var texts []string
			for _, cell := range section.Rows[at+below].Cells {
				texts = append(texts, cell.Text)
			}
			return strings.Join(texts, "|")
		}
	}
	return "no such row"
}

// The sample quote's rates are 158.31 single and 387.60 family, for $780,607.44 a year.
var sameAsQuoted = []string{"current.deductible=100k", "current.employee_rate=158.31", "current.family_rate=387.60"}

func TestAChangeFromCurrentIsOnEqualEnrollment(t *testing.T) {
	sheet := example(t, "quote", sameAsQuoted...)
	sheet.SetOption(0, worksheet.DependentUnits, "200")
	if got := rowOf(t, New(propose(t, sheet)), "Annual premium", 1); got != "|0.0%|0.0%" {
		t.Errorf("the changes are %s", got)
	}
}

func TestATotalCountsWhatTheEmployerKeeps(t *testing.T) {
	const total = "Total with the premium"
	sheet := example(t, "quote", sameAsQuoted...)
	sheet.Set(worksheet.Claimants, "C1\t0\t150k")
	o := New(propose(t, sheet))
	if got := rowOf(t, o, total, 0); got != "|$830,607" {
		t.Errorf("the totals are %s", got)
	}
	if got := rowOf(t, o, total, 1); got != "no such row" {
		t.Errorf("without the current lasers there is a change of %s", got)
	}
	sheet.Set(worksheet.CurrentLasers, "none")
	if got := rowOf(t, New(propose(t, sheet)), total, 1); got != "|+6.4%" {
		t.Errorf("the change is %s", got)
	}
}

func TestBenefitsAndCommissionAreStated(t *testing.T) {
	sheet := example(t, "quote", "commission=0")
	sheet.SetOption(0, worksheet.Factors, "drugs\tleft out")
	o := New(propose(t, sheet))
	if got := rowOf(t, o, "Covered benefits", 0); got != "Medical, Rx|Medical only" {
		t.Errorf("the benefits are %s", got)
	}
	if got := rowOf(t, o, "Commission, included", 0); got != "Net of commission|Net of commission" {
		t.Errorf("the commission is %s", got)
	}
	if got := rowOf(t, New(propose(t, example(t, "quote"))), "Commission, included", 0); got != "no such row" {
		t.Errorf("a blank commission is shown as %s", got)
	}
}

func TestEveryTotalInTheWorkbookFollowsTheLives(t *testing.T) {
	sheet := example(t, "renewal", "current.attachment_point=3m", "current.lasers=none",
		"current.uncovered_claims=50k", "enrollment.plus_one=47", "enrollment.plus_two=71")
	sheet.SetOption(0, worksheet.Tiers, "3")
	sheet.SetOption(2, worksheet.Tiers, "1")
	sheet.SetOption(2, worksheet.AggregateIncluded, "no")
	o := New(propose(t, sheet))
	data, err := o.Workbook()
	if err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	lines, _ := file.GetRows(sheetName)
	if size, _ := file.GetSheetDimension(sheetName); size != "A1:"+at(len(o.Columns), len(lines)) {
		t.Errorf("the sheet has %d rows, but its dimension is %s", len(lines), size)
	}
	value := func(cell string) float64 {
		text, _ := file.CalcCellValue(sheetName, cell, excelize.Options{RawCellValue: true})
		number, _ := strconv.ParseFloat(text, 64)
		return number
	}
	line := slices.IndexFunc(lines, func(cells []string) bool { return slices.Contains(cells, "Current") }) + 1
	for _, section := range o.Sections {
		line++
		for _, row := range section.Rows {
			line++
			for i, cell := range row.Cells {
				was := cell.Number.InexactFloat64()
				want := 2 * was
				switch {
				case cell.Kind == Count:
					_ = file.SetCellValue(sheetName, at(i+1, line), want) // the check below would show a failure
					continue
				case cell.Formula == "" || !cell.hasText() || cell.Kind == Change && strings.Contains(cell.Formula, "{total}"):
					continue
				case cell.Kind == Change:
					want = was
				case strings.Contains(cell.Formula, retained): // lasers and the like do not double
					want -= []float64{0, 100_000, 100_000 - 25_000, 150_000, 100_000}[i]
				}
				if got := value(at(i+1, line)); math.Abs(got-want) > 1e-6*math.Abs(want) {
					t.Errorf("%s, %s: got %.4f, want %.4f", row.Label, o.Columns[i], got, want)
				}
			}
		}
	}
	for _, label := range []string{"Estimated attachment point", "Uncovered claims", "Maximum cost"} {
		if got := rowOf(t, o, label, 0); strings.Count(got, "$") != 4 {
			t.Errorf("%s is %s", label, got)
		}
	}
}
