package census

import (
	"fmt"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"github.com/xuri/excelize/v2"
)

// workbook makes one of sheets written as "name|row|row".
func workbook(t *testing.T, sheets ...string) []byte {
	file := excelize.NewFile()
	for _, sheet := range sheets {
		lines := strings.Split(sheet, "|")
		file.NewSheet(lines[0])
		for i, line := range lines[1:] {
			file.SetSheetRow(lines[0], fmt.Sprint("A", i+1), new(strings.Split(line, ",")))
		}
	}
	file.DeleteSheet("Sheet1")
	data, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestACensusOverSeveralSheets(t *testing.T) {
	const active, notes = "Active|ID,Sex,Age,Tier|1,M,30,EE|2,F,40,ES", "Notes|Call on Monday"
	for _, c := range []struct {
		sheets []string
		want   string
	}{
		{[]string{notes}, "sure no column is headed"},
		{[]string{notes, active}, "sure rows 2: 2 employees, 1 units, 0 COBRA []"},
		{[]string{active, "Empty|Sex,Age"}, "sure rows 2: 2 employees"},
		{[]string{active, "Last year|Sex,Age|M,50"}, "choose"},
		{[]string{active, "COBRA|ID,Sex,Age,Tier|1,M,30,EC"}, "rows 3: 3 employees, 2 units, 1 COBRA []"},
		{[]string{active, "COBRA|Sex,Age|M,50"}, "3 employees, 1 units, 1 COBRA [Check COBRA: it does not show who has"},
		{[]string{active, "COBRA|Age,Male,Female|50-54,2,3"}, "7 employees, 1 units, 5 COBRA"},
		{[]string{active, "Waived|Sex,Age,Tier|M,50,EE"},
			`[Waived: Not counted, because the row is under "Waived": line 2.]`},
		{[]string{"Staff|ID,Sex,Age|1,M,30|2,F,40", "Dependents|ID,Sex,Age|2,M,4"}, "2 employees, 1 units, 0 COBRA []"},
		{[]string{"Staff|Sex,Age,Xyz|M,30,|F,40,|M,50,46000"}, "column C (Xyz) has an end date"},
		{[]string{"Staff|Sex,Age,Xyz|M,30,46000|F,40,46001"}, "COBRA [The census does not show"},
	} {
		layouts, sure, err := Open("c.xlsx", workbook(t, c.sheets...))
		if err != nil {
			t.Fatal(err)
		}
		got := strings.Repeat("sure ", points(sure))
		if parts := Parts(layouts); parts == nil {
			got += "choose"
		} else if census, err := Read(parts, start); err != nil {
			got += err.Error()[strings.Index(err.Error(), "no column"):]
		} else {
			got += fmt.Sprintf("rows %d: %d employees, %d units, %d COBRA %v", census.Rows, census.Employees,
				census.DependentUnits, census.COBRA, census.Notes)
		}
		if !strings.Contains(got, c.want) || strings.HasPrefix(got, "sure") && len(Parts(layouts)) != 1 {
			t.Errorf("%q:\n got %s\nwant %s", c.sheets, got, c.want)
		}
	}
}

func TestAFilesNameMaySayWhoIsInIt(t *testing.T) {
	for name, want := range map[string]string{
		"acme cobra list.csv": "1 1 0", "retirees.csv": "1 0 1", "waived.csv": "1 0 0",
		"acme census for cobra.csv": "1 0 0",
	} {
		for _, text := range []string{"Sex,Age\nM,64\n", "Age,Male,Female\n60-64,1,0\n"} {
			c, err := open(t, name, text).Read(start)
			if err != nil || fmt.Sprint(c.Employees, c.COBRA, c.RetireesUnder65) != want {
				t.Errorf("%s: got %+v, %v", name, c, err)
			}
		}
	}
}

func TestFillingAWorksheet(t *testing.T) {
	for text, want := range map[string]string{
		"Sex,DOB,Tier\nM,1/20/1996,ES\nF,1/20/1996,EC\nM,1/20/1996,F\nF,1/20/1996,F\n": "2,4,1,1,2 true",
		"Sex,Age,Tier\nM,30,ES\nM,30,EE+1\n":                                           "2,2,,, false",
		"Sex,Age,Tier\nM,30,EE\n":                                                      "1,0,,, false",
	} {
		c, err := read([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		var sheet worksheet.Sheet
		sheet.Set(worksheet.Start, start.String())
		c.Fill(&sheet, start)
		c.FillTiers(&sheet)
		got := strings.Join([]string{sheet.Text(worksheet.Male(1)), sheet.Text(worksheet.DependentUnits),
			sheet.Text(worksheet.Spouses), sheet.Text(worksheet.Children), sheet.Text(worksheet.Families)}, ",")
		got = fmt.Sprint(got, " ", c.HasTiers())
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestWhereTheEmployeesLive(t *testing.T) {
	book, err := ratebook.Embedded()
	if err != nil {
		t.Fatal(err)
	}
	for rows, want := range map[string]string{
		"M,30,MI,\nM,31,OH,43004\nM,32,OH,43005\n": "OH: 2, MI: 1 placed 3 [{OH  2} {MI  1}]",
		"M,30,,43004\nM,31,,\n":                    "OH placed 1 []",
		"M,30,Ontario,\n":                          " placed 0 []",
	} {
		c, err := read([]byte("Sex,Age,State,ZIP\n" + rows))
		if err != nil {
			t.Fatal(err)
		}
		text, placed := c.Areas(book)
		if got := fmt.Sprint(text, " placed ", placed, c.States()); got != want {
			t.Errorf("%q: got %s, want %s", rows, got, want)
		}
	}
}
