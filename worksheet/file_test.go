package worksheet

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"pgregory.net/rapid"
)

func TestAnythingTypedIsSavedAsTyped(t *testing.T) {
	text := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"", "007", "1.50", "true", "1e5", "-0", `a"b\c`, "1_000"}))
	flag.Set("rapid.seed", "1")
	rapid.Check(t, func(t *rapid.T) {
		var s Sheet
		for _, f := range Fields() {
			typed := func() string {
				columns, _ := f.Columns()
				if f == Factors { // its names are the book's
					return Rows{}.WithNamed("industry", 1, intake.Clean(text.Draw(t, "choice"))).String()
				} else if columns == nil {
					return text.Draw(t, f.Key())
				}
				var rows Rows
				for i := range 2 * len(columns) {
					rows = rows.With(i%2, i/2, text.Draw(t, "cell"))
				}
				return rows.String()
			}
			if s.Set(f, typed()); f.Variable() {
				s.SetOption(rapid.IntRange(0, MaxOptions-1).Draw(t, "option"), f, typed())
			}
		}
		if file, err := Parse("q.toml", s.Encode()); err != nil || file.Sheet != s {
			t.Fatalf("%v from:\n%s", err, s.Encode())
		}
	})
}

func TestSavedQuoteSaysWhatAnotherBookChanges(t *testing.T) {
	book, s := embedded(t), finished()
	s.Set(Area, "A")
	s.Set(Deductible, "50k")
	saved := s.Price(book, today)
	file, err := Parse("q.toml", s.EncodePriced(book, saved))
	if err != nil {
		t.Fatal(err)
	}
	again := file.Sheet.Price(book, today.AddDate(1, 0, 0))
	if !again.Rates.MonthlyPremium.Equal(saved.Rates.MonthlyPremium) || !again.PreparedOn.Equal(today) || file.BookChange(book, again) != "" {
		t.Errorf("it came back as %+v", again)
	}
	other, _ := ratebook.Load("../ratebook/testdata/book")
	want := fmt.Sprintf("employee rate was %s and is now 110.62", saved.Rates.Employee.FinalRate.StringFixed(2))
	if got := file.BookChange(other, file.Sheet.Price(other, today)); !strings.Contains(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFileErrors(t *testing.T) {
	const rest = "format = 1\narea = 'F'\nstart = '2027-01'\nmale = [1,1,1,1,1,1,1,1,1,1]\n"
	const female = "female = [0,0,0,0,0,0,0,0,0,0]\n"
	for text, want := range map[string]string{
		female + "deductable = 5000":                   "line 6: deductable: unknown key; did you mean deductible?",
		female + "deductible = 4999":                   "q.toml, line 6: deductible: $4,999 is outside the rate book's range",
		female:                                         "q.toml: deductible: this value is missing",
		"deductible = 5000":                            "female: there are 0 counts",
		"female = [0,0,0,0,0,0,0,0,0,\n2.5]":           "line 6: female_70_over: \"2.5\" is not a count",
		female + strings.Repeat("[[option]]\n", 5):     "line 10: option: a quote can have at most 4",
		female + "[[option]]\nclient = 'someone else'": "option.client: unknown key",
	} {
		file, err := Parse("q.toml", []byte(rest+text))
		if err == nil {
			err = file.Locate(&file.Sheet, file.Sheet.Price(embedded(t), today).Problems)
		}
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// These files stand for those that users have saved. Never edit them.
func TestEveryReleasedFormatOpensWhole(t *testing.T) {
	for _, name := range []string{
		"format-1.toml", "format-1-unfinished.toml", "format-2-renewal.toml", "format-2-mixed.toml",
	} {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile("testdata/" + name)
			if err != nil {
				t.Fatal(err)
			}
			file, err := Parse(name, data)
			if err != nil {
				t.Fatal(err)
			}
			kept, _, _ := strings.Cut(string(data), "\n[issued]")
			if got := string(file.Sheet.Encode()); got != kept {
				t.Errorf("it came back as:\n%s", got)
			}
		})
	}
}

func FuzzParse(f *testing.F) {
	s := finished()
	s.SetOption(1, Start, "2/28")
	f.Add(s.EncodePriced(embedded(f), s.Price(embedded(f), today)))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse("q.toml", data)
		if err != nil {
			return
		}
		q := file.Sheet.Price(embedded(t), today)
		saved, err := Parse("q.toml", file.Sheet.EncodePriced(embedded(t), q))
		if err != nil {
			t.Fatal(err)
		}
		if again := saved.Sheet.Price(embedded(t), today); !again.Rates.ContractPremium.Equal(q.Rates.ContractPremium) {
			t.Errorf("saving moved the premium from %v to %v", q.Rates.ContractPremium, again.Rates.ContractPremium)
		}
	})
}
