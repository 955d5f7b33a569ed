package worksheet

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
)

func bookWithDefaults(t *testing.T, defaults string) *ratebook.Book {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, ratebook.EmbeddedFiles()); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(dir, "book.toml")
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(strings.Replace(string(text), "[defaults]\n", "[defaults]\n"+defaults+"\n", 1)),
		0o600); err != nil {
		t.Fatal(err)
	}
	book, err := ratebook.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func TestDefaultsForAggregateCoverageDoNotAskForIt(t *testing.T) {
	var s Sheet
	if err := s.UseDefaults(embedded(t)); err != nil || s.Text(AggregateIncluded) != "" ||
		s.Text(PremiumExpenses) != "20%" ||
		s.Text(AggregatePremiumExpenses) != "25%" {
		t.Errorf("got %s, %v", s.Encode(), err)
	}
}

func TestWhatIsWrongWithABooksDefaults(t *testing.T) {
	for defaults, want := range map[string]string{
		"":                    "[]",
		`deductable = "50k"`:  "[book.toml: defaults.deductable: ",
		`deductible = "lots"`: "[book.toml: defaults.deductible: ",
	} {
		if got := fmt.Sprint(CheckDefaults(bookWithDefaults(t, defaults))); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", defaults, got, want)
		}
	}
}
