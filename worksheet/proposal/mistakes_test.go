package proposal

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

// nearCurrent is close to the plain quote's rates.
const nearCurrent = "current.employee_rate=140; current.family_rate=340; "

func TestLikelyTypingMistakes(t *testing.T) {
	for _, want := range []finding{
		{"claimant=C1|250", "claimant", "The expected claim amount for C1 is only $250. Did you mean $250,000?"},
		{"aggregating_deductible=50", "aggregating_deductible", "is only $50."},
		{"current.employee_rate=300; current.family_rate=299", "current.family_rate", "below the employee rate"},
		{"tiers=3; dependent_units=; enrollment.plus_one=5; enrollment.plus_two=5; " +
			"current.employee_rate=140; current.plus_one_rate=280; current.plus_two_rate=139",
			"current.plus_two_rate", "below the employee rate"},
		{"current.employee_rate=55; current.family_rate=135", "current.employee_rate", "Check the current rates that you entered."},
		{"current.employee_rate=400; current.family_rate=900", "current.employee_rate", "Check the current rates that you entered."},
		{"current.employee_rate=90; current.family_rate=220; current.rate_cap=30%", "current.rate_cap", "caps the increase at 30%"},
		{nearCurrent + "current.no_new_laser=yes; claimant=C1|90k|150k", "claimant", "The laser on C1 is new"},
		{nearCurrent + "current.no_new_laser=yes; current.lasers=C1: 125k; claimant=C1|90k|150k",
			"claimant", "rises from $125,000 to $150,000"},
	} {
		t.Run(want.text, func(t *testing.T) { checkFinding(t, propose(t, want.settings), want, false) })
	}
}

func TestWhatIsNoMistake(t *testing.T) {
	for _, settings := range []string{
		"claimant=C1|1000",
		nearCurrent + "current.rate_cap=30%",
		nearCurrent + "claimant=C1|90k|150k",
		nearCurrent + "current.no_new_laser=yes; current.lasers=C1: 150k; claimant=C1|90k|150k",
	} {
		t.Run(settings, func(t *testing.T) {
			if notices := propose(t, settings).Review(today); len(notices) != 1 {
				t.Errorf("it draws more than the notice of illustrative rates: %v", notices)
			}
		})
	}
}

// bookEnding is the built-in book, with more at the end of its book.toml.
func bookEnding(t *testing.T, more string) *ratebook.Book {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, ratebook.EmbeddedFiles()); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(folder, "book.toml")
	settings, _ := os.ReadFile(path)
	if err := os.WriteFile(path, append(settings, more...), 0o600); err != nil {
		t.Fatal(err)
	}
	book, err := ratebook.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func TestLimits(t *testing.T) {
	for _, c := range []struct{ limit, settings, want string }{
		{`premium_expenses = { min = "12%" }`, "premium_expenses=12%", ""},
		{`premium_expenses = { min = 12 }`, "premium_expenses=11.9%", "0 premium_expenses 0.119 0.12"},
		{`commission = { max = "15%" }`, "2.commission=16%", "2 commission 0.16 0.15"},
		{`underwriting = { min = 0.9, max = 1.5 }`, "underwriting=1.6; underwriting_reason=x", "0 underwriting 1.6 1.5"},
		{`underwriting = { min = 1.1 }`, "", "0 underwriting 1 1.1"},
		{`employees = { min = 25 }`, twentyEmployees, "0 employees 20 25"},
		{`percent_of_manual = { min = "75%" }`, "underwriting=0.7; underwriting_reason=x", "0 percent_of_manual 0.7 0.75"},
		{`deductible = { min = "125k" }`, "", "0 deductible 100000 125000"},
		{`"claimant.expected" = { max = 100000 }`, "claimant=A|90k / B|120k", "0 claimant.expected 120000 100000"},
		{`"aggregate.attachment" = { min = "130%" }`, "", ""},
		{`aggregate.attachment = { min = "130%" }`, withAggregate + "aggregate.included=yes", "0 aggregate.attachment 1.25 1.3"},
	} {
		t.Run(c.limit+" "+c.settings, func(t *testing.T) {
			book := bookEnding(t, "[limits]\n"+c.limit)
			var got []string
			for _, r := range proposeOn(t, book, c.settings).Referrals() {
				got = append(got, fmt.Sprint(r.Column, " ", r.Key, " ", r.Value, " ", r.Limit))
			}
			if strings.Join(got, "; ") != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
			if book.Fingerprint() != builtIn(t).Fingerprint() {
				t.Error("a limit has changed the fingerprint")
			}
		})
	}
}

func TestABadLimitIsNamed(t *testing.T) {
	for limit, want := range map[string]string{
		`comission = { max = "15%" }`:           "commission",
		`client = { max = 5 }`:                  "must be set on one of the numbers in a quote",
		`underwriting = { min = 2, max = 1 }`:   "swap the two values",
		`contract_premium = { min = "plenty" }`: "limits.contract_premium",
	} {
		t.Run(limit, func(t *testing.T) {
			err := worksheet.CheckLimits(bookEnding(t, "[limits]\n"+limit))
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		})
	}
}

func TestABookSaysWhatAChoicePromises(t *testing.T) {
	book := bookEnding(t, "[[promise]]\nfactor = \"network\"\nchoice = \"broad PPO\"\nrate_cap = \"40%\"\n")
	got := proposeOn(t, book, "factors.renewal_promise=no new laser").Quoted().Promise()
	if want := (ratebook.Promise{NoNewLaser: true, RateCap: 0.4}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
