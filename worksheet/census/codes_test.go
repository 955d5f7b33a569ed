package census

import (
	"fmt"
	"testing"
	"time"

	"example.com/stoploss/ratebook/intake"
)

func TestTheEdgesOfCodes(t *testing.T) {
	for text, want := range map[string]bool{"EE+": false, "EE": true, "Gold ES": true, "Gold F": false,
		"Xyz Employee": true, "Xyzzyx EE": false, "Family without spouse": true, "EE Gold + 1": true} {
		if _, ok := parseTier(text); ok != want {
			t.Errorf("tier %q: got %v", text, ok)
		}
	}
	for text, want := range map[string]bool{"18": true, "Single": false, "Employee": true, "Family": false} {
		if _, ok := parseRelationship(text); ok != want {
			t.Errorf("relationship %q: got %v", text, ok)
		}
	}
	for text, want := range map[string]bool{"0": true, "99": true, "100": false, "-1": false, "": true, "some": false} {
		if _, ok := parseHowMany(text); ok != want {
			t.Errorf("count %q: got %v", text, ok)
		}
	}
}

func TestZIPCodesAsSpreadsheetsLeaveThem(t *testing.T) {
	for text, want := range map[string]string{"501": "00501", "21": "", "43004": "43004", "430041": "",
		"5011234": "00501", "430041234": "43004", "4300412345": "", "K1A0B": ""} {
		if got := readZIP(text); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestAgesInWords(t *testing.T) {
	for text, want := range map[string]string{"130": "130 true", "131": "131 false", "40.9": "40 true",
		"40-44": "40 true", "20-24": "25 true", "under 25": "25 true", "75 and up": "70 true"} {
		if got := fmt.Sprint(readAge(text)); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	for label, fits := range map[string]bool{"ages under 30": true, "under 31": false, "60 and up": false, "22": true} {
		if _, ok := bandWithin(label); ok != fits {
			t.Errorf("%s: got %v", label, ok)
		}
	}
}

func TestAgeIsAtTheLastBirthday(t *testing.T) {
	day := time.Date(2027, time.July, 1, 0, 0, 0, 0, time.UTC)
	for birth, want := range map[string]int{"1997-06-30": 30, "1997-07-01": 30, "1997-07-02": 29, "1997-08-01": 29} {
		if born, _ := time.Parse(time.DateOnly, birth); ageOn(day, born) != want {
			t.Errorf("born %s: got %d, want %d", birth, ageOn(day, born), want)
		}
	}
}

func TestWhatADateLooksLike(t *testing.T) {
	text, sheet := &Layout{Table: &intake.Table{}}, &Layout{Table: &intake.Table{Sheet: "Census"}}
	for name, c := range map[string]struct {
		is      func(string) bool
		yes, no []string
	}{
		"a date": {text.isDate, []string{"1/2/90", "29000"}, []string{"1990", "soon"}},
		"long ago": {text.isLongAgo, []string{"1/1/1921", "12/31/1984"},
			[]string{"1/1/1920", "1/1/1985", "29000"}},
		"long ago, a sheet": {sheet.isLongAgo, []string{"29000"}, []string{"42005"}},
		// Serial 42005 is January 1, 2015, and 51136 is January 1, 2040.
		"a recent serial": {sheet.isRecentSerial, []string{"42005", "51135"}, []string{"42004", "51136"}},
		"no date":         {text.isNoDate, []string{"1/1/1904", "1/1/1970", "00/00/0000"}, []string{"1/1/1905"}},
	} {
		for want, cells := range map[bool][]string{true: c.yes, false: c.no} {
			for _, cell := range cells {
				if c.is(cell) != want {
					t.Errorf("%s: %s is not %v", name, cell, want)
				}
			}
		}
	}
}

func TestWhatAHeadingSaysOfThoseUnderIt(t *testing.T) {
	for text, want := range map[string]standing{
		"COBRA": onCOBRA, "Retirees": retired, "Waived": uncovered, "COBRA and retirees": silent,
		"Terminated, COBRA, retired": silent, "Excluding COBRA": silent,
		"COBRA as of the first of the year":       onCOBRA,
		"COBRA as of the first of the plan year ": silent,
	} {
		if got := headingStanding(text); got != want {
			t.Errorf("%q: got %d, want %d", text, got, want)
		}
	}
}

func TestAHeaderNamesMoreThingsThanATitle(t *testing.T) {
	for _, c := range []struct {
		cells []string
		want  int
	}{
		{[]string{"Census by age and sex"}, 1},
		{[]string{"Age", "Sex"}, 4},
		{[]string{"Name", "Tier", "Age", "Sex"}, 6},
		{[]string{"Male", "Female"}, 3},
		{[]string{"<30", "30-34"}, 0},
		{[]string{"<30", "30-34", "35-39"}, 4},
	} {
		if got := headerScore(c.cells); got != c.want {
			t.Errorf("%q: got %d, want %d", c.cells, got, c.want)
		}
	}
}
