package ratebook

import (
	"fmt"
	"strings"
	"testing"
)

const plainTrend = "deductible,annual_trend\n5000,0.085\n50000,0.15\n250000,0.11\n"

func TestNotesBelowATableChangeNothing(t *testing.T) {
	for name, notes := range map[string]string{
		"a source":            "Source: our 2026 study\n",
		"a source with comma": "Source: our study, 2026\n",
		"a label and a cell":  "Source,our study\n",
		"a list of notes":     "Notes\n1. Trend is leveraged\n2. See the memo\n",
		"a footnote":          "* Estimated\n",
		"a sentence":          "All figures are annual.\n",
		"after an empty line": "\nActuarial department\n",
	} {
		t.Run(name, func(t *testing.T) {
			book := mustLoad(t, edit{"trend.csv", "", plainTrend + notes})
			if got := book.Fingerprint(); got != testBookFingerprint {
				t.Errorf("got fingerprint %s", got)
			}
		})
	}
}

func TestABlankKeyRepeatsTheOneAbove(t *testing.T) {
	book := mustLoad(t,
		edit{"base_rates.csv", "\nA,waived,5000,12/15", "\n,waived,5000,12/15"},
		edit{"max_benefit.csv", "\n5000,500000,", "\n,500000,"},
		edit{"max_benefit.csv", "\n5000,1000000,", "\n,1000000,"})
	if got := book.Fingerprint(); got != testBookFingerprint {
		t.Errorf("got fingerprint %s", got)
	}
}

func TestADashIsZero(t *testing.T) {
	const table = "max_benefit,employee,dependent\n1000000,%[1]s,%[1]s\nunlimited,0.1,0.1\n"
	zeros := mustLoad(t, edit{"max_benefit.csv", "", fmt.Sprintf(table, "0")})
	for _, dash := range []string{"-", "–", "$ -"} {
		t.Run(dash, func(t *testing.T) {
			book := mustLoad(t, edit{"max_benefit.csv", "", fmt.Sprintf(table, dash)})
			if book.Fingerprint() != zeros.Fingerprint() {
				t.Error("the book differs from one with zeros")
			}
		})
	}
}

func TestMistakesAreNotTakenForLayout(t *testing.T) {
	for name, c := range map[string]struct {
		edit edit
		want string
	}{
		"a dash for a rate":     {edit{"base_rates.csv", "490.20", "-"}, "must be above 0"},
		"a note between rows":   {edit{"trend.csv", "\n50000,", "\nNote: x\n50000,"}, "line 3"},
		"no key on a row":       {edit{"trend.csv", "\n50000,", "\n,"}, "this cell is empty"},
		"no value on last row":  {edit{"trend.csv", "250000,0.11", "250000,"}, "line 4"},
		"words for a value":     {edit{"trend.csv", "", plainTrend + "\n9000,to come\n"}, "line 6"},
		"a bad key":             {edit{"trend.csv", "", plainTrend + "\nall else,0.1\n"}, "line 6"},
		"a word below":          {edit{"trend.csv", "", plainTrend + "the rest\n"}, "line 5"},
		"no key above":          {edit{"max_benefit.csv", "\n5000,", "\n,"}, "this cell is empty"},
		"a new key is left out": {edit{"max_benefit.csv", "\n50000,", "\n,"}, "this row repeats"},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := edited(t, c.edit); !strings.Contains(fmt.Sprint(err), c.want) {
				t.Errorf("got %v, want %s", err, c.want)
			}
		})
	}
}
