package app

import (
	"strings"
	"testing"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
)

const sampleRates = "Employee only 171.03   Family 359.64"

func (u *user) text(f worksheet.Field) string { return u.m.desk.Quote.Sheet().Text(f) }

func TestAnInvalidFieldHidesTheRatesAndNeverTrapsTheCursor(t *testing.T) {
	u := withSample(t, "quote").resize(160, 50).sees(sampleRates)
	u.click("Specific deductible").keys("55k").sees("$55,000 is not in the rate book",
		"Still needed: Specific deductible").doesNotSee("171.03 188.61")
	u.keys("tab").sees("> Payment period").keys("ctrl+z").sees(sampleRates, "> Specific deductible <$100,000>")
	u.keys("ctrl+y right").sees("<$60,000>")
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

func TestCensusImportIsReviewedAgedAgainAndUndone(t *testing.T) {
	u := withSample(t, "quote")
	u.put("census.csv", "Born,Birthday,Sex,Tier\n1/1/1950,8/15/1997,M,F\n1/1/1950,1/1/1980,F,W\n")
	u.keys("ctrl+r cens enter").sees("pick one", "the birth column could be").keys("enter").sees("pick one")
	u.keys("right right").sees("B (Birthday)", "2 rows: 1 employee, 0 dependents, 1 not covered")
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
	u := withSample(t, "quote").keys("alt+g 5").sees("No deductible meets").keys("0k").sees("$150,000",
		"44,950.56").keys("enter")
	u.sees("<$150,000>").keys("alt+m 110 enter").sees("Employee only 110.00")
	// With aggregate cover, 64,000 is no longer enough for $100,000.
	withSample(t, "proposal").keys("alt+g 64k").sees("With a deductible of $125,000").keys("esc alt+m 13500").sees("Your rate is already lower")
}

func TestABudgetTypedAheadIsKept(t *testing.T) {
	u := withSample(t, "proposal")
	u.holding = true
	u.keys("alt+g 6 enter").sees("Please wait").release().keys("4k").sees("coverages?",
		"With a deductible of $125,000")
}

func TestOptionsAreAdoptedAndSaved(t *testing.T) {
	u := withSample(t, "quote").keys("alt+4 150k").sees("-18,352.62",
		"5 such claimants").keys("ctrl+a").sees("Employee only 121.45")
	u.keys("tab 7 ctrl+p").sees("Not printed. Fix or clear specific deductible in option 2").keys("ctrl+x ctrl+s")
	u.start("quote.toml").keys("alt+4").sees("Employee only 121.45 171.03")
}

func TestAggregateNeverShowsAnOldAnswerAndNeverBlocksTyping(t *testing.T) {
	u := withSample(t, "proposal").keys("alt+5").sees("Rate 10.73")
	u.holding = true
	u.keys("down 1 1 0").sees("[110_]", "Calculating").doesNotSee("10.73")
	u.release().sees("Attachment point 3,546,4").keys("backspace backspace 05").sees("below the $3,546,389 minimum")
	u.keys("ctrl+p enter")
	if !strings.Contains(u.file("proposal.txt"), "3,385,189.10 is split into monthly attachment factors") {
		t.Errorf("the page lacks the attachment point:\n%s", u.file("proposal.txt"))
	}
}

func TestEveryActionIsOnTheMenuUnderAKeyOfItsOwn(t *testing.T) {
	for _, keys := range []string{"", "alt+2", "alt+3", "alt+4", "alt+5", "alt+6", "alt+7", "alt+7 enter enter",
		"alt+7 end enter enter"} {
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

func TestOwnClaimsFollowTheTermsHoweverTheyChange(t *testing.T) {
	start := func() *user { return withSample(t, "proposal").resize(160, 50).keys("alt+5 up 1800000 alt+4 125k") }
	u := start()
	column, err := u.m.desk.Quote.Proposal().WithAggregate()
	if err != nil {
		t.Fatal(err)
	}
	attachment := "Attachment point " + figure.Money(column.Options()[0].Cover.AttachmentPoint)
	u.keys("ctrl+a").sees("of $1,800,000").keys("alt+5").sees(attachment, "adjusted").doesNotSee("2,249,991")
	u.keys("alt+4 ctrl+a alt+5").sees("Attachment point 2,249,991.60")
	start().keys("alt+1").click("Specific deductible").keys("125k").sees("You entered expected").keys("alt+5").sees(attachment)
	start().keys("alt+g 64k enter").sees("<$125,000>", "You entered expected").keys("alt+5").sees(attachment)
	start().resize(80, 24).keys("alt+r").click("Discard").sees("of $1,800,000", "ages are still as", "up to date")
}

func TestAReopenedQuoteSaysThatItsAgesAreOld(t *testing.T) {
	const notice = "The employees' ages are as of July 2027, but coverage starts in August 2027"
	u := withSample(t, "quote").resize(160, 50).click("Starting month").keys("right").sees(notice).keys("ctrl+s")
	u.start("quote.toml").resize(160, 50).sees(notice).keys("esc").click("The ages are up to date").doesNotSee("ages are as of")
	u.keys("left").doesNotSee("ages are as of")
	newUser(t).resize(160, 50).keys("alt+l").click("Starting month").keys("right").doesNotSee("ages are as of")
}

func TestTheWholeFormAndTheFinalRateFitWindowsTerminal(t *testing.T) {
	for _, u := range []*user{withSample(t, "quote"), newUser(t)} {
		u.resize(120, 30)
		for range 36 {
			u.sees("Client name", "70+", "Starting month", "Premium expenses", "Prepared on", "FINAL RATE").keys("tab")
		}
	}
	withSample(t, "quote").resize(120, 30).click("60-64").keys("x").sees("is not a count").resize(80,
		24).sees("60-64 [x_")
}

func TestACensusInDoubtAsksAndCanTakeAnotherFile(t *testing.T) {
	u := withSample(t, "quote")
	u.put("staff.csv", "Sex,Age,Tier,Status\nM,30,EE,A\nF,40,ES,D\nF,50,EC,T\n")
	u.put("cobra.csv", "Sex,Age,Tier\nM,60,EE\n")
	u.keys("ctrl+r staff enter").sees("Who counts?", "On 1 row of staff.csv (line 3)").click("No: leave them out")
	u.sees("3 rows: 1 employee", "Rows: D=D left out").click("Rows: D=T").keys("right").sees("2 employees")
	u.keys("ctrl+r cobra enter").sees("4 rows: 3 employees", "1 on COBRA").keys("enter").sees("Total 2 1 3")
}

func TestAnyResultCanBeExplainedByKeyOrClick(t *testing.T) {
	u := withBuiltIn(t, "renewal")
	u.keys("alt+3 down down down ?").sees("Experience: Paid", "$3,017,036 paid x 1.242")
	u.keys("esc ctrl+f ?").sees("Specific experience", "Ratio: 633,044 / 1,340,933 = 0.472").keys("esc ctrl+f")
	u.keys("alt+4 ?").sees("for Option 1", "63,941.10 - 72,995.32", "Employee: 105.65")
	u.keys("esc").click("Contract premium").sees("63,941.10 x 12 = 767,293.20")
	u.keys("esc ctrl+f down enter").sees("Employee + spouse rate", "Option 1").keys("esc ctrl+f")
	u.keys("alt+5").click("Employer's maximum cost").sees("875,943.84 specific + 28,368.00 aggregate")
	u.keys("esc ctrl+f ?").sees("125% x 3,285,061.12 expected claims").keys("esc ctrl+f")
	u.keys("alt+6 ctrl+f ?").sees("Chance of gain and of loss: No reinsurance", "The carrier breaks even when claims reach")
}

func TestTheCursorOnTheResultsStaysInView(t *testing.T) {
	withBuiltIn(t, "renewal").keys("alt+6 ctrl+f end").sees("◄").keys("?").sees("Ending capital:")
}

func TestTheStatusLineGivesTheBilledRatesAtAnyWidth(t *testing.T) {
	u := withBuiltIn(t, "renewal").sees("EE 174.43 ES 376.54 EC 320.96 Family 507.40 Monthly 72,995.32 ! Notice")
	u.resize(120, 30).sees("Employee only 174.43 With spouse 376.54 With children 320.96 Family 507.40")
	u.resize(160, 50).sees("Employee + children 320.96 Family 507.40 Monthly premium 72,995.32")
}
