package app

import (
	"strings"
	"testing"
)

func TestRiskFollowsTheQuoteUntilItIsEdited(t *testing.T) {
	newUser(t).keys("alt+6").sees("finish the worksheet")
	u := withSample(t, "quote").keys("alt+6").sees("Premium 759,638")
	u.keys("alt+1").click("Specific deductible").keys("150k alt+6").sees("Premium 539,407")
	u.keys("200 alt+1 75k alt+6").sees("Premium 576,000").keys("ctrl+n").click("Discard").sees("Premium 964,823")
}

func TestARateOrATreatyNeedsNoNewTransform(t *testing.T) {
	u := withSample(t, "study").sees("61.3% / 5.0%")
	u.holding = true
	u.keys("24.96").sees("Premium 5,990,400", "1.00%")
	u.keys("down 250k").sees("Calculating").doesNotSee("Chance of gain").release().sees("Chance of gain")
}

func TestTreatiesAndClaimantsComeAndGo(t *testing.T) {
	u := withSample(t, "study").resize(160, 50).keys("alt+t 25%").sees("Treaty 3").keys("ctrl+x").doesNotSee("Treaty 3")
	u.keys("alt+k").sees("Known claimant 5", "Minimum (known): this value is missing").keys("right right down 300k").sees("Distribution fixed", "Expected claims 2,792,594") // 300,000 x 1.12667 - 200,000 more
	u.keys("alt+y").sees("SIMULATION").keys("esc ctrl+p enter")
	if !strings.Contains(u.file("study-risk.txt"), "WHAT CHANGES CAPITAL MOST") {
		t.Errorf("the page lacks the simulation:\n%s", u.file("study-risk.txt"))
	}
}

func TestAClaimListIsImportedAndSavedBesideItsStudy(t *testing.T) {
	u := withSample(t, "study").resize(160, 100)
	u.put("claims.csv", strings.Replace(u.sample("claims"), "Year,Amount", "Year,Quantum", 1))
	u.keys("ctrl+r claims enter").sees("Cannot tell the amount column")
	u.keys("down").sees("The list has 218 claims").keys("enter").sees("The list has 218 claims")
	u.keys(strings.Repeat("2000 tab 8% enter tab ", 4) + "2000").sees("the listed claims").keys("ctrl+s")
	if saved := u.file("study.toml"); !strings.Contains(saved, `claims = "claims.csv"`) {
		t.Errorf("saved:\n%s", saved)
	}
	u.start("study.toml").sees("Chance of gain")
}
