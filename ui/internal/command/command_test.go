package command

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/sample"
)

var update = flag.Bool("update", false, "rewrite the golden files")

const testBook = "../../../ratebook/testdata/book"

type outcome struct {
	code     int
	out, err string
}

func run(stdin string, args ...string) outcome {
	var out, err bytes.Buffer
	now := func() time.Time { return time.Date(2026, time.December, 20, 9, 0, 0, 0, time.UTC) }
	code := Run(args, World{strings.NewReader(stdin), &out, &err, now})
	return outcome{code, out.String(), err.String()}
}

func succeed(t testing.TB, stdin string, args ...string) string {
	t.Helper()
	got := run(stdin, args...)
	if got.code != 0 {
		t.Fatalf("%q exited %d: %s", args, got.code, got.err)
	}
	return got.out
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// matchJSON checks that got has every number of want, within what allowed
// gives for its path.
func matchJSON(t *testing.T, got, want string, allowed func(path string, want float64) float64) {
	t.Helper()
	flatten := func(text string) map[string]float64 {
		var root any
		if err := json.Unmarshal([]byte(text), &root); err != nil {
			t.Fatal(err)
		}
		numbers := map[string]float64{}
		var walk func(path string, value any)
		walk = func(path string, value any) {
			switch value := value.(type) {
			case map[string]any:
				for key, inner := range value {
					walk(path+"."+key, inner)
				}
			case []any:
				for i, inner := range value {
					walk(fmt.Sprint(path, ".", i), inner)
				}
			case float64:
				numbers[path] = value
			}
		}
		walk("", root)
		return numbers
	}
	have := flatten(got)
	for path, want := range flatten(want) {
		if got, ok := have[path]; !ok || math.Abs(got-want) > allowed(path, want) {
			t.Errorf("%s: got %v, want %v", path, got, want)
		}
	}
}

func TestQuoteToTheCent(t *testing.T) {
	t.Setenv("STOPLOSS_BOOK", testBook)
	matchJSON(t, succeed(t, "", "quote", "testdata/quote.toml", "--format", "json"), read(t, "testdata/quote.json"),
		func(string, float64) float64 { return 0 })
}

func TestGoldenPages(t *testing.T) {
	example := func(name string) string { return succeed(t, "", "example", name) }
	for name, got := range map[string]string{
		"quote":     succeed(t, "", "quote", "testdata/quote.toml", "--book", testBook, "--explain"),
		"proposal":  succeed(t, example("proposal"), "quote", "-"),
		"client":    succeed(t, example("proposal"), "quote", "-", "--client-copy"),
		"cover":     succeed(t, example("cover-table"), "cover", "-"),
		"practice":  succeed(t, "", "practice", "--seed", "7") + succeed(t, "", "practice", "--seed", "7", "--answers"),
		"explained": succeed(t, "", "explain", "payment_period", "testdata/quote.toml", "--book", testBook),
	} {
		path := "testdata/golden/" + name + ".txt"
		if *update {
			write(t, path, got)
		}
		if got != read(t, path) {
			t.Errorf("%s differs; if that is meant, run the tests with -update. Got:\n%s", path, got)
		}
	}
}

func TestPageKeepsItsSizeAndTextStaysText(t *testing.T) {
	long := "\x1b[31m" + strings.Repeat("界", 190)
	text := succeed(t, succeed(t, "", "example", "proposal"), "quote", "-", "--set", "client="+long, "--set",
		"prepared_by="+long, "--set", "deductible=5000",
		"--set", "male_70_over=10000000", "--set", "fixed_expenses=999999999", "--set", "premium_expenses=99.9999%",
		"--set", "aggregate.included=no")
	for sheet := range strings.SplitSeq(text, "\f") {
		lines := strings.Split(sheet, "\n")
		for _, line := range lines {
			if page.Measure(line) > 80 || strings.Contains(line, "\x1b") {
				t.Errorf("bad line %q", line)
			}
		}
		if strings.Contains(sheet, "RATE CALCULATION") && len(lines) > 66 {
			t.Errorf("%d lines", len(lines))
		}
	}
}

func TestClientsCopyHidesExpenses(t *testing.T) {
	text := succeed(t, succeed(t, "", "example", "proposal")+"\n[[option]]\npremium_expenses = 0.31\n", "quote", "-",
		"--client-copy")
	for _, secret := range []string{"xpenses", "ADJUSTED", "BASE RATE", "Net premium", "31%", "$2.50"} {
		if strings.Contains(text, secret) {
			t.Errorf("it shows %q", secret)
		}
	}
}

func TestPDF(t *testing.T) {
	quote := succeed(t, "", "example", "proposal")
	first := run(quote, "quote", "-", "--format", "pdf", "--set", "client=Société Nguyễn")
	if again := run(quote, "quote", "-", "--format", "pdf", "--set",
		"client=Société Nguyễn"); !strings.HasPrefix(first.out, "%PDF") || first != again || first.err != "" {
		t.Errorf("not a steady PDF: %.20q, %q", first.out, first.err)
	}
	if got := run(quote, "quote", "-", "--format", "pdf", "--set", "client=東 😀"); got.code != 0 ||
		!strings.Contains(got.err, "does not have 東😀") {
		t.Errorf("exit %d: %s", got.code, got.err)
	}
}

func TestExitCodes(t *testing.T) {
	for _, c := range []struct {
		args string
		code int
		say  string
	}{
		{"", 1, "stoploss quote"},
		{"qoute", 2, "did you mean quote?"},
		{"quote a b", 2, "--help"},
		{"quote testdata/quote.toml --format xml", 2, "text, json, pdf or xlsx"},
		{"quote testdata/quote.toml --set area", 2, "KEY=VALUE"},
		{"quote testdata/quote.toml --set aera=B", 1, "did you mean area?"},
		{"quote testdata/quote.toml --set deductible=55k --book testdata/released/book", 1, "$50,000 or $60,000"},
		{"quote testdata/quote.toml -o testdata/quote.toml", 1, "is the input"},
		{"quote testdata/quote.toml --book nowhere", 1, "no folder nowhere"},
		{"quote nothing.toml", 1, "no file nothing.toml"},
		{"quote testdata/batch.csv", 1, "line 1"},
		{"census testdata/batch.csv", 2, "--start"},
		{"example qoute", 1, "did you mean quote?"},
		{"explain trend_facter", 1, "did you mean trend_factor?"},
		{"book chek", 2, "did you mean check?"},
		{"study testdata/quote.toml --simulate 5", 2, "100 to"},
	} {
		if got := run("", strings.Fields(c.args)...); got.code != c.code || got.out != "" ||
			!strings.Contains(got.err, c.say) {
			t.Errorf("%q: got %+v, want %d and %q", c.args, got, c.code, c.say)
		}
	}
}

func TestEveryExampleRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "", "example", "claims", "-o", "claims.csv")
	succeed(t, "", "example", "monthly", "-o", "monthly.csv")
	for _, s := range sample.All {
		args := []string{s.Command, "-"}
		if s.Name == "large" {
			args = []string{"experience", "monthly.csv", "--large", "-"}
		}
		if args[0] == "census" || args[0] == "experience" {
			args = append(args, "--start", "2027-07")
		}
		text := succeed(t, "", "example", s.Name)
		if out := succeed(t, text, args...); len(out) < 100 || strings.Contains(out, "NaN") {
			t.Errorf("%s printed %q", s.Name, out)
		}
		if s.Command != "batch" && !json.Valid([]byte(succeed(t, text, append(args, "--format", "json")...))) {
			t.Errorf("%s gave bad JSON", s.Name)
		}
	}
}

func TestEveryKeyIsExplainedOnAnyBook(t *testing.T) {
	for _, key := range explain.Keys() {
		if out := succeed(t, "", "explain", key, "--book", testBook); !strings.Contains(out, "Test book 1") ||
			strings.Contains(out, "Waiting") {
			t.Errorf("%s: %s", key, out)
		}
	}
}

func TestQuoteFromACensusIsAgedAtTheSetStart(t *testing.T) {
	const census = "DOB,Sex,Tier\n6/15/1997,M,F\n"
	for start, want := range map[string]string{"2027-06": `"age_sex_factor": 0.446`,
		"2027-07": `"age_sex_factor": 0.570`} {
		out := succeed(t, census, "quote", "testdata/quote.toml", "--book", testBook, "--census", "-", "--set",
			"start="+start, "--format", "json")
		if !strings.Contains(out, want) || !strings.Contains(out, `"dependent_units": 1`) {
			t.Errorf("%s: %s", start, out)
		}
	}
}

func TestFromExportToAQuoteOnOurOwnRates(t *testing.T) {
	ours, before := filepath.Join(t.TempDir(), "ours"), filepath.Join(t.TempDir(), "before")
	succeed(t, "", "book", "export", ours)
	succeed(t, "", "book", "build", "-o", before)
	if got := succeed(t, "", "book", "diff", before, ours); !strings.Contains(got, "have the same values") {
		t.Errorf("got %s", got)
	}
	const edited = "employee,dependent\n0.5,1.2\n"
	write(t, filepath.Join(ours, "managed_care.csv"), edited)
	for _, c := range [][2]string{
		{succeed(t, "", "book", "check", ours), "warning: " + filepath.Join(ours, "managed_care.csv") +
			", line 2, column dependent"},
		{succeed(t, "", "book", "diff", before, ours), "managed_care.csv: 40 changed"},
		{succeed(t, succeed(t, "", "example", "quote"), "quote", "-", "--book", ours), "0.500       1.200"},
		{succeed(t, succeed(t, "", "example", "quote"), "quote", "-", "--book", ours),
			"looks mistyped (managed_care.csv, line 2)"},
		{run("", "book", "export", ours).err, "would be replaced"},
		{run("", "book", "build", ours).err + read(t, filepath.Join(ours, "managed_care.csv.bak")), edited},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("no %q in:\n%s", c[1], c[0])
		}
	}
}

func TestSetChangesTermsAsAnOptionDoes(t *testing.T) {
	quote := strings.Replace(succeed(t, "", "example", "proposal"), "# expected_claims", "expected_claims", 1)
	type priced struct {
		Aggregate struct {
			Expected float64 `json:"expected_claims"`
		}
		Options []priced
		Notices []string
	}
	price := func(args ...string) (p priced) {
		if err := json.Unmarshal([]byte(succeed(t, quote,
			append([]string{"quote", "-", "--format", "json"}, args...)...)), &p); err != nil {
			t.Fatal(err)
		}
		return p
	}
	if column, set := price().Options[0].Aggregate, price("--set", "deductible=75k").Aggregate; column != set ||
		set.Expected > 2_900_000 {
		t.Errorf("the option has %v, and --set %v", column, set)
	}
	if got := price("--set", "aggregate.expected_claims=2M", "--set", "start=2028-07"); got.Aggregate.Expected != 2e6 ||
		len(got.Notices) != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestTodaysContractsInJSON(t *testing.T) {
	paths, _ := filepath.Glob("../../../engine/testdata/quotes/*.toml")
	if len(paths) == 0 {
		t.Fatal("no quotes")
	}
	for _, path := range paths {
		got := succeed(t, "", "quote", path, "--book", fullBook, "--format", "json")
		matchJSON(t, got, read(t, strings.TrimSuffix(path, "toml")+"json"), func(path string, want float64) float64 {
			if strings.HasPrefix(path, ".aggregat") { // these rest on the claim distribution
				return want / 1000
			}
			return 0
		})
	}
}
