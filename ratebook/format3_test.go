package ratebook

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"os"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
)

// filed is the full test book at format 3, with some files replaced.
func filed(t *testing.T, namesAndTexts ...string) (*Book, error) {
	settings := strings.Replace(fullFile(settingsFile), "format = 2", "format = 3", 1)
	return changed(t, os.DirFS(fullBook), append([]string{settingsFile, settings}, namesAndTexts...)...)
}

func TestPeriodsAsPairs(t *testing.T) {
	for _, c := range []struct{ text, name, base, withoutRunIn string }{
		{"24/15", "24/15", "paid-12", "12/15"},
		{"12 / 21", "12/21", "12/15", "12/21"},
		{"36/12", "36/12", "paid-12", "12/12"},
		{"24/Unlimited", "24/unlimited", "paid-12", "12/unlimited"},
		{"24 /12", "24/12", "paid-12", "12/12"},
	} {
		t.Run(c.text, func(t *testing.T) {
			p, err := ParsePeriod(c.text)
			if got := fmt.Sprint(p, " ", p.Base(), " ", p.WithoutRunIn()); got != c.name+" "+c.base+" "+c.withoutRunIn {
				t.Errorf("got %s, %v", got, err)
			}
		})
	}
	for _, text := range []string{"6/12", "12/11", "12/2026", "999/12"} {
		if p, err := ParsePeriod(text); err == nil {
			t.Errorf("%s was read as %s", text, p)
		}
	}
}

func TestOtherAgeBandsAreFittedToTheForm(t *testing.T) {
	for _, c := range []struct{ name, rows, want, remark string }{
		{"wide", "<30,.5,1,|30-49,1,1,|50 to 64,2,1,|65 and over,3,1,", "0.5 1 1 1 1 2 2 2 3 3", ""},
		{"narrow", "under 25,.4,1,|25-29,.6,1,|30-69,1,1,|70-74,3,1,|75+,4,1,", "0.5 1 1 1 1 1 1 1 1 3.5", "averaged equally"},
		{"weighted", "18-24,.4,1,1|25-29,.6,1,3|30+,1,1,", "0.55 1 1 1 1 1 1 1 1 1", "by their weights"},
		{"teens", "<20,.2,1,10%|20-29,.7,1,90%|30+,1,1,", "0.65 1 1 1 1 1 1 1 1 1", "<20 and 20-29"},
	} {
		t.Run(c.name, func(t *testing.T) {
			book, err := filed(t, "age_sex.csv", "age_band,male,female,weight\n"+strings.ReplaceAll(c.rows, "|", "\n"))
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for band := range Band(Bands) {
				row, _ := book.Row(AgeSex, Key{Band: band})
				got = append(got, row.Values[0].String())
			}
			if strings.Join(got, " ") != c.want {
				t.Errorf("got %v, want %s", got, c.want)
			}
			if !strings.Contains(fmt.Sprint(book.Warnings()), c.remark) {
				t.Errorf("no %q in %v", c.remark, book.Warnings())
			}
		})
	}
}

func TestMistakesInTheTablesOfFormat3(t *testing.T) {
	for want, file := range map[string][2]string{
		"overlaps another":                          {"age_sex.csv", "age_band,male,female|<35,1,1|30+,1,1"},
		"no age band covers the ages just below 30": {"age_sex.csv", "age_band,male,female|<25,1,1|30+,1,1"},
		"add the band 65+":                          {"age_sex.csv", "age_band,male,female|<30,1,1|30-64,1,1"},
		"not a usable age band":                     {"age_sex.csv", "age_band,male,female|<33,1,1|33+,1,1"},
		"give it a weight too":                      {"age_sex.csv", "age_band,male,female,weight|<25,1,1,2|25-29,1,1,|30+,1,1,"},
		"no column female_dependent":                {"age_sex.csv", "age_band,male,female,male_dependent|0+,1,1,1"},
		"either the annual_trend":                   {"trend.csv", "start,factor,annual_trend|2027-01,1,0.1"},
		"tier plus_two is missing":                  {"tiers.csv", "tier,weight|plus_one,0.7"},
		"employees 50, attachment 125% is missing":  {"aggregate_charge.csv", "employees,attachment,charge|10,1.2,.1|10,1.25,.09|50,1.2,.05"},
		"not a valid share of expected claims":      {"aggregate_charge.csv", "employees,attachment,charge|10,1.2,1.5"},
	} {
		t.Run(want, func(t *testing.T) {
			_, err := filed(t, file[0], strings.ReplaceAll(file[1], "|", "\n"))
			if !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestAChargeIsLinearInEachKey(t *testing.T) {
	// charge = 0.01 + 0.0001 x employees + 0.001 x months, and 0.002 more without a maximum.
	table := "employees,attachment,months,maximum,charge\n"
	for _, employees := range []int{10, 110} {
		for _, months := range []int{6, 12} {
			charge := 1000 + 10*employees + 100*months
			table += fmt.Sprintf("%d,125%%,%d,1m,0.0%d\n", employees, months, charge)
			table += fmt.Sprintf("%d,125%%,%d,unlimited,0.0%d\n", employees, months, charge+200)
		}
	}
	book, err := filed(t, "aggregate_charge.csv", table)
	if err != nil {
		t.Fatal(err)
	}
	terms := ChargeTerms{Employees: 43, Months: 7, Attachment: decimal.New(125, -2), Maximum: Unlimited}
	if got, err := book.Charge(terms); got.String() != "0.0233" {
		t.Errorf("got %s, %v", got, err)
	}
	terms.Maximum = 2_000_000
	if got, err := book.Charge(terms); err == nil {
		t.Errorf("a maximum between an amount and unlimited gave %s", got)
	}
}

func TestDiffComparesTheTwoLayoutsOfTrend(t *testing.T) {
	dated, err := filed(t, "trend.csv", "start,factor\n2027-01,1\n2027-07,1.05")
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(Diff(full(t), dated))
	for _, want := range []string{"annual_trend", "start 2027-07: factor  1.050"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in %s", want, got)
		}
	}
}

func TestALogoIsReadLateAndTurnedUpright(t *testing.T) {
	var wide bytes.Buffer
	if err := jpeg.Encode(&wide, image.NewGray(image.Rect(0, 0, 40, 10)), nil); err != nil {
		t.Fatal(err)
	}
	// An EXIF segment with one tag: orientation 6, a quarter turn.
	const exif = "\xff\xe1\x00\x22Exif\x00\x00MM\x00\x2a\x00\x00\x00\x08\x00\x01" +
		"\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	settings := fullFile(settingsFile) + "\n[proposal]\nlogo = 'logo.jpg'\naddress = \"1 Main St\\nAnytown\""
	book := full(t, settingsFile, settings, "logo.jpg", wide.String()[:2]+exif+wide.String()[2:])
	size, _, err := image.DecodeConfig(bytes.NewReader(book.Proposal().Logo))
	if size.Width != 10 || size.Height != 40 {
		t.Errorf("the logo is %d by %d (%v)", size.Width, size.Height, err)
	}
	if got := book.ProposalText().Address; got != "1 Main St\nAnytown" {
		t.Errorf("the address is %q", got)
	}
	if _, err := full(t, settingsFile, settings, "logo.jpg", "not a picture").Logo(); err == nil {
		t.Error("a damaged logo gave no error")
	}
}
