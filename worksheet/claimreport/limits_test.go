package claimreport

import (
	"fmt"
	"strings"
	"testing"
)

const twoMonths = "Month,Employees,Paid|2026-01,100,5000|2026-02,100,6000|"

func TestAReportThatIsTooLongIsToldTheLimit(t *testing.T) {
	_, err := Read(text(twoMonths+strings.Repeat("2026-03,1,10|", 5000)), nil, july2027)
	if !strings.Contains(fmt.Sprint(err), "more than 5,000 lines") {
		t.Errorf("got %v", err)
	}
}

func TestBlankLinesDoNotCountTowardTheLimit(t *testing.T) {
	experience, err := Read(text(twoMonths+strings.Repeat(",,|", 6000)), nil, july2027)
	if err != nil {
		t.Fatal(err)
	}
	if got := experience.Periods[0].Paid.String(); got != "11000" {
		t.Errorf("paid is %s, want 11000", got)
	}
}
