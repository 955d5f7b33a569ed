package claimreport

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
)

// A layout's answer comes from the invented figures that its file was written from.
type layoutAnswer struct {
	Periods []struct {
		From           string
		Months         int
		EmployeeMonths int `json:"employee_months"`
		Paid           decimal.Decimal
	}
	Large         [][]decimal.Decimal
	LargeAbove    decimal.Decimal `json:"large_above"`
	ErrorMentions string          `json:"error_mentions"`
}

func TestLayouts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/layouts/*-*")
	paths = slices.DeleteFunc(paths, func(path string) bool { return filepath.Ext(path) == ".json" })
	if len(paths) == 0 {
		t.Fatal("there are no layouts")
	}
	for _, path := range paths {
		name := "layouts/" + filepath.Base(path)
		t.Run(filepath.Base(path), func(t *testing.T) {
			var want layoutAnswer
			answer := file(t, strings.TrimSuffix(name, filepath.Ext(name))+".json")
			if err := json.Unmarshal(answer.Data, &want); err != nil {
				t.Fatal(err)
			}
			options := july2027
			options.LargeAbove = want.LargeAbove
			monthly := file(t, name)
			var large *File
			if strings.HasPrefix(filepath.Base(path), "large") {
				large = new(monthly)
				monthly = file(t, "layouts/monthly.csv")
			}
			got, err := Read(monthly, large, options)
			switch {
			case want.ErrorMentions != "":
				checkMentions(t, fmt.Sprint(err), want.ErrorMentions)
			case err != nil:
				t.Fatal(err)
			case large != nil:
				checkLists(t, got, want)
			default:
				checkPeriods(t, got, want)
			}
		})
	}
}

func checkMentions(t *testing.T, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func summary(e *Experience) (text string) {
	for _, p := range e.Periods {
		text += fmt.Sprint(p.From, " ", p.Months, " ", p.EmployeeMonths, " ", p.Paid, ";")
	}
	return text
}

func checkPeriods(t *testing.T, got *Experience, answer layoutAnswer) {
	want := ""
	for _, p := range answer.Periods {
		want += fmt.Sprint(p.From, " ", p.Months, " ", p.EmployeeMonths, " ", p.Paid, ";")
	}
	if summary(got) != want {
		t.Errorf("got %s, want %s", summary(got), want)
	}
}

func checkLists(t *testing.T, got *Experience, answer layoutAnswer) {
	for i, p := range got.Periods {
		var amounts []decimal.Decimal
		for _, c := range p.Large {
			amounts = append(amounts, c.Amount)
		}
		slices.SortFunc(amounts, decimal.Decimal.Cmp)
		want := slices.SortedFunc(slices.Values(answer.Large[i]), decimal.Decimal.Cmp)
		if fmt.Sprint(amounts) != fmt.Sprint(want) {
			t.Errorf("period %d has %v, want %v", i+1, amounts, want)
		}
		if p.Listed != (answer.Large[i] != nil) {
			t.Errorf("period %d has a list: %t", i+1, p.Listed)
		}
	}
}
