package app

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// These are the steps of docs/how-to/sales.md, and they draw its pictures.
func TestTheWalkFromABrokersFilesToAProposal(t *testing.T) {
	u := newUser(t).resize(120, 30)
	for _, name := range []string{"census", "monthly", "large"} {
		u.put(name+".csv", u.sample(name))
	}
	draw := func(name string) {
		plain := u.m.canvas
		u.m.canvas = inColour()
		golden(t, "../../../docs/images/walk-"+name+".svg", picture(u.m.View(), 120, 30))
		u.m.canvas = plain
	}
	u.keys("Acme tab tab OH tab w tab 100k tab 24/12 tab").click("Starting month").keys("7/2027 tab")
	u.keys("ctrl+r census enter").sees("40 rows: 38 employees")
	draw("census")
	u.keys("enter alt+2 4 tab").sees("Employee + family 8")
	u.keys("alt+k C1 tab 300k tab 250k tab").sees("C1: expected $300,000 with 40% variation, laser $250,000")
	draw("contract")
	u.keys("alt+3 ctrl+r monthly enter enter enter large enter 50k enter enter").sees("Added 3 periods")
	draw("experience")
	u.keys("alt+c").sees("an average of 233 employees")
	draw("review")
	u.keys("p enter").sees("Printed to")
}

// These are the keys of docs/tutorial.md. A test of the commands checks its figures.
func TestTheTutorial(t *testing.T) {
	tutorial, err := os.ReadFile("../../../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	statusLine := regexp.MustCompile(`(?m)^> (.*)$`).FindStringSubmatch(string(tutorial))[1]
	u := newUser(t).keys("Acme tab Me tab OH tab waived tab 50k tab 12/15 tab tab tab tab")
	u.keys("6 tab 4 tab 5 tab 5 tab 4 tab 6 tab 5 tab 5 tab" + strings.Repeat(" tab", 12))
	u.sees("> With dependents").keys("20 tab jul space 2027 tab").sees(statusLine, "! Notice")
	u.keys("ctrl+f down ? esc ctrl+f").click("Specific deductible").keys("75k").sees("10,370.40")
	u.keys("ctrl+s enter").sees("Saved").keys("alt+c").sees("illustrative").keys("p enter").sees("Printed to")
}
