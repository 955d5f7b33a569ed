package offer

import (
	"archive/zip"
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/xuri/excelize/v2"
)

var today = time.Date(2026, time.December, 20, 9, 0, 0, 0, time.UTC)

func example(t *testing.T, name string, settings ...string) worksheet.Sheet {
	t.Helper()
	data, _ := sample.Read(name)
	file, err := worksheet.Parse(name, data)
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, "=")
		err = errors.Join(err, file.Sheet.SetKey(key, value))
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Sheet
}

func propose(t *testing.T, sheet worksheet.Sheet) *proposal.Proposal {
	t.Helper()
	book, _ := ratebook.Embedded()
	p := proposal.New(&sheet, book, today)
	if problems := p.Problems(); problems != nil {
		t.Fatal(problems)
	}
	p, err := p.WithAggregate()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

var pdfStream = regexp.MustCompile(`(?s)stream\n(.*?)\nendstream`)

var pdfString = regexp.MustCompile(`(?s)\((?:\\.|[^\\)])*\)`)

// inPDF gives every string in a PDF, its properties included. They are UTF-16.
func inPDF(data []byte) (text string) {
	all := pdfStream.ReplaceAll(data, nil)
	for _, match := range pdfStream.FindAllSubmatch(data, -1) {
		if r, err := zlib.NewReader(bytes.NewReader(match[1])); err == nil {
			if inflated, _ := io.ReadAll(r); bytes.Contains(inflated, []byte(" Tj")) {
				all = append(all, inflated...)
			}
		}
	}
	return strings.ReplaceAll(string(bytes.Join(pdfString.FindAll(all, -1), []byte("\n"))), "\x00", "")
}

// inWorkbook gives every part of a workbook that can hold a cell, a name or a property.
func inWorkbook(t *testing.T, data []byte) (text string) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.File {
		if part, _ := fs.ReadFile(archive, file.Name); !strings.Contains(file.Name, "theme") {
			text += string(part)
		}
	}
	return text
}

func TestNothingOfTheOfficesIsInAnyFormat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	odd := func(from, span int) string {
		return fmt.Sprintf("%d.%d%d", from+random.IntN(span), random.IntN(10), 1+random.IntN(9))
	}
	for range 12 {
		secrets := []string{odd(21, 9), odd(11, 9), odd(31, 9), odd(41, 9), "1." + odd(1, 9)[2:] + "7", odd(231234, 99)}
		sheet := example(t, "renewal", "fixed_expenses="+secrets[0], "premium_expenses="+secrets[1]+"%",
			"aggregate.fixed_expenses="+secrets[2],
			"aggregate.premium_expenses="+secrets[3]+"%", "underwriting="+secrets[4], "underwriting_reason=Hunch",
			fmt.Sprint("tiers=", 1<<random.IntN(3)), fmt.Sprint("deductible=", 50000+random.IntN(99999)))
		sheet.Set(worksheet.Claimants, "M12\t"+secrets[5]+"\t200k\nUnlasered\t90k")
		p := propose(t, sheet)
		for _, option := range p.Columns {
			for _, c := range []engine.Column{option.Rates.Employee, option.Rates.Dependent} {
				secrets = append(secrets, c.BaseRate.StringFixed(2), c.AdjustedRate2.StringFixed(2),
					c.ManualRate.StringFixed(2), c.NetRate.StringFixed(2))
			}
			secrets = append(secrets, option.Cover.Cost.NetPremium.StringFixed(2))
		}
		o := New(p)
		pdf, _, pdfErr := o.PDF()
		workbook, err := o.Workbook()
		if err != nil || pdfErr != nil {
			t.Fatal(err, pdfErr)
		}
		for format, text := range map[string]string{"text": string(o.Page().Text()), "PDF": inPDF(pdf),
			"workbook": inWorkbook(t, workbook)} {
			numbers := regexp.MustCompile(`[\d.]+`).FindAllString(strings.ReplaceAll(text, ",", ""), -1)
			if !slices.Contains(numbers, p.Quoted().Rates.Tiers[0].Rate.StringFixed(2)) &&
				!slices.Contains(numbers, p.Quoted().Rates.Tiers[0].Rate.String()) {
				t.Fatalf("the %s was not read: it lacks the first rate", format)
			}
			for _, secret := range secrets {
				if slices.Contains(numbers, secret) {
					t.Errorf("the %s has %s", format, secret)
				}
			}
			if word := regexp.MustCompile(`Hunch|Unlasered|Var\(Y\)|Area F|M21|[Ee]xpense|[Uu]nderwrit|[Ee]xperience|hidden="`).FindString(text); word != "" {
				t.Errorf("the %s has %q", format, word)
			}
		}
	}
}

func TestTheWorkbooksFormulasGiveItsSavedValues(t *testing.T) {
	data, err := New(propose(t, example(t, "renewal", "client==1+1", "aggregate.minimum=90%", "partial_first_year=yes"))).Workbook()
	if err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	formulas := 0
	for i := range 5 * 80 {
		cell := at(i%5, 1+i/5)
		if formula, _ := file.GetCellFormula(sheetName, cell); formula != "" {
			saved, _ := file.GetCellValue(sheetName, cell)
			worked, err := file.CalcCellValue(sheetName, cell, excelize.Options{RawCellValue: true})
			a, _ := strconv.ParseFloat(saved, 64)
			b, _ := strconv.ParseFloat(worked, 64)
			formulas++
			if err != nil || a == 0 || math.Abs(a/b-1) > 1e-9 {
				t.Errorf("%s is %s, which gives %s, but %s is saved (%v)", cell, formula, worked, saved, err)
			}
		}
	}
	if client, _ := file.GetCellValue(sheetName, "A2"); formulas < 25 || client != "=1+1" || strings.Contains(inWorkbook(t, data), `t="str"`) {
		t.Errorf("there are %d formulas, and the client is %q", formulas, client)
	}
}

func TestAFamilyFactorIsTheWholeFamilys(t *testing.T) {
	p := propose(t, example(t, "proposal"))
	want := "Family factor, monthly $" + figure.Money(p.Quoted().Cover.EmployeeFactor.Add(p.Quoted().Cover.DependentFactor))
	if text := strings.Join(strings.Fields(string(New(p).Page().Text())), " "); !strings.Contains(text, want) {
		t.Errorf("no %q in %s", want, text)
	}
}

func TestSheetsOfThePDF(t *testing.T) {
	crowded := example(t, "renewal", "client="+strings.Repeat("Long Name ", 19))
	var lasers worksheet.Rows
	for i := range 10 {
		lasers = append(lasers, []string{fmt.Sprint("Laser-", i), "300k", "250k"})
	}
	crowded.Set(worksheet.Claimants, lasers.String())
	crowded.SetOption(2, worksheet.Tiers, "1")
	crowded.SetOption(3, worksheet.Period, "12/unlimited")
	for want, sheet := range map[string]worksheet.Sheet{"Page 1 of 1": example(t, "proposal"), "Page 2 of 2": crowded} {
		if data, _, err := New(propose(t, sheet)).PDF(); err != nil || !strings.Contains(inPDF(data), want) {
			t.Errorf("no %s: %v", want, err)
		}
	}
}

func TestTheClientsCopyHasOnlyTheClientsNotices(t *testing.T) {
	sheet := example(t, "quote", "deductible=15k", "state=MD")
	sheet.Set(worksheet.Claimants, "C1\t90k\t10k")
	text := strings.Join(strings.Fields(string(New(propose(t, sheet)).Page().Text())), " ")
	if !strings.Contains(text, "The deductible is below the $22,500 minimum") {
		t.Errorf("the state's minimum is not on:\n%s", text)
	}
	if strings.Contains(text, " has no effect, because it is not above the group's deductible.") {
		t.Errorf("the office's notice about the laser is on:\n%s", text)
	}
}

// shownTerms is all that the client's copy says of a column, apart from its prices.
func shownTerms(o *Offer, column int) (terms []string) {
	for _, section := range o.Sections {
		for _, row := range section.Rows {
			cell := row.Cells[column]
			if row.Label == "Minimum attachment point" {
				terms = append(terms, cell.Formula) // which has the share
			}
			if row.IsTerm || cell.Kind == Count {
				terms = append(terms, cell.Text)
			}
		}
	}
	return terms
}

// The review has its own list of what the client sees, which must keep up with this package.
func TestTheReviewKnowsWhichOptionsLookAlike(t *testing.T) {
	others := map[worksheet.Field]string{
		worksheet.Area: "A", worksheet.Provision: "in effect", worksheet.Deductible: "150k",
		worksheet.Period: "12/12", worksheet.OutOfPocket: "2000", worksheet.MaxBenefit: "1m",
		worksheet.ExtendedBenefits: "yes", worksheet.DependentUnits: "100", worksheet.Start: "2027-08",
		worksheet.PartialYear: "yes", worksheet.ManagedCare: "no", worksheet.FixedExpenses: "9",
		worksheet.PremiumExpenses: "30%", worksheet.Tiers: "1", worksheet.Spouses: "118",
		worksheet.Children: "118", worksheet.Families: "118", worksheet.Commission: "5%",
		worksheet.AggregatingDeductible: "30k", worksheet.Factors: "drugs\tleft out",
		worksheet.Underwriting: "1.1", worksheet.UnderwritingReason: "Other",
		worksheet.Claimants: "C1\t300k\t250k",
		worksheet.PlusOne:   "118", worksheet.PlusTwo: "118", worksheet.AggregateIncluded: "no",
		worksheet.Attachment: "120%", worksheet.AggregatePeriod: "12/12", worksheet.Uncertainty: "3%",
		worksheet.AggregateMaximum: "2m", worksheet.AggregateFixedExpenses: "3",
		worksheet.AggregatePremiumExpenses: "30%", worksheet.AggregateCommission: "5%",
		worksheet.AggregateMinimum: "90%",
	}
	for _, f := range worksheet.Fields() {
		if !f.Variable() {
			continue
		}
		t.Run(f.Key(), func(t *testing.T) {
			if others[f] == "" {
				t.Fatal("give this field another value above")
			}
			sheet := example(t, "quote", "underwriting_reason=Judged", "aggregate.included=yes")
			sheet.SetOption(0, f, others[f])
			p := propose(t, sheet)
			alike := slices.Equal(shownTerms(New(p), 0), shownTerms(New(p), 1))
			flagged := strings.Contains(fmt.Sprint(p.Review(today)), "Quoted and Option 1")
			if flagged != alike {
				t.Errorf("the columns look alike: %v; the review says so: %v", alike, flagged)
			}
		})
	}
}
