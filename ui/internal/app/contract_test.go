package app

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

func TestFourTiersOnARunInWithALaser(t *testing.T) {
	u := withBuiltIn(t, "quote").resize(160, 50).click("Payment period").keys("24/12").sees("use the paid-12 base rate")
	u.keys("alt+2 4").sees("Four tiers need the enrollment").keys("enter 31 enter 22").sees("add up to 53 employees, but").keys("enter 65")
	u.sees("Employee + spouse 31 employees").keys("alt+k C1 tab 300k tab 250k").sees("40% variation, laser $250,000")
	u.keys("tab 0").sees("Known claimants $50,000")
	u.click("Industry").keys("8062").sees("= hospitals").keys("tab ?").sees("Network: final rate",
		"> broad PPO").keys("esc")
	u.keys("alt+1").sees("Contract: 4 tiers, industry, family mix, known claimants")
	u.keys("alt+4 up up up none").sees("Laser on C1 $250,000").keys("ctrl+a alt+2").sees("Known claimants $200,000")
	u.keys("ctrl+s").start("quote.toml").resize(160, 50).keys("alt+4 up up up").sees("Laser on C1 None [$250,000]")
	u.keys("alt+k up ctrl+x").doesNotSee("$300,000").keys("ctrl+z").sees("C1: expected $300,000")
	if saved := u.file("quote.toml"); !strings.HasPrefix(saved, "format = 3") {
		t.Errorf("saved as:\n%s", saved)
	}
}

func TestAPlainQuoteNeverMeetsTheRest(t *testing.T) {
	u := newUser(t).keys("Acme enter enter ohio enter enter 100k").sees("Premium expenses 20%").doesNotSee("Contract:")
	u.click("40-44").keys("50 ctrl+s enter")
	if saved := u.file("acme.toml"); !strings.HasPrefix(saved, "format = 1") || strings.Contains(saved, "tiers") {
		t.Errorf("saved as:\n%s", saved)
	}
	u.start("acme.toml").keys("ctrl+p enter")
	if page := u.file("acme.txt"); !strings.Contains(page, "FINAL RATE") || strings.Contains(page, "AGGREGATE") {
		t.Errorf("printed:\n%s", page)
	}
}

func TestTheCensusOffersItsTiersAndAreas(t *testing.T) {
	u := withBuiltIn(t, "quote").resize(160, 50)
	u.put("census.csv", "DOB,Sex,Tier,State\n1/1/1980,M,EE,OH\n1/1/1980,F,ES,OH\n1/1/1980,F,FAM,MI\n")
	u.keys("ctrl+r cens enter").sees("Fill four tiers not now", "not now: OH: 2,")
	u.keys("enter alt+2 4").sees("The enrollment by tier was filled in from the census",
		"1, 0 and 1 by tier").keys("ctrl+z ctrl+z alt+1 ctrl+r cens enter")
	u.click("Fill four tiers").keys("right down right enter").sees("Area F: 2, E: 1", "1, 0 and 1 by tier")
}

func TestFromReportsToARenewalAndItsRisk(t *testing.T) {
	u := withBuiltIn(t, "quote").resize(160, 50)
	u.put("monthly.csv", u.sample("monthly"))
	u.put("large.csv", u.sample("large"))
	u.keys("alt+3 ctrl+r monthly enter enter enter large enter 50k enter").sees("Jul 2026 5 1,164")
	u.keys("tab").sees("are not used: C (Diagnosis)").keys("enter")
	u.sees("Added 3 periods", "Credibility", "* M12").click("* M12").keys("space").sees("M12 known").keys("alt+2").sees("M12: expected $113,")
	u.keys("alt+6 alt+u").sees("claims in the list are given full credibility", "Known claimant 1")
	u.keys("alt+1 ctrl+s alt+r").sees("+27.10, census 0.00",
		"Import the newest reports").keys("down enter alt+3").sees("census 0.00,")
	u.keys("alt+2").click("Current contract: specific terms").sees("Specific deductible <$100,000>")
	if saved := u.file("quote.toml"); strings.Contains(saved, "Renal") || !strings.Contains(saved, "M21 = 412500") {
		t.Errorf("saved as:\n%s", saved)
	}
}

func TestAPeriodCanBeTyped(t *testing.T) {
	u := withBuiltIn(t, "quote").keys("alt+3 2025-07 down 12 down 2880 down 3m").sees("Aggregate 3,441,000")
	u.keys("down down none").sees("A list of large claimants needs a reporting threshold").keys("up 50k").sees("Specific 0")
	u.keys("ctrl+x").sees("self-funded")
}

func TestEnterOnAPossibleMistakeGoesToItsField(t *testing.T) {
	u := withBuiltIn(t, "quote").click("With dependents").keys("0 alt+4 alt+c").sees("240 employees, and none of them has dependents")
	u.keys("enter").sees("[Worksheet]", "> With dependents").keys("118 alt+c p")
	u.sees("[sample-manufacturing-2027-proposal-r1.pdf]")
	if u.keys("bid.xlsx enter").sees("Printed to"); !strings.HasPrefix(u.file("bid.xlsx"), "PK") {
		t.Error("no workbook was printed")
	}
}

func TestWithNothingToReportTheReviewAsksNothing(t *testing.T) {
	book := t.TempDir()
	if err := os.CopyFS(book, ratebook.EmbeddedFiles()); err != nil {
		t.Fatal(err)
	}
	settings, _ := os.ReadFile(filepath.Join(book, "book.toml"))
	if err := os.WriteFile(filepath.Join(book, "book.toml"),
		bytes.Replace(settings, []byte("illustrative = true"), []byte("illustrative = false"), 1), 0o600); err != nil {
		t.Fatal(err)
	}
	withSampleOn(t, "quote", book).keys("alt+c").sees("Print the proposal")
	withSampleOn(t, "proposal", book).keys("alt+c").sees("The aggregate figures are illustrative")
}

func TestANewValueIsAChangeOfPlanUntilTheUserSaysOtherwise(t *testing.T) {
	u := withBuiltIn(t, "renewal").resize(160, 50).click("Out-of-pocket max").keys("1200")
	u.sees("Past claims are still compared with the old health plan", "alt+e").keys("tab alt+3")
	u.sees("1 differs").keys("ctrl+f end").sees("Out-of-pocket maximum was $4,000 in that period, and is now $1,200.").keys("ctrl+f")
	u.keys("alt+e").sees("Out-of-pocket maximum was always $1,200, not $4,000").keys("enter")
	u.doesNotSee("1 differs").keys("ctrl+z").sees("1 differs")
}

func TestAQuoteWithoutPeriodsOrClaimantsShowsNothingOfThem(t *testing.T) {
	u := withBuiltIn(t, "quote").resize(160, 50).click("Out-of-pocket max").keys("1200").doesNotSee("alt+e")
	u.keys("alt+2").doesNotSee("Variation").keys("alt+3").doesNotSee("Plan").keys("esc").doesNotSee("alt+e")
}

func TestRenewingAPartialYearGoesToTheKnownClaimants(t *testing.T) {
	u := withBuiltIn(t, "quote")
	u.m.desk.Quote.Set(worksheet.PartialYear, "yes", false)
	u.resize(160, 50).keys("alt+2 alt+k C1 tab 90k tab")
	u.keys("ctrl+s alt+r").sees("expected claims again").keys("enter 200k tab").sees("C1: expected $200,000")
}

func TestEveryGroupOfTheContractScreenIsInSightAt80By24(t *testing.T) {
	u := withBuiltIn(t, "renewal").keys("alt+2")
	seen := ""
	for range 9 {
		u.sees("Tiers and enrollment", "Current contract: aggregate")
		seen += u.m.View()
		u.keys("pgdown")
	}
	u.sees("> Rate tiers")
	for _, f := range worksheet.Fields() {
		columns, _ := f.Columns()
		isOnScreen := (f.InContract() || f.InProposal()) && columns == nil
		if isOnScreen && !strings.Contains(seen, f.Label()) {
			t.Errorf("%s cannot be reached", f.Key())
		}
	}
}

func TestANamedOptionWithoutAggregateCoverage(t *testing.T) {
	u := withBuiltIn(t, "proposal").resize(160, 50).keys("alt+4 up Lean").sees("Quote Lean Option 2")
	u.click("Aggregate coverage").keys("no tab alt+c p bid.txt enter")
	if text := u.file("bid.txt"); !strings.Contains(text, "[ ] Lean") || !strings.Contains(text, "has no maximum cost") {
		t.Errorf("the proposal is:\n%s", text)
	}
	u.start("proposal.toml").keys("alt+4").sees("Quote Lean Option 2")
}
