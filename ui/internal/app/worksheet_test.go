package app

import (
	"strings"
	"testing"

	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

const sampleRates = "Employee 171.03 Dependent 188.61"

func (u *user) text(f worksheet.Field) string { return u.m.desk.Quote.Sheet().Text(f) }

func TestAnInvalidFieldHidesTheRatesAndNeverTrapsTheCursor(t *testing.T) {
	u := withSample(t, "quote").resize(160, 50).sees(sampleRates)
	u.click("Specific deductible").keys("55k").sees("$55,000 is not in the book",
		"Waiting for: Specific deductible").doesNotSee("171.03 188.61")
	u.keys("tab").sees("> Payment period").keys("ctrl+z").sees(sampleRates, "> Specific deductible <$100,000>")
	u.keys("ctrl+y right").sees("<$60,000>")
}

func TestChoicesAnswerToCodesWordsAndArrows(t *testing.T) {
	u := withSample(t, "quote").click("Payment period")
	for _, c := range [][2]string{{"4", "12/18"}, {"5", "12/24"}, {"delete 12/15", "12/15"},
		{"delete 1 2/u", "12/unlimited"}, {"left", "12/24"}, {"space", "12/unlimited"}} {
		if got := u.keys(c[0]).m.desk.Quote.Priced().Shown(worksheet.Period); got != c[1] {
			t.Errorf("after %q: got %q, want %s", c[0], got, c[1])
		}
		if c[0] != "4" {
			u.keys("tab shift+tab")
		}
	}
	u.click("Extended benefits").keys("y n y tab").sees("Extended benefits Yes")
	u.click("Area").keys("D e l a w a r e tab").sees("Area I").click("Area").keys("b c ?").sees("why it moves the price").keys("esc").sees("Area <C>")
}

func TestOnlyTheLinesThatAFieldFeedsAreMarked(t *testing.T) {
	var marked []string
	for line := range strings.Lines(withSample(t, "quote").resize(160, 50).click("Starting month").m.View()) {
		if strings.Contains(line, "◄") {
			marked = append(marked, line)
		}
	}
	if len(marked) != 1 || !strings.Contains(marked[0], "Trend factor") {
		t.Errorf("marked: %q", marked)
	}
}

func TestPastedBlocks(t *testing.T) {
	u := newUser(t).click("<30").paste("1\t2\r\n3\t4\r\n").sees("Total 4 6 10").keys("ctrl+z").sees("Total 0 0 0")
	// Windows delivers the same block as keys.
	u.keys("1 tab 2 enter 3 tab 4 enter").sees("Total 4 6 10")
	u.click("Maximum benefit").paste("1\t2\n3\t4").sees("go to the age/sex grid").paste("2,000,000\r\n").keys("tab").sees("$2,000,000")
}

func TestKeysAsTerminalsDeliverThem(t *testing.T) {
	u := newUser(t)
	runes := func(text string, alt bool) { u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Alt: alt}) }
	runes("end", false) // typed quickly, and not the End key
	runes("\x00", false)
	runes("@", true) // AltGr
	runes("ł", true)
	u.paste("\x1b\x07!")
	if got := u.text(worksheet.Client); got != "end@ł!" {
		t.Errorf("got %q", got)
	}
	u.keys("esc")
	runes("[B", false) // the rest of an arrow key
	u.doesNotSee("Menu").sees("> Prepared by")
}

func TestCensusImportIsReviewedAgedAgainAndUndone(t *testing.T) {
	u := withSample(t, "quote")
	u.put("census.csv", "Born,Birthday,Sex,Tier\n1/1/1950,8/15/1997,M,F\n1/1/1950,1/1/1980,F,W\n")
	u.keys("ctrl+r cens enter").sees("pick one", "the birth column may be").keys("enter").sees("pick one")
	u.keys("right right").sees("B (Birthday)", "2 rows: 1 employee, 0 dependents, 1 waiver")
	u.keys("enter").sees("<30 1 0 1", "With dependents [1]")
	u.click("Starting month").keys("right right").sees("30-34 1 0 1")
	u.keys("ctrl+s").sees("Saved")
	if saved := u.file("quote.toml"); strings.Contains(saved, "1997") {
		t.Errorf("a birth date was saved:\n%s", saved)
	}
	u.keys("ctrl+z ctrl+z ctrl+z").sees(sampleRates)
}

func TestABadCensusLeavesTheWorksheetAsItWas(t *testing.T) {
	u := withSample(t, "quote")
	u.put("old.xls", "\xd0\xcf\x11\xe0")
	u.keys("ctrl+r old enter").sees("use Save As").keys("esc").sees(sampleRates, "(saved)")
}

func TestGoalSeek(t *testing.T) {
	u := withSample(t, "quote").keys("alt+g 5").sees("No deductible fits").keys("0k").sees("$150,000",
		"44,950.56").keys("enter")
	u.sees("<$150,000>").keys("alt+m 110 enter").sees("Employee 110.00")
	// With aggregate cover, 64,000 is no longer enough for $100,000.
	withSample(t, "proposal").keys("alt+g 64k").sees("A deductible of $125,000").keys("esc alt+m 13500").sees("Ours is already lower")
}

func TestABudgetTypedAheadIsKept(t *testing.T) {
	u := withSample(t, "proposal")
	u.holding = true
	u.keys("alt+g 6 enter").sees("Please wait").release().keys("4k").sees("for both covers?",
		"A deductible of $125,000")
}

func TestOptionsAreAdoptedAndSaved(t *testing.T) {
	u := withSample(t, "quote").keys("alt+2 150k").sees("-18,352.62",
		"5 such claimants").keys("ctrl+a").sees("Employee 121.45")
	u.keys("tab 7 ctrl+p").sees("Not printed; mend or clear option 2").keys("ctrl+x ctrl+s")
	u.start("quote.toml").keys("alt+2").sees("Single rate 121.45 171.03")
}

func TestAggregateNeverShowsAnOldAnswerAndNeverBlocksTyping(t *testing.T) {
	u := withSample(t, "proposal").keys("alt+3").sees("Aggregate 12.63")
	u.holding = true
	u.keys("down 1 1 0").sees("[110_]", "Working").doesNotSee("12.63")
	u.release().sees("Attachment 3,546,390.51").keys("backspace backspace 05").sees("below the $3,546,391 minimum")
	u.keys("ctrl+p enter")
	if !strings.Contains(u.file("proposal.txt"), "3,385,190.94") {
		t.Errorf("the page lacks the attachment point:\n%s", u.file("proposal.txt"))
	}
}

func TestEveryActionIsOnTheMenuUnderAKeyOfItsOwn(t *testing.T) {
	for _, keys := range []string{"", "alt+2", "alt+3", "alt+4", "alt+5", "alt+5 enter enter",
		"alt+5 end enter enter"} {
		u := withSample(t, "quote").keys(keys + " esc")
		taken := map[string]bool{}
		for _, group := range u.m.actions() {
			for _, a := range group {
				if u.sees(a.Help().Desc + a.Help().Key); taken[a.Help().Key] {
					t.Errorf("after %q, %s does two things", keys, a.Help().Key)
				}
				taken[a.Help().Key] = true
			}
		}
	}
}
