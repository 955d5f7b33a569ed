package columns

import (
	"fmt"
	"testing"

	"example.com/stoploss/ratebook/intake"
)

const (
	birth Meaning = 1 << iota
	dental
	sex
)

var words = NewVocabulary(map[Meaning]string{birth: "birth dob", dental: "dental", sex: "sex",
	Filler: "date of spouse"})

func TestHeadersAreReadByTheirWords(t *testing.T) {
	for header, want := range map[string]Meaning{
		"DATEOFBIRTH": birth, "dateOfBirth2": birth, "birth_dates": birth, "Sex (dental)": sex | dental,
		"Sex (not for dental)": sex, "(sex)": sex, "Birthplace": Foreign, "Essex": Foreign,
	} {
		if got := words.Read(header) &^ Filler; got != want {
			t.Errorf("%s: got %b, want %b", header, got, want)
		}
	}
}

func TestTotalsAreToldFromDiagnosesAndClients(t *testing.T) {
	for cell, want := range map[string]bool{"2024 Total": true, "Grand total:": true, "TOTALS": true,
		"Average age":            true,
		"Total knee replacement": false, "Total Logistics": false, "Sumner": false, "2024": false} {
		if IsTotal(cell) != want {
			t.Errorf("%s: want %v", cell, want)
		}
	}
}

func TestAHeaderOfTwoRows(t *testing.T) {
	score := func(cells []string) (n int) {
		for _, cell := range cells {
			if words.Read(cell).Has(birth | sex) {
				n++
			}
		}
		return n
	}
	for text, want := range map[string]string{
		",,Spouse\nSex,DOB,Sex,DOB,Tier\nM,1/1/1990": `["Sex" "DOB" "Spouse Sex" "Spouse DOB" "Tier"]`,
		"Group,Acme Dental\nSex,DOB\nM,1/1/1990":     `["Sex" "DOB"]`,
		"Sex,DOB\nM/F,month first\nM,1/1/1990":       `["Sex" "DOB"]`,
		"Sex,Date of,ID\n,birth,\nM,1/1/1990":        `["Sex" "Date of birth" "ID"]`,
	} {
		tables, _ := intake.Tables("t", []byte(text))
		if got := fmt.Sprintf("%q", FindHeader(tables[0], words, score).Cells); got != want {
			t.Errorf("%q: got %s", text, got)
		}
	}
}
