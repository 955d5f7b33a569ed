package app

import (
	"fmt"
	"testing"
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
