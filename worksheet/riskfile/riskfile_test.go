package riskfile

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

func TestCoverErrors(t *testing.T) {
	const count, cover = "[count]\ndistribution = 'poisson'\nmean = 5\n", "[cover]\nretention = 10\n"
	const severity = "[severity]\ndistribution = 'exponential'\nmean = 2\n"
	for text, want := range map[string]string{
		"":               "nothing to calculate; run",
		count + cover:    "add [severity]",
		count + severity: "add [cover] with a retention",
		count + cover + "[severity]\ndistribution = 'lognorm'\nmean = 2": `line 8: severity.distribution: "lognorm" is not one of the choices; did you mean lognormal?`,
		strings.Replace(count, "5", "1e12", 1) + severity +
			cover: "count.mean: 1e12 is too high",
		count + severity + "[cover]\nretention = '110%'":                                         "add premium to [cover]",
		cover + "[total]\namounts = [1, 2]\nprobabilities = [0.5, 0.4]":                          "add up to 0.9",
		cover + "[total]\namounts = [1]\nprobabilities = [1]\n[moments]\nmean = 1\nsd = 1":       "already described by total",
		cover + severity + "[count]\ndistribution = 'negative-binomial'\nmean = 5\nvariance = 4": "count.variance: 4 is too low; the minimum is 5",
		count + severity + "[cover]\npremium = 25000\nretention = 1.1":                           `write "110%"`,
		count + cover + severity + "shift = -1":                                                  "severity.shift",
		count + cover + "[severity]\ndistribution = 'pert'\nmin = 5\nmode = 4\nmax = 9":          "severity.mode: 4 is too low",
	} {
		if _, err := ParseCover("c.toml", []byte("format = 1\n"+text)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestRetentionAsAPercentageOfPremium(t *testing.T) {
	c, err := ParseCover("c.toml", []byte("format = 1\n[moments]\nmean = 1\nsd = 1\n[cover]\npremium = '2M'\nretention = '110%'\nlimit = 5000"))
	if err != nil || math.Abs(c.Layer.Retention-2200000) > 1e-6 || c.Layer.Limit != 5000 {
		t.Errorf("got %+v, %v", c, err)
	}
}

func TestClaimLists(t *testing.T) {
	for text, want := range map[string]string{
		"year,amount\n2020,100.5\n2021,\"$1,200\"\n":                                   "[100.5 1200] [2020 2021]",
		"Large claims\n\nClaim ID;Date of service;Total paid\n7;31.12.2020;1.200,50\n": "[1200.5] [2020]",
		"Year,Amount\n2020,100\n2020,-40\nTotal,60\n":                                  "The list leaves out 1 claimant with",
		"year,paid,payments\n2020,1,2\n":                                               "cannot tell whether to count B",
		"year,amount\n2020,1,200\n":                                                    "line 2, column C: this row has 3 cells",
		"year,amount\nsoon,5\n2020,n/a\n":                                              `line 3, column B (amount): "n/a" is not a number`,
		"year,amount\n":                                                                "no claims below this header",
	} {
		list, err := ReadClaims("c.csv", []byte(text), Picks{}, true)
		if got := fmt.Sprint(list, err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	if list, err := ReadClaims("c.csv", []byte("44731.27\n41488.41\n"), Picks{}, false); err != nil ||
		len(list.Amounts) != 2 {
		t.Errorf("without a header: got %v, %v", list, err)
	}
}

func TestStudyOfAQuoteHasItsPremiumAndItsExpectedClaims(t *testing.T) {
	book, _ := ratebook.Embedded()
	for _, limit := range []string{"1M", "unlimited"} {
		sheet := worksheet.New("", time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC))
		for key, text := range map[string]string{"area": "C", "deductible": "75k", "max_benefit": limit,
			"male_40_44": "300", "dependent_units": "100", "partial_first_year": "y"} {
			if err := sheet.SetKey(key, text); err != nil {
				t.Fatal(err)
			}
		}
		q := sheet.Price(book, time.Time{})
		s, err := ParseStudy("s", []byte(FromQuote(book, q).String()))
		if err != nil {
			t.Fatal(err)
		}
		worked, err := s.Work("")
		if err != nil {
			t.Fatal(err)
		}
		// With no expenses, the premium is the expected claims.
		if want := q.Rates.ContractPremium.InexactFloat64(); math.Abs(s.Premium()-want) > 0.5 ||
			math.Abs(worked.Claims[0].Mean/want-1) > 0.002 {
			t.Errorf("%s: premium %g and claims %g, want %g", limit, s.Premium(), worked.Claims[0].Mean, want)
		}
	}
}

func TestAThresholdIsFoundWhereNoneIsGiven(t *testing.T) {
	data, _ := os.ReadFile("testdata/study-experience-format-1.toml")
	s, err := ParseStudy("s", []byte(strings.Replace(string(data), "threshold = 35000", "", 1)))
	if err != nil {
		t.Fatal(err)
	}
	// The list was cut at 25,000, and four years of 8% make that 34,012.
	w, err := s.Work("testdata")
	if err != nil || w.Analysis.Threshold < 34012 || w.Analysis.Threshold > 36000 ||
		!strings.Contains(fmt.Sprint(w.Warnings), "2025 has covered lives but no claims") {
		t.Errorf("got %+v, %v", w, err)
	}
}

// These files stand for those that users have saved. Never edit them.
func TestEveryReleasedFormatOpens(t *testing.T) {
	names, _ := filepath.Glob("testdata/*-format-*.toml")
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		if strings.Contains(name, "cover") {
			_, err = ParseCover(name, data)
		} else if s, parseErr := ParseStudy(name, data); parseErr != nil {
			err = parseErr
		} else {
			_, err = s.Work("testdata")
		}
		if err != nil {
			t.Error(err)
		}
	}
	if len(names) < 4 {
		t.Errorf("found only %q", names)
	}
}

func FuzzReadClaims(f *testing.F) {
	f.Add("Title\nyear,amount\n2020,1.5\ntotal,2")
	f.Fuzz(func(t *testing.T, text string) {
		if list, err := ReadClaims("c", []byte(text), Picks{}, true); err == nil &&
			(len(list.Years) != len(list.Amounts) || !(slices.Min(list.Amounts) > 0)) {
			t.Errorf("got %+v", list)
		}
	})
}

const studyOfAQuote = `format = 1
lives = 2400
rate = 100
deductible = 100000
[quote]
start = "2027-07"
life_months = 2880
net_rate = 80
deductible = 100000
[insurer]
capital = 1000000
fixed_expenses = 5000
premium_expenses = "20%"
margin = "5%"
`

func TestAStudyOfAQuoteScalesWithItsLivesAndKeepsItsMargin(t *testing.T) {
	s, err := ParseStudy("", []byte(studyOfAQuote+"[count]\ndistribution = 'poisson'\nmean = 3\n[[model]]\ndistribution = 'fixed'\namount = 1"))
	if err != nil {
		t.Fatal(err)
	}
	// 85% of 2,880,000, less ten times the fixed expenses.
	if got := s.Capital(study.Treaty{}, 0); s.Count.Mean != 30 || math.Abs(got-3398000) > 0.01 {
		t.Errorf("got %g claims and capital of %g", s.Count.Mean, got)
	}
}

func TestAClaimListIsTrendedToTheContractAndSetBesideTheBook(t *testing.T) {
	folder, list := t.TempDir(), "year,amount\n"
	for i := range 20 {
		list += fmt.Sprintf("2025,%d\n", 51000+i*i*700)
	}
	if err := os.WriteFile(filepath.Join(folder, "claims.csv"), []byte(list), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := ParseStudy("", []byte(studyOfAQuote+"[experience]\nclaims = 'claims.csv'\nthreshold = 60000\nyear = [{year = 2025, exposure = 240, trend = 0.21}]"))
	if err != nil {
		t.Fatal(err)
	}
	w, err := s.Work(folder)
	if err != nil {
		t.Fatal(err)
	}
	// From July 2025 to January 2028 is two and a half years: 1.1 to the fifth.
	if factor := w.Analysis.Years[0].Factor; math.Abs(factor-1.61051) > 1e-9 ||
		!strings.Contains(fmt.Sprint(w.Warnings), "expects 2,304,000") {
		t.Errorf("got %g and %q", factor, w.Warnings)
	}
}
