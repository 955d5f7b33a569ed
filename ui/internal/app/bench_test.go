package app

import (
	"fmt"
	"testing"

	"example.com/stoploss/worksheet"
)

// Each iteration is one key, through Update and View, in colour at 160 by 50.
func BenchmarkKeyToView(b *testing.B) {
	for _, c := range []struct{ name, sample, setUp, first, second string }{
		{"deductible", "quote", "down down down down", "right", "left"},
		{"grid", "quote", "shift+tab up up up up up up up 1", "2", "backspace"},
		{"moving", "quote", "down down down", "down", "up"},
		{"with-options", "proposal", "down down down down", "right", "left"},
		{"options", "proposal", "alt+4", "right", "left"},
		{"every-term", "renewal", "alt+2 down down down down down 50k alt+1 down down down down", "right", "left"},
		{"study-deductible", "study", "down 20000", "0", "backspace"},
		{"study-rate", "study", "1", "3", "backspace"},
	} {
		b.Run(c.name, func(b *testing.B) {
			u := withBuiltIn(b, c.sample)
			u.m.canvas = inColour()
			u.resize(160, 50).keys(c.setUp)
			u.holding = true // drafts are written off the keyboard's path
			for i := 0; b.Loop(); i++ {
				u.keys([]string{c.first, c.second}[i%2])
				u.held = nil
			}
		})
	}
}

func BenchmarkKeyWith50Claimants(b *testing.B) {
	u := withBuiltIn(b, "renewal").resize(160, 50).keys("alt+2").click("Aggregating deductible").keys("100k")
	for i := range 49 {
		u.keys(fmt.Sprintf("alt+k K%d tab %dk tab", i, 30+5*i))
	}
	u.keys("alt+1 down down down down")
	u.holding = true
	for i := 0; b.Loop(); i++ {
		u.keys([]string{"right", "left"}[i%2])
		u.held = nil
	}
}

// BenchmarkRevisions shows that a long record slows neither opening nor typing.
func BenchmarkRevisions(b *testing.B) {
	for _, revisions := range []int{0, 20} {
		u := withBuiltIn(b, "proposal")
		for i := range revisions {
			u.m.desk.Quote.Set(worksheet.Broker, fmt.Sprint("Broker ", i), false)
			u.keys("alt+c p enter")
		}
		if got := u.m.desk.Quote.Record().Latest(); got != revisions {
			b.Fatalf("there are %d revisions", got)
		}
		b.Run(fmt.Sprint(revisions, "/open"), func(b *testing.B) {
			for b.Loop() {
				u.start("proposal.toml")
			}
		})
		b.Run(fmt.Sprint(revisions, "/key"), func(b *testing.B) {
			for b.Loop() {
				u.keys("x backspace")
			}
		})
	}
}
