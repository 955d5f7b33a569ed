package command

import (
	"encoding/json"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ui/internal/sample"
)

// Each case's answer comes from a separate calculation.
func TestCoverCases(t *testing.T) {
	cases, _ := filepath.Glob("testdata/covers/*.toml")
	for _, path := range cases {
		t.Run(filepath.Base(path), func(t *testing.T) {
			matchJSON(t, succeed(t, "", "cover", path, "--format", "json"),
				read(t, strings.TrimSuffix(path, "toml")+"json"),
				func(_ string, want float64) float64 { return 1e-4 * math.Abs(want) })
		})
	}
	if len(cases) != 13 {
		t.Errorf("found %d cases", len(cases))
	}
}

func TestVictoryTrust(t *testing.T) {
	got := succeed(t, succeed(t, "", "example", "study"), "study", "-", "--format", "json")
	matchJSON(t, got, read(t, "testdata/victory-trust.json"), func(path string, want float64) float64 {
		switch {
		case strings.Contains(path, "percentiles"):
			return 2500
		case strings.HasSuffix(path, "probability"), strings.HasSuffix(path, "skewness"):
			return 0.002
		}
		return 1e-3 * want
	})
}

func TestAnInfiniteFigureIsSaidAndNotPrinted(t *testing.T) {
	const file = "format = 1\n[count]\ndistribution = 'poisson'\nmean = 3\n[severity]\ndistribution = 'pareto'\nshape = 1.5\nscale = 10\n[cover]\nretention = 100"
	got := succeed(t, file, "cover", "-", "--format", "json")
	if !strings.Contains(got, `"premium_sd": null`) || !strings.Contains(got, "variance is infinite") ||
		strings.Contains(succeed(t, file, "cover", "-"), "Inf") {
		t.Errorf("got %s", got)
	}
}

// Any file gives an answer or a message.
func fuzzCommand(f *testing.F, command string) {
	for _, s := range sample.All {
		if data, _ := sample.Read(s.Name); s.Command == command && s.Name != "cover-largest" {
			f.Add(string(data))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		got := run(text, command, "-", "--format", "json")
		if got.code == 0 && !json.Valid([]byte(got.out)) ||
			got.code != 0 && (got.code != 1 || !strings.Contains(got.err, "standard input")) {
			t.Errorf("got %+v", got)
		}
	})
}

func FuzzCover(f *testing.F) { fuzzCommand(f, "cover") }
func FuzzStudy(f *testing.F) { fuzzCommand(f, "study") }

func BenchmarkCoverReport(b *testing.B) {
	for _, name := range []string{"group-100", "group-2000", "group-20000"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				succeed(b, "", "cover", "testdata/covers/"+name+".toml")
			}
		})
	}
}

// The answers sum people, by a separate calculation.
func TestAggregateQuotes(t *testing.T) {
	paths, _ := filepath.Glob("testdata/aggregate/*.toml")
	if len(paths) == 0 {
		t.Fatal("no quotes")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			got := succeed(t, "", "quote", path, "--book", "testdata/aggregate/book", "--format", "json")
			matchJSON(t, got, read(t, strings.TrimSuffix(path, "toml")+"json"),
				func(_ string, want float64) float64 { return want / 1000 })
		})
	}
}

// Each file's comment says where its answer is from.
func TestCoversAndStudiesAtTheirEdges(t *testing.T) {
	paths, _ := filepath.Glob("testdata/risk/*.toml")
	if len(paths) == 0 {
		t.Fatal("no files")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			command, _, _ := strings.Cut(filepath.Base(path), "-")
			tolerance := 1e-3
			if strings.Contains(path, "no-limit") {
				tolerance = 5e-3 // its answer is simulated
			}
			matchJSON(t, succeed(t, "", command, path, "--format", "json"),
				read(t, strings.TrimSuffix(path, "toml")+"json"),
				func(_ string, want float64) float64 { return tolerance * want })
		})
	}
}

func TestAStudyAndAQuoteCanShowTheirSteps(t *testing.T) {
	mentions(t, succeed(t, succeed(t, "", "example", "study"), "study", "-", "--explain"),
		"20,000 lives x 12 months = 3,240,000")
	renewal := succeed(t, "", "example", "renewal")
	mentions(t, succeed(t, renewal, "quote", "-", "--explain"),
		"(1 + 7.9%) ^ (36 / 12) = 1.25622", "Option 1: what differs from the quote")
	mentions(t, succeed(t, renewal, "quote", "-", "--handout"), "Read one quote from top to bottom")
	mentions(t, succeed(t, renewal, "quote", "-", "--handout", "--format", "pdf"), "%PDF")
	if got := run(renewal, "quote", "-", "--handout", "--client-copy"); got.code != 2 {
		t.Errorf("a handout for the client exited %d", got.code)
	}
}

func TestEveryKindOfPracticePrintsOnAnyRateBook(t *testing.T) {
	for _, kind := range practiceKinds {
		questions := succeed(t, "", "practice", "--kind", kind, "--book", testBook)
		key := succeed(t, "", "practice", "--kind", kind, "--book", testBook, "--answers")
		mentions(t, questions, "______", "Test book 1")
		mentions(t, key, "answer key", "Test book 1")
		mentions(t, succeed(t, "", "practice", "--kind", kind, "--format", "pdf"), "%PDF")
	}
}
