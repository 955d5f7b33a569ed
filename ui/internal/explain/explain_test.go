package explain

import (
	"context"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"example.com/stoploss/worksheet/riskfile"
)

var today = time.Date(2026, time.December, 20, 9, 0, 0, 0, time.UTC)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func subjectOf(book *ratebook.Book, data []byte, settings ...string) Subject {
	s := Subject{Book: book, Sheet: must(worksheet.Parse("quote", data)).Sheet, Today: today}
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, "=")
		must(0, s.Sheet.SetKey(key, value))
	}
	return s
}

func sampleSubject(name string, settings ...string) Subject {
	return subjectOf(must(ratebook.Embedded()), must(sample.Read(name)), settings...)
}

// subjects has the samples, some harder variations, and the quotes with known answers.
func subjects(t *testing.T) map[string]Subject {
	all := map[string]Subject{
		"quote":    sampleSubject("quote"),
		"proposal": sampleSubject("proposal"),
		"renewal":  sampleSubject("renewal"),
		"features": sampleSubject("renewal", "aggregating_deductible=40k", "deductible=55k", "max_benefit=250k",
			"factors.industry=hospitals", "factors.drugs=left out", "factors.accommodation=yes",
			"underwriting=0.9", "underwriting_reason=Layoff", "tiers=1"),
		"own claims": sampleSubject("renewal", "aggregate.expected_claims=3m", "aggregate.maximum=unlimited",
			"partial_first_year=yes"),
		"no dependents": sampleSubject("proposal", "dependent_units=0", "aggregate.uncertainty=0"),
	}
	const folder = "../command/testdata/terms"
	paths := must(filepath.Glob(folder + "/*.toml"))
	if len(paths) == 0 {
		t.Fatalf("%s has no quotes", folder)
	}
	book := must(ratebook.Load(folder + "/book"))
	for _, path := range paths {
		all[filepath.Base(path)] = subjectOf(book, must(os.ReadFile(path)))
	}
	return all
}

func flat(p page.Page) string {
	var text strings.Builder
	for _, line := range p {
		text.WriteString(line.Text + " " + line.Detail + " " + strings.Join(line.Cells, " ") + "\n")
	}
	return text.String()
}

var number = regexp.MustCompile(`\d[\d,]*(\.\d+)?`)

// checkShows fails unless each of a line's figures is in the text, perhaps with more places.
func checkShows(t *testing.T, line page.Line, text string) {
	t.Helper()
	for _, want := range number.FindAllString(strings.Join(line.Cells, " "), -1) {
		isWanted := func(got string) bool { return math.Abs(parse(got)-parse(want)) <= lastPlace(want)/2 }
		if !slices.ContainsFunc(number.FindAllString(text, -1), isWanted) {
			t.Errorf("the explanation of %q (%s) does not reach %s:\n%s", line.Text, line.Tag, want, text)
		}
	}
}

func parse(text string) float64 {
	return must(strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64))
}

func lastPlace(text string) float64 {
	_, places, _ := strings.Cut(text, ".")
	return math.Pow10(-len(places))
}

func isResult(line page.Line) bool { return line.Cells != nil && line.Style != page.Heading }

func TestEveryResultLineOfAQuoteHasItsExplanation(t *testing.T) {
	for name, s := range subjects(t) {
		t.Run(name, func(t *testing.T) {
			p, err := proposal.New(&s.Sheet, s.Book, today).WithAggregate()
			if err != nil {
				t.Fatal(err)
			}
			steps := flat(s.Steps())
			terms := report.OptionTerms(s.Book, p.Quoted().Quote)
			for _, line := range report.OfficeCopy(p) {
				isTerm := slices.ContainsFunc(terms, func(term report.Term) bool { return term.ID() == line.Tag })
				if !isResult(line) || isTerm && line.Indent == 0 { // a term in the table of options is an input
					continue
				}
				_, explained, err := s.Key(line.Tag)
				if err != nil || explained[0].Text == "" {
					t.Errorf("%q has no explanation: %v", line.Text, err)
					continue
				}
				checkShows(t, line, flat(explained))
				checkShows(t, line, steps)
			}
		})
	}
}

func studies() map[string]*report.Study {
	all := map[string]*report.Study{}
	folder := must(os.MkdirTemp("", "study"))
	defer os.RemoveAll(folder)
	must(0, os.WriteFile(filepath.Join(folder, "claims.csv"), must(sample.Read("claims")), 0o600))
	files := map[string]string{
		"study":      string(must(sample.Read("study"))),
		"claim list": string(must(sample.Read("study-experience"))),
	}
	files["aggregating"] = "aggregating_deductible = 500000\n" + files["study"]
	for name, text := range files {
		file := must(riskfile.ParseStudy(name, []byte(text)))
		result := report.Assess(file, must(file.Work(folder)))
		all[name] = must(result.Simulated(context.Background(), 1000, 1, func(int) {}))
	}
	return all
}

func TestEveryResultLineOfAStudyHasItsExplanation(t *testing.T) {
	for name, s := range studies() {
		t.Run(name, func(t *testing.T) {
			for _, line := range s.Page() {
				_, explained, ok := StudyLine(s, line.Tag)
				if isResult(line) && !ok {
					t.Errorf("%q has no explanation", line.Text)
				} else if ok {
					checkShows(t, line, flat(explained))
				}
			}
			if checked := checkArithmetic(t, StudySteps(s)); checked < 20 {
				t.Errorf("only %d calculations were checked", checked)
			}
		})
	}
}

var (
	equation = regexp.MustCompile(`^(?:.*: )?(.*) = ([-+]?)\$?(\d[\d,]*(?:\.\d+)?)(%?)`)
	remark   = regexp.MustCompile(` \([A-Za-z][^()]*\)`)
	word     = regexp.MustCompile(`[A-Za-z][\w.']*|[$,]`)
	power    = regexp.MustCompile(`^(.*) \^ (.*)$`)
)

// calculate does what a reader with a calculator would: it skips the words, and keys in the rest.
func calculate(arithmetic string) (float64, bool) {
	if parts := power.FindStringSubmatch(arithmetic); parts != nil {
		base, baseOK := calculate(parts[1])
		exponent, exponentOK := calculate(parts[2])
		return math.Pow(base, exponent), baseOK && exponentOK
	}
	arithmetic = strings.ReplaceAll(remark.ReplaceAllString(arithmetic, ""), " x ", " * ")
	arithmetic = word.ReplaceAllString(arithmetic, "")
	arithmetic = regexp.MustCompile(`([\d.]+)%`).ReplaceAllString(arithmetic, "($1/100.0)")
	arithmetic = strings.ReplaceAll(arithmetic, "/ ", "* 1.0 / ")
	value, err := types.Eval(token.NewFileSet(), nil, token.NoPos, arithmetic)
	if err != nil || value.Value == nil {
		return 0, false
	}
	result, _ := constant.Float64Val(constant.ToFloat(value.Value))
	return result, true
}

// checkArithmetic recalculates each step from the figures that the step itself shows.
func checkArithmetic(t *testing.T, p page.Page) (checked int) {
	t.Helper()
	for _, line := range p {
		parts := equation.FindStringSubmatch(line.Text)
		if parts == nil || strings.Contains(line.Text, "rate book's m") || strings.Contains(line.Text, "at most") {
			continue // a limit may have changed the result
		}
		got, ok := calculate(parts[1])
		if !ok {
			continue
		}
		if parts[4] == "%" {
			got *= 100
		}
		want := parse(parts[2] + parts[3])
		// The figures on the left are rounded for display, and each may be off by half a place.
		terms := float64(len(number.FindAllString(parts[1], -1)))
		if math.Abs(got-want) > lastPlace(parts[3])*max(1, terms/3)+1e-7*math.Abs(want) {
			t.Errorf("a calculator gives %v for: %s", got, line.Text)
		}
		checked++
	}
	return checked
}

func TestEveryCalculationComesOutOnACalculator(t *testing.T) {
	for name, s := range subjects(t) {
		t.Run(name, func(t *testing.T) {
			if checked := checkArithmetic(t, s.Steps()); checked < 8 {
				t.Errorf("only %d calculations were checked", checked)
			}
		})
	}
	if checked := checkArithmetic(t, sampleSubject("renewal").Steps()); checked < 150 {
		t.Errorf("only %d of the renewal's calculations were checked", checked)
	}
}

func TestEachInputForAPeriodAndEachFactorHasItsOwnReason(t *testing.T) {
	s := sampleSubject("renewal")
	var keys []string
	columns, _ := worksheet.Experience.Columns()
	for i := range columns {
		keys = append(keys, worksheet.Experience.CellKey(0, i))
	}
	for _, term := range report.FactorTerms(s.Book.AllFactors()) {
		keys = append(keys, term.ID())
	}
	seen := map[string]string{}
	for _, key := range keys {
		_, p, err := s.Key(key)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{p[0].Text, p[3].Text} { // the help and the reason
			if other, repeated := seen[text]; repeated {
				t.Errorf("%s and %s both say %q", key, other, text)
			}
			seen[text] = key
		}
	}
}

func TestEveryKeyCanBeExplainedOnAnyQuote(t *testing.T) {
	unfinished := Subject{Book: must(ratebook.Embedded()), Today: today}
	for _, s := range []Subject{sampleSubject("quote"), sampleSubject("renewal"), unfinished} {
		for _, key := range Keys() {
			if _, p, err := s.Key(key); err != nil || p[0].Text == "" {
				t.Errorf("%s: %v", key, err)
			}
		}
	}
}

// The figures are those of the renewal sample's office copy.
func TestTheHandoutGoesFromTheTermsToTheMaximumCost(t *testing.T) {
	text := flat(sampleSubject("renewal").Handout())
	for _, want := range []string{
		"240 employees, including 118", "126.01", "= 116.98", "= 0.913", "= 174.43", "= 507.40", "= 72,995.32",
		"= 4,106,315.04", "= 9.85", "= 5,161,479.60", "specific deductible to $125,000", "= -12.4%", "illustrative",
	} {
		_, rest, found := strings.Cut(text, want)
		if !found {
			t.Fatalf("%q does not come next in:\n%s", want, text)
		}
		text = rest
	}
}
