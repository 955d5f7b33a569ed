package intake

import (
	"testing"
	"time"
)

func TestDay(t *testing.T) {
	us := Dates{LatestYear: 2027}
	for _, text := range []string{"7/15/1956", "07-15-56", "1956-07-15", "19560715", "07151956", "15 Jul 1956", "15-Jul-56", "15JUL1956",
		"July 15th, 1956", "Sunday, July 15, 1956", "20651", "20651.0", "1956-07-15T00:00:00", "7/15/1956 12:00 AM"} {
		if day, ok := us.Day(text); !ok || day.Format(time.DateOnly) != "1956-07-15" {
			t.Errorf("%q: got %v, %t", text, day, ok)
		}
	}
	for _, text := range []string{"15/7/1956", "2/29/1985", "7/1956", "soon", "", "1/2/345"} {
		if day, ok := us.Day(text); ok {
			t.Errorf("%q was read as %v", text, day)
		}
	}
	if day, _ := (Dates{Serials1904: true}).Day("19189"); day.Format(time.DateOnly) != "1956-07-15" {
		t.Errorf("1904 serial: got %v", day)
	}
}

func TestMonth(t *testing.T) {
	dates := Dates{LatestYear: 2099}
	for _, text := range []string{"2027-07", "2027-7", "7/2027", "jul 2027", "July 2027", "Jul-27", "7/27", "202707", "2027-07-01", "7/1/2027", "46569"} {
		if first, ok := dates.Month(text); !ok || first.Format(time.DateOnly) != "2027-07-01" {
			t.Errorf("%q: got %v, %t", text, first, ok)
		}
	}
	for _, text := range []string{"2027", "jul", "2027-13", "1/7/2027", "27-Jul", "ju 2027"} {
		if first, ok := dates.Month(text); ok {
			t.Errorf("%q was read as %v", text, first)
		}
	}
}

func FuzzDay(f *testing.F) {
	for _, seed := range []string{"7/15/56", "15JUL1956", "20651.5", "Mon 1.2.2003 4:05"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		dates := Dates{LatestYear: 2027}
		dates.Month(text)
		if day, ok := dates.Day(text); ok {
			if again, _ := dates.Day(day.Format(time.DateOnly)); !again.Equal(day) {
				t.Errorf("%q is %v, which reads back as %v", text, day, again)
			}
		}
	})
}
