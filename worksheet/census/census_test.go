package census

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
	"github.com/xuri/excelize/v2"
)

var start = ratebook.MonthOf(2027, time.January)

func read(data []byte) (*Census, error) {
	layouts, _, err := Open("c.csv", data)
	if err != nil {
		return nil, err
	}
	return layouts[0].Read(start)
}

// summary is the bands that have anyone in them, then the rest of the account.
func summary(text string) string {
	c, err := read([]byte(text))
	if err != nil {
		return err.Error()
	}
	var parts []string
	male, female := c.Grid(start)
	for band := range ratebook.Band(ratebook.Bands) {
		if male[band]+female[band] > 0 {
			parts = append(parts, fmt.Sprintf("%s:%d/%d", band, male[band], female[band]))
		}
	}
	return fmt.Sprint(parts, " units ", c.DependentUnits, " waivers ", c.Waivers, " ", c.Notes)
}

func TestThreeShapesGiveOneAnswer(t *testing.T) {
	var want struct {
		Male, Female [10]int
		Units        int `json:"dependent_units"`
	}
	data, _ := os.ReadFile("testdata/expected.json")
	if err := json.Unmarshal(data, &want); err != nil {
		t.Fatal(err)
	}
	for name, statesUnits := range map[string]bool{"by-employee.csv": true, "by-person.csv": true, "grid.csv": false} {
		data, _ := os.ReadFile("testdata/" + name)
		c, err := read(data)
		if err != nil {
			t.Fatal(err)
		}
		if male, female := c.Grid(start); male != want.Male || female != want.Female || c.StatesUnits != statesUnits ||
			statesUnits && c.DependentUnits != want.Units {
			t.Errorf("%s: got %v %v %+v", name, male, female, c)
		}
	}
}

func TestWhatBrokersSend(t *testing.T) {
	for text, want := range map[string]string{
		"sex,age,spouse,children\nM,29,N,0\nF,30,Y,\nF,70,n,2\n":                                                                             "[<30:1/0 30-34:0/1 70+:0/1] units 2",
		"DOB,Gender,Tier\n2/1/1997,M,S\n13/1/1990,F,F\n":                                                                                     "[<30:1/0 35-39:0/1] units 1 waivers 0 [Dates are read as day",
		"DOB,Gender,Tier\n1/2/1997,M,employee & spouse\n,,declined\nTotal: 2,,\n":                                                            "[<30:1/0] units 1 waivers 1 [The dates could start with either the day or the month, so they are read in US order: month, day, year. These rows were skipped because they are totals, notes or empty: line 4.",
		"Rel,Sex,Birthdate\nself,F,19800101\nH,M,\nE,M,19900101\n":                                                                           "[35-39:1/0 45-49:0/1] units 1",
		"Employee ID,Relationship,Sex,Age\n7,child,M,3\n007,EE,F,40\n8,EE,M,40\n7,D,F,5\n":                                                   "[40-44:1/1] units 1",
		"ID,Relationship,Sex,Age,Coverage\n1,EE,F,40,W\n1,W,M,40,\n2,EE,M,50,EE\n":                                                           "[50-54:1/0] units 0 waivers 2",
		"Spouse DOB,Employee DOB,Sex,Dental Tier,Medical Tier\n1/1/1950,1/1/1990,M,F,EE\n":                                                   "[35-39:1/0] units 0",
		"Age,F,M\n<20,1,\n20-29,2,5\n75+,,1\n":                                                                                               "[<30:5/3 70+:1/0]",
		"Sex,Age,Tier,Status,Medical Plan\nM,40,EE,Active,PPO\nM,40,EE,Terminated,PPO\nF,40,F,COBRA,Waive - spouse\nF,40,Waived (other),,\n": "[40-44:1/0] units 0 waivers 3 [Not counted, because column D (Status) says \"Terminated\": line 3.",
		"Sex,Age,Enrolled in Medical?,Dental Status,Term Date\nM,40,Y,Waived,\nM,40,N,,\nF,40,Y,,11/30/2026\nF,50,Y,,6/30/2027\n":            "[40-44:1/0 50-54:0/1] units 0 waivers 2",
		"Female,Male,Age\n1,2,<30\n1,2,Total\n":                                                                                              "[<30:2/1]",
		"ID,Sex,Age\n1,M,40\n1,M,40\n":                                                                                                       "repeat a person who is listed above, so the person is counted once: line 3",
		"DOB,Sex,Tier\n1/1/1990,M,XX\n1/1/1990,M,EE\n1/1/1990,M,XX\n":                                                                        `line 2, column C (Tier): "XX" is not a coverage tier; use EE, ES, EC, family or waived (also line 4)`,
		"DOB,Sex\n13/1/1990,M\n1/13/1990,F\n":                                                                                                "the dates start with the day on line 2, but with the month on line 3",
		"DOB,Sex\n1/1/2020,M\n":                                                                                                              "would make this employee 7 years old",
		"Name,DOB,Sex\nAnn,1/1/1990,\n":                                                                                                      "line 2, column C (Sex): a sex is missing",
		"Name,DOB,Sex\nAnn,1/1/1990,F\nRobert Lee,,\n":                                                                                       "These rows were skipped because they are totals, notes or empty: line 3",
		"ID,Relationship,Sex,Age\n1,EE,F,40\n1,CH,F,4\n9,CH,F,4\n":                                                                           "line 4, column B (Relationship): this dependent is not linked to an employee",
		"Relationship,Sex,Age\nEE,F,40\nEE,M,40\nSP,M,40\nSP,F,40\n":                                                                         "has too many dependents",
		"Type,Sex,Age\nEmployee,F,40\nSpouse,M,40\n":                                                                                         "[40-44:0/1] units 1",
		"Age,Male,Female\n<30,1,2\nTotal,1,3\n":                                                                                              "the total is 3, but the rows above it add up to 2",
		"Age,Male,Female\n30-39,1,2\n":                                                                                                       `"30-39" is not one of the worksheet's age bands`,
	} {
		if got := summary(text); !strings.Contains(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestUserPicksWhereColumnsAreInDoubt(t *testing.T) {
	layouts, _, err := Open("c.csv", []byte("DOB,Birth Date,Who\n1/1/1960,1/1/1990,F\n"))
	if err != nil {
		t.Fatal(err)
	}
	layout := &layouts[0]
	if _, err := layout.Read(start); !errors.Is(err, ErrPick) {
		t.Fatalf("got %v", err)
	}
	if err := errors.Join(layout.PickByName("birth", "B"), layout.PickByName("sex", "who")); err != nil {
		t.Fatal(err)
	}
	c, err := layout.Read(start)
	if err != nil {
		t.Fatal(err)
	}
	// She is 37 at the start, and 40 three years on to the day.
	for months, band := range map[ratebook.Month]int{0: 2, 35: 2, 36: 3} {
		if _, female := c.Grid(start + months); female[band] != 1 {
			t.Errorf("%d months on: %v", months, female)
		}
	}
}

func TestSkippedRowsTakeTheirDependentsWithThem(t *testing.T) {
	layouts, _, _ := Open("c.csv", []byte("Relationship,Sex,DOB\nEE,M,1/20/1980\nEE,F,TBD\nSP,M,1/20/1980\n"))
	layouts[0].SkipBadRows = true
	c, err := layouts[0].Read(start)
	if err != nil || c.Rows != 3 || c.Employees != 1 || c.DependentUnits != 0 ||
		!strings.Contains(c.Notes[0], "not counted: lines 3, 4") {
		t.Errorf("got %+v, %v", c, err)
	}
}

// Whatever is accepted accounts for everyone.
func FuzzCensus(f *testing.F) {
	f.Add("ID,rel,sex,dob,tier\n1,EE,M,1/1/90,F\n1,SP,F,,\n")
	f.Add("age,m,f\n<30,1,2\ntotal,1,2")
	f.Fuzz(func(t *testing.T, text string) {
		c, err := read([]byte(text))
		if err != nil {
			return
		}
		male, female := c.Grid(start)
		total := 0
		for band := range male {
			total += male[band] + female[band]
		}
		if total != c.Employees || c.DependentUnits > total {
			t.Errorf("the grid has %d, of %+v", total, c)
		}
	})
}

func BenchmarkCensus100k(b *testing.B) {
	var text strings.Builder
	book := excelize.NewFile()
	for i := range 100_001 {
		born := time.Date(1960, 1, 1+i%15000, 0, 0, 0, 0, time.UTC)
		row := []any{i, "MF"[i%2 : i%2+1], born, []string{"EE", "Family", "EE+SP"}[i%3]}
		if i == 0 {
			row = []any{"ID", "Gender", "DOB", "Tier"}
		}
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			b.Fatal(err)
		}
		if i > 0 {
			row[2] = born.Format("1/2/2006")
		}
		fmt.Fprintf(&text, "%v,%v,%v,%v\n", row...)
	}
	packed, _ := book.WriteToBuffer()
	for name, data := range map[string][]byte{"csv": []byte(text.String()), "xlsx": packed.Bytes()} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if c, err := read(data); err != nil || c.Employees != 100_000 {
					b.Fatal(c, err)
				}
			}
		})
	}
}
