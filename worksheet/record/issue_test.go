package record

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// plainRequest is for 40 employees, on the built-in book with more at the end of its book.toml.
func plainRequest(t *testing.T, more string) Request {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, ratebook.EmbeddedFiles()); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(folder, "book.toml")
	settings, _ := os.ReadFile(path)
	if err := os.WriteFile(path, append(settings, more...), 0o600); err != nil {
		t.Fatal(err)
	}
	book, err := ratebook.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	today := time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)
	sheet := worksheet.New("Sales desk", today)
	sheet.Set(worksheet.Area, "F")
	sheet.Set(worksheet.Deductible, "100k")
	sheet.Set(worksheet.Male(2), "40")
	print := func(*proposal.Proposal) (Printed, error) { return Printed{Text: "Proposal"}, nil }
	return Request{Sheet: sheet, Book: book, Today: today, Print: print}
}

func issue(t *testing.T, r *Record, request Request) Revision {
	t.Helper()
	revision, _, err := r.Issue(request)
	if err != nil {
		t.Fatal(err)
	}
	return revision
}

func TestANewLimitMakesTheNextNumberANewOne(t *testing.T) {
	var r Record
	request := plainRequest(t, "")
	issue(t, &r, request)
	if got := r.NextNumber(request); got != 1 {
		t.Errorf("with nothing changed, the next number is %d", got)
	}
	request = plainRequest(t, "\n[limits]\nemployees = { min = 50 }\n")
	request.ApprovedBy = "Underwriting"
	request.Reason = "The group is growing."
	if next, issued := r.NextNumber(request), issue(t, &r, request).Number; next != 2 || issued != 2 {
		t.Errorf("the next number was %d, and revision %d was issued; want 2", next, issued)
	}
}

func TestAChangedConditionIsShownInWords(t *testing.T) {
	const condition = "Subject to updated claims on C1"
	var r Record
	request := plainRequest(t, "")
	first := issue(t, &r, request)
	request.Sheet.Set(worksheet.Conditions, condition)
	request.Print = func(*proposal.Proposal) (Printed, error) { return Printed{Text: condition}, nil }
	changes, err := Changes(first, issue(t, &r, request))
	if err != nil || !slices.ContainsFunc(changes, func(c Change) bool { return c.To == condition }) {
		t.Errorf("got %v, %v", changes, err)
	}
}
