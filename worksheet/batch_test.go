package worksheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// priceBatch gives a batch's quotes, and all of its errors as text.
func priceBatch(t *testing.T, data string) (b *Batch, quotes []*Quote, errs string) {
	t.Helper()
	b, err := OpenBatch("b.csv", []byte(data))
	if err != nil {
		return nil, nil, err.Error()
	}
	for row, err := range b.Rows() {
		if err != nil {
			t.Fatal(err)
		}
		q, err := b.Price(row, embedded(t), today)
		quotes = append(quotes, q)
		if err != nil {
			errs += err.Error() + "\n"
		}
	}
	return b, quotes, errs
}

func TestABatchTakesItsColumnsInAnyOrder(t *testing.T) {
	const counts = "1 2 3 4 5 6 7 8 9 10"
	for _, text := range []string{
		"male,area,deductible,start,dependent_units\n" + counts + ",F,100k,2027-07,9\n",
		"area,deductible,start,dependent_units,male\nF,100k,2027-07,9," + counts + "\n",
		"Dependent Units;Start;Deductible;Area;Male;Format\n9;7/2027;100000,00;F;" + counts + ";1\n",
	} {
		_, quotes, errs := priceBatch(t, text)
		if errs != "" {
			t.Fatalf("%q: %s", text, errs)
		}
		terms := quotes[0].Terms
		got := fmt.Sprint(terms.Area, " ", terms.Deductible, terms.Start, terms.DependentUnits, terms.Male,
			terms.Female[0])
		if want := "F 100000 2027-07 9 [" + counts + "] 0"; got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestABatchSaysWhatItPassedOver(t *testing.T) {
	b, quotes, errs := priceBatch(t, "client,area,deductible,start,male_30_34,broker,are,Underwriter\n"+
		"Total Logistics,F,100k,2027-07,40,Acme,x,y\nTotal,,,,40\n")
	if errs != "" || len(quotes) != 1 || quotes[0].Client != "Total Logistics" || !slices.Equal(b.Totals, []int{3}) ||
		fmt.Sprint(b.Ignored) != "[F (broker) G (are) H (Underwriter)]" {
		t.Errorf("got %d quotes, totals %v, ignored %v and %s", len(quotes), b.Totals, b.Ignored, errs)
	}
}

func TestABatchErrorNamesItsPlace(t *testing.T) {
	const keys = "deductible,area,start"
	for text, want := range map[string]string{
		"name,age\nAl,40\n":                        "no row has column headers that name the fields of a quote;",
		"deductible,area\n":                        "line 1: there is no column start",
		keys + ",deductible\n":                     "column D (deductible): there are two columns deductible",
		keys + ",aggregate.included\n":             "column D (aggregate.included): a batch prices specific coverage only",
		keys + ",dependent_unit\n":                 "did you mean dependent_units?",
		keys + ",aera\n":                           "did you mean area?",
		keys + ",male_30_35\n":                     "did you mean male_30_34?",
		keys + ",male_30_34\nlots,F,2027-07,40\n":  `line 2, column A (deductible): "lots"`,
		keys + ",female\n100k,F,2027-07,1 2\n":     "line 2, column D (female): there are 2 counts; enter 10",
		keys + "\n100k,F,2027-07\n":                "b.csv, line 2: ",
		keys + ",male_30_34\n100,000,F,2027-07,40": "line 2, column E: this row has 5 cells",
	} {
		if _, _, errs := priceBatch(t, text); !strings.Contains(errs, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, errs, want)
		}
	}
}

func TestABatchInAWorkbookIsTheSheetOfQuotes(t *testing.T) {
	quotes := [][]string{{"area", "deductible", "start", "male_30_34"}, {"F", "100k", "2027-07", "40"}}
	lookup := [][]string{{"area", "deductible", "start"}, {"A", "50k", "2027-01"}}
	workbook := func(sheets ...[][]string) string {
		file := excelize.NewFile()
		for i, rows := range sheets {
			name := fmt.Sprint("Sheet", i+1)
			file.NewSheet(name)
			for line, row := range rows {
				file.SetSheetRow(name, fmt.Sprint("A", line+1), &row)
			}
		}
		data, err := file.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		return data.String()
	}
	for _, data := range []string{workbook(quotes, lookup), workbook(lookup, quotes)} {
		if _, got, errs := priceBatch(t, data); errs != "" || got[0].Terms.Area != "F" {
			t.Errorf("got %v %s", got, errs)
		}
	}
	if _, _, errs := priceBatch(t, workbook(quotes, quotes)); !strings.Contains(errs, "this sheet and sheet Sheet1") {
		t.Errorf("got %s", errs)
	}
}
