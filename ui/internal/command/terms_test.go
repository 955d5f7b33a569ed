package command

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
)

const termsBook = "testdata/terms/book"

func TestTheTablesOfAFiledManual(t *testing.T) {
	paths, _ := filepath.Glob("testdata/terms/*.toml")
	if len(paths) != 7 {
		t.Fatalf("there are %d quotes", len(paths))
	}
	workbook := filepath.Join(t.TempDir(), "book")
	if err := os.CopyFS(workbook, os.DirFS(termsBook)); err != nil {
		t.Fatal(err)
	}
	asWorkbook(t, workbook)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			got := succeed(t, "", "quote", path, "--book", termsBook, "--format", "json")
			matchJSON(t, got, read(t, strings.TrimSuffix(path, "toml")+"json"), func(path string, want float64) float64 {
				if strings.HasPrefix(path, ".aggregate.") { // these rest on the claim distribution
					return max(0.001*want, 2e-6)
				}
				return 0
			})
			if succeed(t, "", "quote", path, "--book", workbook, "--format", "json") != got {
				t.Error("the same book as a workbook gives another result")
			}
		})
	}
}

// asWorkbook replaces a book's tables with one workbook.
func asWorkbook(t *testing.T, folder string) {
	book, err := ratebook.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	data, err := book.Workbook()
	if err != nil {
		t.Fatal(err)
	}
	tables, _ := filepath.Glob(folder + "/*.csv")
	for _, table := range tables {
		os.Remove(table)
	}
	write(t, filepath.Join(folder, ratebook.WorkbookFile), string(data))
}

func TestATermThatTheBookCannotPriceNamesTheTable(t *testing.T) {
	for _, c := range []struct{ book, settings, want string }{
		{fullBook, "tiers=3", "tiers.csv"},
		{fullBook, "payment_period=24/15", "payment_period.csv"},
		{fullBook, "aggregate.payment_period=24/15", "paid_share.csv"},
		{fullBook, "factors.accommodation=monthly", "accommodation.csv"},
		{fullBook, "max_benefit=1825000", "the nearest is"},
		{termsBook, "start=2025-12", "trend.csv has no factor for December 2025"},
		{termsBook, "start=2031-01", "enter January 2026 to December 2030"},
		{termsBook, "aggregate.attachment=151%", "aggregate_charge.csv, where attachment runs from 110% to 150%"},
		{termsBook, "male_30_34=60000", "employees runs from 1 to 50000"},
		{termsBook, "aggregate.payment_period=24/12 actively_at_work=in-effect", "24/12 contract basis is available only if \"Actively at work"},
	} {
		t.Run(c.settings, func(t *testing.T) {
			args := []string{"quote", "testdata/terms/filed-tables.toml", "--book", c.book}
			for _, setting := range strings.Fields(c.settings) {
				args = append(args, "--set", setting)
			}
			got := run("", args...)
			if got.code != 1 {
				t.Errorf("it exited %d", got.code)
			}
			mentions(t, got.err, c.want)
		})
	}
}

func TestTheOfficeSeesTheModelBesideTheCharge(t *testing.T) {
	args := []string{"quote", "testdata/terms/filed-tables.toml", "--book", termsBook}
	mentions(t, succeed(t, "", args...), "Net premium by the claims model", "0.00507 from the rate book")
	short := run("", append(args, "--client-copy", "--set", "partial_first_year=yes", "--set", "start=2027-10")...)
	mentions(t, short.err, "The premium from the table may be too low")
}

func TestOptionsVaryTheAggregateAndKeepTheirNames(t *testing.T) {
	quote := read(t, "testdata/terms/filed-tables.toml") + `
[[option]]
name = "Tight"
aggregate.attachment = "120%"
[[option]]
name = "Current"
aggregate.included = false
`
	got := decode[struct {
		Options []struct {
			Name      string
			Aggregate *struct{ Charge float64 }
		}
	}](t, succeed(t, quote, "quote", "-", "--book", termsBook, "--format", "json"))
	// 240 employees are 5% of the way from 200 to 1,000: 0.00690 - 0.05 x 0.00385.
	if tight := got.Options[0]; tight.Name != "Tight" || tight.Aggregate.Charge != 0.00671 {
		t.Errorf("option 1 is %s, with %v", tight.Name, tight.Aggregate)
	}
	if bare := got.Options[1]; bare.Name != "Current (option 2)" || bare.Aggregate != nil {
		t.Errorf("option 2 is %+v", bare)
	}
}

func TestACensusFillsThreeTiers(t *testing.T) {
	for name, rows := range map[string]string{
		"by name":           "DOB,Sex,Tier|@,Employee Only|@,Employee + 1|@,Employee + 1|@,Employee + 2 or more",
		"beside family":     "DOB,Sex,Tier|@,Single|@,Two Party|@,EE+1|@,Family",
		"by count":          "DOB,Sex,Number of dependents|@,0|@,1|@,1|@,3",
		"by dependent rows": "DOB,Sex,Relationship|@,Employee|@,Employee|@,Spouse|@,Employee|1/1/2015,F,Child|@,Employee|1/1/2015,F,Child|1/1/2017,M,Child",
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "census.csv")
			write(t, path, strings.NewReplacer("|", "\n", "@", "1/1/1980,M").Replace(rows))
			page := succeed(t, "", "quote", "--census", path, "--set", "area=F", "--set", "deductible=50k",
				"--set", "start=2027-01", "--set", "tiers=3")
			mentions(t, page, "Employee + 1 2 employees", "Employee + 2 or more 1 employee")
		})
	}
}

func TestThreeTiersAndANewBasisGoThroughABatchAndARenewal(t *testing.T) {
	const batch = "area,actively_at_work,deductible,Contract basis,start,male_45_49,tiers,Employee + 1,Employee + 2 or more\n" +
		"F,waived,100k,24/15,2027-07,100,3,20,30"
	o := newOffice(t, "quote")
	write(t, o.quote, `format = 3
area = "F"
actively_at_work = "waived"
deductible = 100000
payment_period = "24/15"
start = "2027-07"
male = [0, 0, 0, 0, 100, 0, 0, 0, 0, 0]
female = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
tiers = 3
offer = "contingent"
conditions = ["Subject to:\nupdated claims on C1"]
enrollment = { plus_one = 20, plus_two = 30 }
aggregate = { payment_period = "12/15" }
`)
	quoted := decode[struct {
		Premium json.Number `json:"monthly_premium"`
	}](t, o.do("quote", "--format", "json"))
	mentions(t, succeed(t, batch, "batch", "-"), ","+string(quoted.Premium)+",")

	issued := o.do("issue")
	if !strings.Contains(issued, "1. Subject to:\n   updated claims on C1\n") {
		t.Errorf("the condition has lost its line break:\n%s", issued)
	}
	o.do("mark", "sold")
	o.do("renew", "-o", o.path("next.toml"))
	next := read(t, o.path("next.toml"))
	mentions(t, next, "plus_two_rate = "+strings.ReplaceAll(cellOf(t, issued, "Employee + 2", 0), ",", ""),
		`aggregate_payment_period = "12/15"`)
	if strings.Contains(next, "contingent") || strings.Contains(next, "Subject to") {
		t.Error("last year's conditions were carried over")
	}
}

func TestBuiltInFactorsBesideACarriersRatesPutANoticeOnTheQuote(t *testing.T) {
	quote := succeed(t, "", "example", "quote")
	t.Chdir(t.TempDir())
	succeed(t, "", "book", "export", "ours")
	write(t, "ours/book.toml", strings.Replace(read(t, "ours/book.toml"), "illustrative = true", "illustrative = false", 1))
	write(t, "ours/base_rates.csv", strings.Replace(read(t, "ours/base_rates.csv"), "124.95", "125.95", 1))
	got := run(quote, "quote", "-", "--book", "ours", "--client-copy")
	mentions(t, got.err, "still hold the built-in illustrative rates: partial_year, out_of_pocket")
}
