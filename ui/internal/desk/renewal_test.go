package desk

import (
	"path/filepath"
	"testing"

	"example.com/stoploss/worksheet"
)

func TestARenewalComparesWithTheRatesInItsFile(t *testing.T) {
	b := newBench(t, t.TempDir())
	saved := b.Quote.Quoted().Rates.Employee.FinalRate.StringFixed(2)
	if err := b.Quote.Save(filepath.Join(t.TempDir(), "q.toml")); err != nil {
		t.Fatal(err)
	}
	if err := b.UseBook("../command/testdata/released/book"); err != nil {
		t.Fatal(err)
	}
	if today := b.Quote.Quoted().Rates.Employee.FinalRate.StringFixed(2); today == saved {
		t.Fatalf("both books give %s", today)
	}
	b.Quote.Renew()
	if got := b.Quote.Sheet().Text(worksheet.CurrentEmployeeRate); got != saved {
		t.Errorf("the current employee rate is %s, want %s", got, saved)
	}
}
