package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/worksheet"
)

func TestADraftComesBackAsItWasTyped(t *testing.T) {
	u := withSample(t, "quote").keys("Acme tab Dana tab tab tab 5x alt+6 alt+l 1.2.3")
	u.start("").doesNotSee("Unsaved work") // the first copy is still running
	u.m.desk.Close()
	u.start("").sees("Unsaved work").click("Not now").m.desk.Close()
	next := u.start("").click("Restore Acme").sees("5x", "quote.toml (not saved)")
	next.keys("alt+d enter").sees("Rate [1.2.3]").keys("alt+d").sees("no unsaved work")
	next.keys("alt+1 ctrl+s").sees("for Sample Manufacturing").click("Replace it").sees("Saved").keys("ctrl+n").sees("Prepared by Dana")
	if got := next.start("quote.toml").text(worksheet.Deductible); got != "5x" {
		t.Errorf("the unfinished quote reopened with %q", got)
	}
}

func TestNothingIsDroppedWithoutAsking(t *testing.T) {
	u := withSample(t, "quote").keys("Acme")
	for _, keys := range []string{"ctrl+n", "alt+l", "ctrl+o enter", "ctrl+c", "ctrl+q", "alt+r"} {
		if u.keys(keys).sees("not saved.").keys("esc").sees("Acme"); u.quit {
			t.Fatalf("%s quit", keys)
		}
	}
	if u.keys("ctrl+q").click("Discard"); !u.quit {
		t.Error("it did not quit")
	}
	u.m.desk.Close()
	u.start("").doesNotSee("Unsaved work")
}

func TestSavesDoNotSilentlyOverwrite(t *testing.T) {
	first := withSample(t, "quote")
	second := first.start("quote.toml")
	first.keys("tab First ctrl+s").sees("Saved " + first.path("quote.toml"))
	second.keys("tab Second ctrl+s").sees("Replace it?",
		"opened it.").keys("enter other enter").sees("other.toml (saved)")
	second.keys("alt+s quote enter").sees("There is already a file").keys("esc")
	second.keys("ctrl+p page enter ctrl+p page enter").sees("There is already a file")
	if !strings.Contains(first.file("quote.toml"), "First") || !strings.Contains(first.file("other.toml"), "Second") {
		t.Error("a save was lost")
	}
}

func TestAFailedSaveKeepsTheFormAndTheDraft(t *testing.T) {
	u := newUser(t).keys("Acme ctrl+q enter nowhere/acme enter").sees("There is no folder").keys("esc").sees("Acme (not saved)")
	if u.m.desk.Close(); u.quit {
		t.Error("it quit without saving")
	}
	u.start("").sees("Restore Acme")
}

func TestItSaysSoWhenNoDraftCanBeKept(t *testing.T) {
	u := newUser(t)
	u.put("blocked", "")
	u.home = filepath.Join(u.path("blocked"), "home")
	u = u.start("").keys("Acme").sees("Unsaved work cannot be recovered after a crash")
	if u.keys("ctrl+q").click("offer the changes next time").sees("The unsaved work could not be kept"); u.quit {
		t.Fatal("it quit without a draft")
	}
	u.keys("esc ctrl+s enter").sees("acme.toml (saved)")
}

func TestFindingAndRenewingAQuote(t *testing.T) {
	u := withSample(t, "quote").keys("Zebra alt+s z enter ctrl+n ctrl+o")
	u.sees("Recent", "Zebra (z.toml) Jul 2027 draft 759,638",
		"Sample Manufacturing").keys("zeb").doesNotSee("Sample Manufacturing")
	before := u.keys("enter").file("z.toml")
	u.keys("alt+r").sees("never issued", "The employee rate was 171.03", "(+10.0%)")
	u.keys("enter").sees("July 2028", "(not saved)").keys("ctrl+s").sees("[zebra-2028.toml]")
	if u.file("z.toml") != before {
		t.Error("renewing changed the old quote")
	}
}

func TestSwitchingBooksIsRememberedAndSaidOnReopening(t *testing.T) {
	u := withSample(t, "quote")
	if err := os.CopyFS(u.path("ours"), os.DirFS("../../../ratebook/testdata/book")); err != nil {
		t.Fatal(err)
	}
	u.keys("ctrl+s alt+b ours enter").sees("Test book 1 (illustrative)", "The rate book has no area").doesNotSee("171.03")
	u.book = ""
	u.start("quote.toml").sees("dependent rates were 171.03 and 188.61").keys("esc alt+5").sees("no claims model")
	os.RemoveAll(u.path("ours"))
	u.start("").sees("The rate book could not be opened")
}

func TestAnotherClientsQuoteIsNotSavedOver(t *testing.T) {
	u := withSample(t, "quote")
	first := u.file("quote.toml")
	u.keys("Zebra alt+c end enter").sees("[zebra-2027-proposal-r1.pdf]").keys("esc alt+s").sees("[zebra.toml]").keys("esc")
	u.keys("ctrl+s").sees("quote.toml holds the quote for Sample Manufacturing",
		"save this as zebra.toml").keys("enter")
	if u.sees("zebra.toml (saved)"); u.file("quote.toml") != first || !strings.Contains(u.file("zebra.toml"), "Zebra") {
		t.Error("a quote was lost")
	}
	u.keys("ZEBRA. ctrl+s").sees("zebra.toml (saved)")
	u.keys("Yak ctrl+q enter").sees("Keep both")
}

func TestAMissingFolderIsOffered(t *testing.T) {
	u := withSample(t, "quote").keys("alt+s 2027/july/acme enter").sees("There is no folder").keys("enter").sees("acme.toml (saved)")
	u.keys("ctrl+p pages/acme enter enter").sees("Printed to")
	if u.file("2027/july/acme.toml") == "" || u.file("2027/july/pages/acme.txt") == "" {
		t.Error("they were not written")
	}
}
