package course

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/page"
)

func TestABriefShowsTheStepsForTheRateBooksOwnFactors(t *testing.T) {
	dir := bareBook(t)
	settings, err := os.ReadFile(filepath.Join(dir, "book.toml"))
	if err != nil {
		t.Fatal(err)
	}
	const header = "choice,employee,dependent\n"
	for name, text := range map[string]string{
		"book.toml": string(settings) + `
[[factor]]
name = "tpa"
label = "TPA grade"
[[factor]]
name = "network"
label = "Network"
[[factor]]
name = "guarantee"
label = "Guarantee"
load = true`,
		"base_rates.csv": "area,actively_at_work,deductible,payment_period,employee,dependent\n" +
			"North,in-effect,35000,12/12,90.06,120\n",
		"tpa.csv":       header + "B,1.07,1.07\n",
		"network.csv":   header + "Open,1.2,1.2\n",
		"guarantee.csv": header + "Yes,1.1,1.1\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	book, err := ratebook.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	brief, err := NewBrief(book, 1)
	if err != nil {
		t.Fatal(err)
	}
	mentions := func(p page.Page, phrases ...string) {
		text := strings.Join(strings.Fields(string(p.Text())), " ")
		for _, phrase := range phrases {
			if !strings.Contains(text, phrase) {
				t.Errorf("no %q in:\n%s", phrase, text)
			}
		}
	}
	mentions(brief.Printed(), "1.070 for TPA grade and by 1.200 for Network. Round",
		"1.100 for Guarantee. Round", "Manual rate ___", "Group rate ___")
	// Rounding after each factor would give 96.36 x 1.2 = 115.63.
	mentions(brief.Key(), "90.06 x 1.070 x 1.200 = 115.64", "115.64 x 1.100 = 127.20")
}
