package ratebook

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"
)

const fullBook = "testdata/full"

// changed loads a book's files with some put in their place. An empty text removes one.
func changed(t testing.TB, source fs.FS, namesAndTexts ...string) (*Book, error) {
	t.Helper()
	files := fstest.MapFS{}
	names, _ := fs.Glob(source, "*")
	for _, name := range names {
		data, _ := fs.ReadFile(source, name)
		files[name] = &fstest.MapFile{Data: data}
	}
	for pair := range slices.Chunk(namesAndTexts, 2) {
		files[pair[0]] = (&fstest.MapFile{Data: []byte(pair[1])})
		if pair[1] == "" {
			delete(files, pair[0])
		}
	}
	return load(files, "")
}

func fullFile(name string) string {
	data, _ := os.ReadFile(filepath.Join(fullBook, name))
	return string(data)
}

func full(t testing.TB, namesAndTexts ...string) *Book {
	t.Helper()
	book, err := changed(t, os.DirFS(fullBook), namesAndTexts...)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// sheets makes a workbook from names and CSV texts in turn.
func sheets(t testing.TB, namesAndTexts ...string) string {
	w := &workbookWriter{File: excelize.NewFile()}
	for pair := range slices.Chunk(namesAndTexts, 2) {
		w.beginSheet(pair[0])
		for row, line := range strings.Fields(pair[1]) {
			for column, cell := range strings.Split(line, ",") {
				w.text(column+1, row+1, cell, w.textStyle)
			}
		}
	}
	data, err := w.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestOneWorkbookOfWideTablesIsTheSameBook(t *testing.T) {
	book, err := Load("testdata/workbook")
	if err != nil || book.Fingerprint() != full(t).Fingerprint() {
		t.Errorf("got %v, and the differences %v", err, Diff(book, full(t)))
	}
}

func TestAnExportedWorkbookComesBackTheSame(t *testing.T) {
	builtIn, _ := Embedded()
	for settings, book := range map[string]*Book{string(embeddedFile(t, settingsFile)): builtIn,
		fullFile(settingsFile): full(t)} {
		data, err := book.Workbook()
		if err != nil {
			t.Fatal(err)
		}
		again, err := changed(t, fstest.MapFS{}, settingsFile, settings, WorkbookFile, string(data))
		if err != nil || again.Fingerprint() != book.Fingerprint() || again.unread != nil {
			t.Errorf("%s: %v", book.Name(), err)
		}
	}
}

func TestAWideTableMayRepeatItsKeyOrLeaveItBlank(t *testing.T) {
	for _, upper := range []string{"tier,spouse,children,family\n,weight,weight,weight\n,0.796,0.591,1.456",
		"Our tiers\nTier,Spouse,Children,Family\nnote,Weight,Weight,Weight\nx,.796,.591,1.456"} {
		if got := full(t, "tiers.csv", upper); got.Fingerprint() != full(t).Fingerprint() {
			t.Errorf("%q differs: %v", upper, Diff(got, full(t)))
		}
	}
	for _, upper := range []string{"choice,none,none,no new laser,no new laser", "choice,none,,no new laser"} {
		if got := full(t, "renewal_promise.csv", upper+"\n,employee,dependent,employee,dependent\n,1,1,1.113,1.07"); got.Fingerprint() != full(t).Fingerprint() {
			t.Errorf("%q differs: %v", upper, Diff(got, full(t)))
		}
	}
}

func TestNothingIsPassedOverInSilence(t *testing.T) {
	trend, settings := fullFile("trend.csv"), fullFile(settingsFile)
	for want, files := range map[string][]string{
		"sheet 2027 is not read, because the same table is in trend.xlsx, sheet 2026": {"trend.csv", "", "trend.xlsx",
			sheets(t, "2026", trend, "2027", trend)},
		"tables.xlsx, sheet Trend is not read, because the same table is in trend.csv": {WorkbookFile,
			sheets(t, "trend", trend)},
		"sheet Trend 2028 is not read, but looks like a second copy of trend": {WorkbookFile, sheets(t, "trend_2028", trend)},
		"0.011, for deductible 50000, is far from": {"trend.csv",
			strings.Replace(trend, "0.11", "0.011", 1)},
		"4.58, for deductible 5000, age_band <30, is far from": {"age_sex.csv",
			strings.Replace(fullFile("age_sex.csv"), "0.458", "4.58", 1)},
		"21.94, for area A":        {"base_rates.csv", strings.Replace(fullFile("base_rates.csv"), "219.40", "21.94", 1)},
		" the first choice, banks": {"industry.csv", "choice,employee,dependent\nbanks,.9,.9\nstandard,1,1"},
		"hold the built-in illustrative rates: completion;": {"completion.csv", string(embeddedFile(t, "completion.csv")),
			settingsFile, strings.Replace(settings, "illustrative = true", "illustrative = false", 1)},
		"sheet Network is not read": {WorkbookFile,
			sheets(t, "network", "choice,employee")},
		"tier.csv is not read; should it be named tiers?":                      {"tiers.csv", "", "tier.csv", "tier,weight"},
		"trend.csv is missing":                                                 {"trend.csv", ""},
		"drugs.csv is missing":                                                 {"drugs.csv", ""},
		"trend.csv is not read; book.toml lists it in the \"without\" setting": {settingsFile, "without = ['trend']\n" + settings},
		"the row for months 12 is missing": {"completion.csv",
			strings.Split(fullFile("completion.csv"), "\n12,")[0]},
		"line 2: 0.795 looks like a factor": {"max_benefit.csv",
			"max_benefit,employee,dependent\n250000,0.795,0.7\n1000000,1,1\nunlimited,1.057,1.05"},
		"line 4: 1.057 looks like a factor": {"max_benefit.csv",
			"max_benefit,employee,dependent\n1000000,0,0\n2000000,.03,.03\nunlimited,1.057,.05"},
		"out_of_pocket.csv, line 2: 1.01 looks like a factor": {"out_of_pocket.csv",
			"out_of_pocket_max,employee,dependent\n0,1.01,1.01\n1200,1,1"},
		"121.2 is outside the usual": {"industry.csv",
			"choice,employee,dependent\naverage,1,1\nhospitals,121.2,1"},
		"have some of the same codes": {"industry.csv",
			"choice,employee,dependent,codes\naverage,1,1,8000-8999\nhospitals,1.2,1,8062"},
		"the base rates disagree": {settingsFile,
			strings.Replace(settings, "mean = 45000", "mean = 4500", 1)},
		"overlaps an earlier range": {"zip_codes.csv",
			"from,to,area,state\n5,20,A,MA\n20,30,B,RI"},
		"has no base rates; use one": {"zip_codes.csv", "from,to,area,state\n5,20,Z,MA"},
	} {
		book, err := changed(t, os.DirFS(fullBook), files...)
		said := fmt.Sprint(err)
		if err == nil {
			said = strings.Join(book.Warnings(), "\n")
		}
		if !strings.Contains(said, want) {
			t.Errorf("no %q in:\n%s", want, said)
		}
	}
}

func TestABookOfFormat1LoadsAsItDidAndOwnsUpToDoubts(t *testing.T) {
	source := os.DirFS("testdata/book")
	trend, _ := fs.ReadFile(source, "trend.csv")
	book, err := changed(t, source, "tiers.csv", "junk", "trend.csv", "", "trend.xlsx",
		sheets(t, "old", string(trend), "new", "annual_trend 0.2"))
	if err != nil || book.Fingerprint() != mustLoad(t).Fingerprint() || len(book.Doubts()) != 1 ||
		len(book.unread) != 1 {
		t.Errorf("got %v, %q and %q", err, book.Doubts(), book.unread)
	}
}

func TestABookDoesWithoutATable(t *testing.T) {
	book := full(t, settingsFile, "without = ['max benefit', 'payment_period', 'age_sex']\n"+fullFile(settingsFile)+"\n[defaults]\nmax_benefit = 'unlimited'",
		"max_benefit.csv", "", "payment_period.csv", "", "age_sex.csv", "")
	row, _ := book.Row(AgeSex, Key{Deductible: 5000, Band: 9})
	if c := book.Choices(); fmt.Sprint(c.MaxBenefits, c.Periods,
		row.Values) != "[unlimited] [12/12 paid-12 12/15] [1 1]" || book.Has(AgeSex) {
		t.Errorf("got %v and %v", c, row)
	}
}

func TestBuiltInClaimsKeepTheirLabelUnderACarriersName(t *testing.T) {
	settings := strings.Replace(string(embeddedFile(t, settingsFile)), "illustrative = true", "illustrative = false", 1)
	for text, want := range map[string]bool{settings: true,
		strings.Replace(settings, "mean = 4620", "mean = 4400", 1): false} {
		if book, err := changed(t, EmbeddedFiles(), settingsFile, text); err != nil ||
			book.ClaimsIllustrative() != want {
			t.Errorf("want %v: %v", want, err)
		}
	}
}

func TestValuesBetweenDeductiblesAreRoundedByTheirKind(t *testing.T) {
	book := full(t)
	for in, want := range map[Table]string{ // a fifth of the way from 5,000 to 25,000
		BaseRates: "[436.16 613.88]", ExtendedBenefits: "[1.113 1.137]", Credibility: "[294 88]",
		ManagedCare: "[0.913 0.946]",
	} {
		if row, _ := book.Between(in, Key{Area: "A", Provision: InEffect, Period: Incurred12Paid12,
			Deductible: 9000}); fmt.Sprint(row.Values) != want {
			t.Errorf("table %d: got %v, want %s", in, row.Values, want)
		}
	}
	if got := book.PlanValue(850); math.Abs(got-1.0135) > 1e-12 {
		t.Errorf("the plan value is %g", got)
	}
}

func TestMixes(t *testing.T) {
	for text, want := range map[string]string{
		"A: 150, C: 90": "[{A 150} {C 90}]", "A:1,200,C:90": "[{A 1200} {C 90}]",
		"43215: 120,48201: 60":   "[{43215 120} {48201 60}]",
		"New York=60%; Ohio=40%": "[{New York 60} {Ohio 40}]", "A: 1 C: 2": "[{A 1} {C 2}]",
		"A: 0, C: 0": "in total", "A: -1, C: 2": "not a number of employees", "A, C: 90": "not a mix", "A: 150, C": "not a mix",
	} {
		if mix, err := ParseMix(text); !strings.Contains(fmt.Sprint(mix, err), want) {
			t.Errorf("%q: got %v, %v", text, mix, err)
		}
	}
}

func TestAChoiceByItsNameOrItsCode(t *testing.T) {
	book, _ := Embedded()
	for text, want := range map[string]string{"": "average", "HOSP": "hospitals", "8062": "hospitals",
		"8059": "medical practices",
		"111":  "farming and mining", "f": "", "9999": "", "80": ""} {
		if choice, err := book.Factors()[0].Find(text); choice.Name != want || (err == nil) != (want != "") {
			t.Errorf("%q: got %v, %v", text, choice, err)
		}
	}
	for code, want := range map[string]string{"43215": "FOH", "05501-1234": "KMA", "20001": "IDC", "00100": "",
		"4321": ""} {
		if area, state, _ := book.ZIP(code); area+state != want {
			t.Errorf("%s: got %s %s", code, area, state)
		}
	}
}

func TestDiffKnowsTheNewTables(t *testing.T) {
	other := full(t, "industry.csv", "choice,employee,dependent,claims\naverage,1,1,1\nhospitals,1.212,1.181,1.2\noffices,0.905,0.888,0.945", "tiers.csv", "",
		settingsFile, strings.Replace(fullFile(settingsFile), "cap = 1.8", "cap = 2", 1))
	got := fmt.Sprint(Diff(full(t), other))
	for _, want := range []string{"choice hospitals: claims 1.104 1.200 +8.7%", "tier spouse: weight 0.796", "cap 2"} {
		if !strings.Contains(got, want) || other.Fingerprint() == full(t).Fingerprint() {
			t.Errorf("no %q in %s", want, got)
		}
	}
}

func TestTheBuiltInBookStandsUpToAnUnderwriter(t *testing.T) {
	book, _ := Embedded()
	value := func(in Table, key Key, column int) float64 {
		row, _ := book.Row(in, key)
		return row.Values[column].InexactFloat64()
	}
	before := 0.079 // that of claims from the ground up
	for _, deductible := range book.Choices().Deductibles {
		trend := value(Trend, Key{Deductible: deductible}, 0)
		if trend <= before || deductible == 500000 && math.Abs(trend-0.12) > 0.005 {
			t.Errorf("trend is %g at %v, after %g", trend, deductible, before)
		}
		before = trend
	}
	key := Key{Area: "F", Provision: Waived, Period: PaidIn12, Deductible: 200000}
	if family := 1 + value(BaseRates, key, 1)/value(BaseRates, key, 0); family < 2.34 || family > 2.43 {
		t.Errorf("the family rate is %.2f times the single rate", family)
	}
	// Area I costs 10% more, which is 1.25 years of trend.
	costlier := key
	costlier.Area = "I"
	if area, years := value(BaseRates, costlier, 0)/value(BaseRates, key, 0),
		math.Pow(1+value(Trend, key, 0), 1.2535); math.Abs(area/years-1) > 0.002 {
		t.Errorf("area gives %g and trend %g", area, years)
	}
	for _, f := range book.Factors() {
		if key := (Key{Choice: f.Choices[0].Name}); value(f.Table, key, 0) != 1 || value(f.Table, key, 1) != 1 {
			t.Errorf("%s does not start at 1", f.Name)
		}
	}
}

func FuzzWideTable(f *testing.F) {
	f.Add("choice,none,,laser\n,employee,dependent,employee,dependent\n,1,1,1.1,1.1", "from,to,area,state\n5,20,A,MA")
	f.Add(fullFile("drugs.csv"), "")
	f.Fuzz(func(t *testing.T, factor, zips string) {
		if book, err := changed(t, os.DirFS(fullBook), "drugs.csv", factor, "zip_codes.csv", zips); err == nil {
			if book.Warnings(); len(Diff(book, book)) > 0 {
				t.Error("a book differs from itself")
			}
		}
	})
}

func TestAShareAboveOneDrawsAWarning(t *testing.T) {
	settings, _ := os.ReadFile("testdata/format-3.toml")
	book := full(t, "book.toml", string(settings),
		"drugs.csv", "choice,employee,dependent,claims\ncovered,1,1,1.2\nleft out,0.8,0.8,0.78\n",
		"paid_share.csv", strings.Replace(fullFile("paid_share.csv"), ",0.", ",1.", 1))
	got := strings.Join(book.Warnings(), "\n")
	for _, want := range []string{"drugs.csv, line 2, column claims: 1.2 is above 1", "paid_share.csv, line 2"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}

func TestAVariationOutOfRangeIsRefused(t *testing.T) {
	_, err := changed(t, os.DirFS(fullBook), "book.toml", fullFile("book.toml")+"\n[claimants]\nvariation = \"201%\"\n")
	if got := fmt.Sprint(err); !strings.Contains(got, "claimants.variation") || !strings.Contains(got, "200%") {
		t.Errorf("got %v", err)
	}
}
