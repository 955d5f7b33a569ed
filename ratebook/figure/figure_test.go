package figure

import (
	"testing"

	"github.com/shopspring/decimal"
)

func TestReading(t *testing.T) {
	const refused = ""
	readers := []struct {
		name  string
		read  func(string) (decimal.Decimal, error)
		cases [][2]string
	}{
		{"Amount", Amount, [][2]string{
			{"$50,000", "50000"}, {"50k", "50000"}, {"1M", "1000000"}, {"1.5 million", "1500000"},
			{"$1,234.50", "1234.5"}, {"1.234,50", "1234.5"}, {"1 234,50 $", "1234.5"}, {"2,50", "2.5"},
			{"1.000.000", "1000000"}, {"(54.88)", "-54.88"}, {"-$5", "-5"}, {"$ (5)", "-5"},
			{"1E+06", "1000000"}, {"1200.000", "1200"}, {"1'200", "1200"},
			{"1.200", refused}, {"1,2000", refused}, {"12 5", refused}, {"1,20,0", refused}, {"5%", refused},
			{"1e999999", refused}, {"NaN", refused}, {"--5", refused}, {"", refused}, {"k", refused},
		}},
		{"Ratio", Ratio, [][2]string{
			{"1,148", "1.148"}, {"-0,196", "-0.196"}, {"12%", "0.12"}, {"$2", refused}, {"1k", refused},
		}},
		{"Share", Share, [][2]string{
			{"25%", "0.25"}, {".25", "0.25"}, {"25", "0.25"}, {"27,5 %", "0.275"}, {"0", "0"},
			{"1%", "0.01"}, {"125", "1.25"}, {"1", refused}, {"1.5", refused},
		}},
	}
	for _, reader := range readers {
		for _, c := range reader.cases {
			got, err := reader.read(c[0])
			if (err != nil) != (c[1] == refused) || err == nil && got.String() != c[1] {
				t.Errorf("%s(%q) = %v, %v; want %q", reader.name, c[0], got, err, c[1])
			}
		}
	}
}

func TestCount(t *testing.T) {
	for text, want := range map[string]int{"0": 0, "1,000": 1000, "7.0": 7, "007": 7, "2.5": -1, "-1": -1, "1001": -1, "$5": -1} {
		got, err := Count(text, 1000)
		if (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("Count(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestWriting(t *testing.T) {
	d := decimal.RequireFromString
	for _, c := range [][2]string{
		{Money(d("-143410.405")), "-143,410.41"}, {Money(d("-143.4")), "-143.40"},
		{Dollars(d("50000")), "$50,000"}, {Dollars(d("-2.5")), "-$2.50"},
		{Factor(d("0.93")), "0.930"}, {Factor(d("1.01250")), "1.0125"},
		{Percent(d("0.275")), "27.5%"}, {Whole(1000000), "1,000,000"}, {Fixed(-0.001, 2), "0.00"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

// Whatever is read must come back the same from its printed form.
func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"$1,234.50", "1.234,5", "(3k)", "1e9", "12 %"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, err := Number(text)
		if err != nil || len(Money(value)) > mostDigits {
			return
		}
		if again, err := Amount(Money(value)); err != nil || !again.Equal(value.Round(2)) {
			t.Errorf("%q is %v, but %s reads as %v, %v", text, value, Money(value), again, err)
		}
	})
}
