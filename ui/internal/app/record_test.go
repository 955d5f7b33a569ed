package app

import (
	"os"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
)

func TestOneClientThroughTwoYears(t *testing.T) {
	u := withBuiltIn(t, "proposal")
	u.keys("esc").doesNotSee("alt+h").keys("esc alt+c p enter").sees("Revision 1 is recorded")
	u.keys("alt+4 60k tab alt+c p enter").sees("Revision 2 is recorded")
	u.keys("ctrl+z alt+c p enter").sees("Revision 3 is recorded")
	u.keys("alt+c p").sees("-r3.pdf").keys("esc")

	u.keys("alt+r").sees("Which revision was sold?").click("Revision 2").click("Option 1 ($60,000")
	u.sees("Renewed as a new quote").doesNotSee("never issued").keys("enter").sees("July 2028", "$60,000")
	u.keys("ctrl+s").sees("[sample-manufacturing-2028.toml]").keys("enter")
	if renewal := u.file("sample-manufacturing-2028.toml"); strings.Contains(renewal, "[[revision]]") {
		t.Errorf("the renewal has revisions:\n%s", renewal)
	}
	u.keys("ctrl+o").sees("Jul 2027 sold 3", "Jul 2028 draft", "Sold 1")
	u.keys("sold enter alt+c").sees("Already sold", "revision 2")
}

func TestAFirstProposalAlsoSavesTheQuote(t *testing.T) {
	u := newUser(t).keys("alt+l alt+c p enter").sees("sample-manufacturing.toml (saved)")
	if !strings.Contains(u.file("sample-manufacturing.toml"), "revision_number = 1") {
		t.Error("the revision was not recorded")
	}
}

func TestSaveAsStartsADraft(t *testing.T) {
	u := withBuiltIn(t, "quote").keys("alt+c p enter alt+s copy enter").sees("copy.toml (saved)")
	if strings.Contains(u.file("copy.toml"), "revision") {
		t.Error("the copy has a revision")
	}
	u.keys("alt+l Zebra alt+s quote enter").sees("revision")
	if !strings.Contains(u.file("quote.toml"), "revision_number = 1") {
		t.Error("another client's revisions were replaced without a question")
	}
}

func TestALimitIsMarkedAsItIsTypedAndApprovedAtIssue(t *testing.T) {
	book := t.TempDir()
	if err := os.CopyFS(book, ratebook.EmbeddedFiles()); err != nil {
		t.Fatal(err)
	}
	settings, _ := os.ReadFile(book + "/book.toml")
	settings = append(settings, "[limits]\npremium_expenses = { min = 12 }\n"...)
	if err := os.WriteFile(book+"/book.toml", settings, 0o600); err != nil {
		t.Fatal(err)
	}
	u := withSampleOn(t, "quote", book).click("Premium expenses").keys("10%").sees("below the minimum of 12%")
	u.keys("tab alt+c p").click("Print it marked").keys("draft.txt enter")
	if !strings.Contains(u.file("draft.txt"), "Draft: not approved") || strings.Contains(u.file("quote.toml"), "revision") {
		t.Error("the draft is not marked, or was recorded")
	}
	u.keys("alt+c p enter Chief enter Competition enter enter").sees("Revision 1 is recorded")
	u.keys("alt+h").click("See the revisions").sees("Chief", "Competition")
}
