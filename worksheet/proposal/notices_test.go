package proposal

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
)

// A fileEdit replaces some text in one of a book's files. With no old text it writes
// the whole file, and with neither text it removes the file.
type fileEdit struct {
	file, old, new string
}

// carriersBook is a copy of the built-in book that is not marked as illustrative.
// It still has the sample claim distribution.
func carriersBook(t *testing.T, edits ...fileEdit) *ratebook.Book {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, ratebook.EmbeddedFiles()); err != nil {
		t.Fatal(err)
	}
	for _, edit := range append([]fileEdit{{"book.toml", "illustrative = true", "illustrative = false"}}, edits...) {
		if err := edit.apply(filepath.Join(folder, edit.file)); err != nil {
			t.Fatal(err)
		}
	}
	book, err := ratebook.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func (e fileEdit) apply(path string) error {
	if e.old == "" && e.new == "" {
		return os.Remove(path)
	}
	text := e.new
	if e.old != "" {
		data, _ := os.ReadFile(path)
		text = strings.Replace(string(data), e.old, e.new, 1)
	}
	return os.WriteFile(path, []byte(text), 0o600)
}

func without(table string) []fileEdit {
	return []fileEdit{{"book.toml", "name =", `without = ["` + table + "\"]\nname ="}, {file: table + ".csv"}}
}

func TestWhoIsToldAboutTheBook(t *testing.T) {
	const client, office = true, false
	mistyped := []fileEdit{{"renewal_promise.csv", "no new laser,1.095", "no new laser,109.5"}}
	secondTrend := []fileEdit{{"trend 2028.csv", "", "deductible,annual_trend\n"}}
	for _, c := range []struct {
		edits     []fileEdit
		want      finding
		forClient bool
	}{
		{without("trend"), finding{"", "start", "has no trend"}, office},
		{without("age_sex"), finding{"", "male_under_30", "has no age/sex factors"}, office},
		{mistyped, finding{"factors.renewal_promise=no new laser", "area", "looks mistyped (renewal_promise.csv, line 3)"}, office},
		{secondTrend, finding{"", "area", "The rate book may have a mistake, so ask its owner to check "}, office},
		{nil, finding{withAggregate, "aggregate.included", "aggregate figures are illustrative"}, client},
		{nil, finding{"aggregating_deductible=20k", "aggregating_deductible", "is illustrative"}, client},
		{[]fileEdit{{file: "paid_share.csv"}, {file: "plan_value.csv"}, {"book.toml", "illustrative = false", "illustrative = true"}},
			finding{withAggregate, "aggregate.attachment", "for the contract basis or the out-of-pocket"}, client},
	} {
		t.Run(c.want.text, func(t *testing.T) {
			p := proposeOn(t, carriersBook(t, c.edits...), "area=A; "+c.want.settings)
			checkFinding(t, p, c.want, c.forClient)
		})
	}
}
