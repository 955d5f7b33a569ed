package app

import "testing"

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
	u.keys("Acme tab tab OH tab w tab 100k tab 24/12 tab")
	u.keys("ctrl+r census enter").sees("40 rows: 38 employees")
	draw("census")
	u.keys("enter alt+2 4 tab").sees("Employee + family 8")
	u.keys("alt+k C1 tab 300k tab 250k tab").sees("C1: expected $300,000 with 40% variation, laser $250,000")
	draw("contract")
	u.keys("alt+3 ctrl+r monthly enter enter enter large enter 50k enter enter").sees("Added 3 periods")
	draw("experience")
	u.keys("alt+c").sees("averages 234 employees")
	draw("review")
	u.keys("p enter").sees("Printed to")
}
