package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const twoPlans = `Month,Plan,Subscribers,Medical Paid,Rx Paid,Sundry
May-26,Orchard,100,80000,10000,500
May-26,HDHP,50,40000,5000,200
Jun-26,Orchard,101,70000,10000,600
Jun-26,HDHP,51,30000,6000,300
`

func TestAWrongGuessIsCorrectedAndRemembered(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {120, 30}} {
		u := withBuiltIn(t, "quote").resize(size[0], size[1])
		u.put("plans.csv", twoPlans)
		u.keys("alt+3 ctrl+r plans enter").sees("<not understood>", "Not understood 1,600")
		u.keys("enter").sees("<not understood>").keys("down").sees("<claims>", "May 2026 2 302 252,600")
		u.keys("up").sees("<left out>", "May 2026 2 302 251,000")
		u.keys("enter down enter").sees("Added 1 period")

		u.put("plans.csv", strings.NewReplacer("May", "Jul", "Jun", "Aug").Replace(twoPlans))
		u.keys("ctrl+r plans enter").sees("This report has the same layout as an earlier report, so the column roles that you chose then are", "Jul 2026 2 302 251,000")
		u.keys("r").sees("not understood")
	}
}

func TestARememberedLayoutHoldsNothingFromTheReport(t *testing.T) {
	u := withBuiltIn(t, "quote")
	u.put("plans.csv", twoPlans)
	u.keys("alt+3 ctrl+r plans enter up enter")
	settings, err := os.ReadFile(filepath.Join(string(u.home), "settings.toml"))
	if err != nil || !strings.Contains(string(settings), "left-out") {
		t.Fatalf("got %s, %v", settings, err)
	}
	for _, text := range []string{"Orchard", "Sundry", "80000", "May"} {
		if strings.Contains(string(settings), text) {
			t.Errorf("%s is in:\n%s", text, settings)
		}
	}
}

func TestAWarningIsAskedAboutBeforeTheImport(t *testing.T) {
	u := withBuiltIn(t, "quote")
	u.put("small.csv", "Month,Employees,Paid\nMay,100,90\nJune,101,80\n")
	u.keys("alt+3 ctrl+r small enter").sees("Press y").keys("y 2026 enter")
	u.keys("enter").sees("Check before you continue", "$0.85 per employee").keys("enter u").sees("170,000")
	u.keys("enter").sees("The report's months were grouped into 1 period")
}
