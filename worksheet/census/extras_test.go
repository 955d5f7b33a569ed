package census

import (
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

func TestWhatACensusFillsBeyondTheGrid(t *testing.T) {
	book, err := ratebook.Embedded()
	if err != nil {
		t.Fatal(err)
	}
	withTiers := &Census{
		Employees: 10, DependentUnits: 6, Tiers: Tiers{Spouse: 1, Children: 2, Family: 3},
		Places: []Place{{State: "OH", Employees: 10}},
	}
	withoutTiers := &Census{Employees: 10, DependentUnits: 6, Tiers: Tiers{Unsplit: 6}}
	for _, c := range []struct {
		name, setting  string
		census         *Census
		families, area string
	}{
		{"two tiers", "area=A", withTiers, "", "A"},
		{"four tiers", "tiers=4", withTiers, "3", "OH"},
		{"an enrollment", "enrollment.spouse=9", withTiers, "3", "OH"},
		{"an enrollment of zero", "enrollment.spouse=0", withTiers, "3", "OH"},
		{"a census without tiers", "enrollment.family=9", withoutTiers, "9", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			var sheet worksheet.Sheet
			key, value, _ := strings.Cut(c.setting, "=")
			if err := sheet.SetKey(key, value); err != nil {
				t.Fatal(err)
			}
			c.census.FillExtras(&sheet, book, ExtrasFor(&sheet, book))
			if got := sheet.Text(worksheet.Families); got != c.families {
				t.Errorf("the families are %q, want %q", got, c.families)
			}
			if got := sheet.Text(worksheet.Area); got != c.area {
				t.Errorf("the area is %q, want %q", got, c.area)
			}
		})
	}
}

func TestAGuessedColumnOfCountsIsNotedOnce(t *testing.T) {
	layouts, _, err := Open("c.csv", []byte("Sex,Age,Xyz\nM,30-34,7\nF,40-44,3\n"))
	if err != nil {
		t.Fatal(err)
	}
	counted, err := Read(Parts(layouts), ratebook.MonthOf(2027, 1))
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Count(strings.Join(counted.Notes, " "), "Check column C"); got != 1 {
		t.Errorf("it is noted %d times in %q", got, counted.Notes)
	}
}
