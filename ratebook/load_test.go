package ratebook

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

// An edit replaces text in one of the test book's files. With no old text it
// replaces the file.
type edit struct{ file, old, new string }

func edited(t testing.TB, edits ...edit) (*Book, error) {
	t.Helper()
	files := fstest.MapFS{}
	source := os.DirFS("testdata/book")
	names, _ := fs.Glob(source, "*")
	for _, name := range names {
		data, _ := fs.ReadFile(source, name)
		files[name] = &fstest.MapFile{Data: data}
	}
	for _, e := range edits {
		text := string(files[e.file].Data)
		if !strings.Contains(text, e.old) {
			t.Fatalf("%s has no %q", e.file, e.old)
		}
		text = strings.Replace(text, e.old, e.new, 1)
		if e.old == "" {
			text = e.new
		}
		files[e.file].Data = []byte(text)
	}
	return load(files, "")
}

func mustLoad(t *testing.T, edits ...edit) *Book {
	t.Helper()
	book, err := edited(t, edits...)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func TestEveryErrorIsReportedAtOnce(t *testing.T) {
	cases := map[edit]string{
		{"base_rates.csv", "490.20", "49O.20"}:                            "base_rates.csv, line 2, column E (employee): \"49O.20\" is not a number",
		{"base_rates.csv", "A,waived,5000,12/15", "A,waived,5000,15-Dec"}: "line 10, column D (payment_period): \"15-Dec\" looks like a contract basis that a spreadsheet turned into a date",
		{"base_rates.csv", "1022.09", "1,022.09"}:                         "line 40, column G: this row has 7 cells",
		{"age_sex.csv", "35-39,0.711,0.708\n", ""}:                        "age_sex.csv, after line 3: the row for age_band 35-39 is missing",
		{"trend.csv", "50000,0.15", "5000,0.15"}:                          "trend.csv, line 3, column A (deductible): this row repeats line 2",
		{"trend.csv", "0.11", "11"}:                                       "a trend of 1,100% a year",
		{"managed_care.csv", "0.930", "0"}:                                "the value must be above 0",
		{"partial_year.csv", "deductible,", "deductable,"}:                "unknown column; did you mean deductible?",
		{"max_benefit.csv", "dependent", "spouse"}:                        "there is no column dependent",
		{"book.toml", `"share"`, `"shares of it"`}:                        "book.toml, line 5: adjustments",
	}
	var all []edit
	for e := range cases {
		all = append(all, e)
	}
	_, err := edited(t, all...)
	for _, want := range cases {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("no %q in:\n%v", want, err)
		}
	}
}

// Saved quotes hold this fingerprint, so it must never change for this book.
const testBookFingerprint = "708a2076"

func TestFingerprintFollowsValuesOnly(t *testing.T) {
	resaved := mustLoad(t,
		edit{"managed_care.csv", "", "Notes\r\n\r\nDependent;Employee;Source\r\n0,901;0,93;ours\r\n"},
		edit{"trend.csv", "", "Deductible\tAnnual Trend\n$250,000\t11%\n$5,000\t8.5%\n$50,000\t15%\n"},
		edit{"extended_benefits.csv", "", "deductible;employee;dependent\n5000;1,148;1,101\n50000;1,137;1,127\n250000;1,143;1,111\n"},
		edit{"base_rates.csv", "1022.09", `"$1,022.09"`},
		edit{"book.toml", "Test book 1", "Renamed"})
	if got := resaved.Fingerprint(); got != testBookFingerprint || mustLoad(t).Fingerprint() != got {
		t.Errorf("resaved book has fingerprint %s, want %s", got, testBookFingerprint)
	}
	if mustLoad(t, edit{"base_rates.csv", "490.20", "490.21"}).Fingerprint() == testBookFingerprint {
		t.Error("a changed rate left the fingerprint as it was")
	}
}

func TestWarnings(t *testing.T) {
	before := mustLoad(t).Warnings()
	for e, want := range map[edit]string{
		{"base_rates.csv", "69.30", "693.0"}:     "base_rates.csv, line 6, column employee: the value rises from 155.58 (line 4) to 693 as deductible goes from 50000 to 250000",
		{"base_rates.csv", "1067.48", "10674.8"}: "line 39, column dependent: the dependent rate is 13.95 times the employee rate",
		{"book.toml", `"share"`, `"dollars"`}:    `if the adjustments are shares of the base rate, write "share"`,
		{"managed_care.csv", "0.930", "9.30"}:    "9.3 is outside the usual 0.5 to 1",
	} {
		has := func(warning string) bool { return strings.Contains(warning, want) }
		if after := mustLoad(t, e).Warnings(); !slices.ContainsFunc(after, has) || slices.ContainsFunc(before, has) {
			t.Errorf("want a new warning %q; got %q", want, after)
		}
	}
}

func TestDiff(t *testing.T) {
	got := Diff(mustLoad(t), mustLoad(t, edit{"base_rates.csv", "490.20", "539.22"}, edit{"book.toml", "2027-01", "2028-01"},
		edit{"trend.csv", "", "annual_trend\n0.11\n"}))
	want := []Change{
		{"book.toml", "base_month", "2027-01", "2028-01", ""},
		{"base_rates.csv", "area A, actively_at_work in-effect, deductible 5000, payment_period 12/12: employee", "490.20", "539.22", "+10.0%"},
		{"trend.csv", "deductible 5000: annual_trend", "0.085", "0.110", "+0.025"},
		{"trend.csv", "deductible 50000: annual_trend", "0.150", "0.110", "-0.040"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// A book that loads has a row for every one of its choices.
func FuzzLoad(f *testing.F) {
	f.Add("deductible,max_benefit,employee,dependent\n5000,1,0,0\n")
	f.Add("max_benefit;employee;dependent\nunlimited;0,1;0,2\n")
	f.Fuzz(func(t *testing.T, text string) {
		book, err := edited(t, edit{"max_benefit.csv", "", text})
		if err != nil {
			return
		}
		book.Warnings()
		for _, key := range book.everyKey(MaxBenefit, schemas[MaxBenefit].keys) {
			if _, ok := book.Row(MaxBenefit, key); !ok {
				t.Errorf("no row for %v", key)
			}
		}
	})
}

func BenchmarkLoadEmbedded(b *testing.B) {
	for b.Loop() {
		if _, err := load(EmbeddedFiles(), ""); err != nil {
			b.Fatal(err)
		}
	}
}
