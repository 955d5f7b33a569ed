package app

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/terminal"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

func TestWhatIsTypedInAChoiceIsReadWhole(t *testing.T) {
	u := withSample(t, "quote").click("Payment period")
	for _, c := range [][2]string{{"4", "12/18"}, {"12/15", "12/15"}, {"12/u", "12/unlimited"}, {"left", "12/24"},
		{"space", "12/unlimited"}} {
		if got := u.keys(c[0] + " tab shift+tab").m.desk.Quote.Quoted().Shown(worksheet.Period); got != c[1] {
			t.Errorf("after %q: got %q, want %s", c[0], got, c[1])
		}
	}
	for label, typed := range map[string]string{"Payment period": "15", "Area": "bc", "Extended benefits": "yn",
		"Actively at work": "12", "Plan": "21"} {
		withSample(t, "quote").click(label).keys(typed).sees("["+typed+"_]", "Still needed: "+label)
	}
	u.keys("36/12").sees("[36/12_]").click("Area").keys("Delaware tab").sees("Area Delaware, area I")
}

func TestEscPutsTheOldValueBack(t *testing.T) {
	u := withSample(t, "quote").click("Specific deductible").keys("15").sees("esc cancel")
	u.keys("esc").sees("<$100,000>", sampleRates, "(saved)").doesNotSee("Menu")
	u.keys("ctrl+y").sees("$15 is not in the rate book").keys("ctrl+z esc").sees("Menu").keys("esc")
	// An edit that has come to nothing must not take the one before with it.
	u.keys("150k tab shift+tab 150k esc").sees("<$150,000>")
	newUser(t).keys("alt+7 end").click("Calculate a rate page").keys("enter enter 12 enter up 34 esc").sees("Base rate [12]")
}

func TestWithAltAKeyIsNeverTyping(t *testing.T) {
	u := withSample(t, "quote").click("Area").keys("alt+enter alt+x alt+0 alt+; alt+right alt+backspace alt+tab")
	u.sees("> Area <F>", "(saved)").doesNotSee("Menu")
}

func TestAMacsOptionKeyWorksOutsideAName(t *testing.T) {
	u := withSample(t, "quote").keys("ç").sees("Check these before the proposal goes to the client").keys("esc ™").sees("[Contract]").keys("¡").sees("(saved)")
	u.keys("François?").sees("[François?_]")
}

func TestPastedBlocks(t *testing.T) {
	u := newUser(t).click("<30").paste("1\t2\r\n3\t4\r\n").sees("Total 4 6 10").keys("ctrl+z").sees("Total 0 0 0")
	u.click("Maximum benefit").paste("2,000,000\r\n").keys("tab").sees("$2,000,000")
	for _, keys := range []string{"", "down down down", "alt+4", "alt+5 down", "alt+6"} {
		withSample(t, "quote").keys(keys).paste("1\t2\n3\t4").sees("nothing was changed").paste(" ").doesNotSee("(not saved)")
	}
}

func TestAKeyThatBeganAPasteOrASequenceLeavesNoTrace(t *testing.T) {
	for _, c := range []struct{ before, retracted string }{
		{"", "A"}, {"", "tab"}, {"", "enter"}, {"", "esc"}, {"Acm", "e"}, {"Acm", "esc"},
		{"ctrl+o", "esc"}, {"ctrl+o", "z"}, {"alt+7 end enter enter enter 12", "esc"},
	} {
		u := withSample(t, "quote").keys(c.before)
		want := u.m.View()
		if got := u.keys(c.retracted).send(terminal.Retract{}).m.View(); got != want {
			t.Errorf("after %q, %s left:\n%s", c.before, c.retracted, got)
		}
	}
}

func TestAnEditEndsWithItsScreen(t *testing.T) {
	u := withSample(t, "quote").keys("Ac").click("Options").keys("150k").click("Worksheet").keys("Zebra")
	u.click("Options").sees("$150,000")
}

func TestAPanicInTheBackgroundIsReportedInAFile(t *testing.T) {
	u := withSample(t, "quote")
	u.m.Await("Calculating", func(context.Context, func(float64)) desk.Finish { panic("out of sorts") })
	path := filepath.Join(u.home, "fault-2026-12-20-090000.txt")
	u.send(tea.FocusMsg{}).sees("your work is safe", path).keys("esc").sees(sampleRates)
	if report, _ := os.ReadFile(path); !strings.Contains(string(report), "out of sorts") ||
		!strings.Contains(string(report), "input_test.go") {
		t.Errorf("the report is %q", report)
	}
}

func TestAQuestionMarkIsNeverTypedInAField(t *testing.T) {
	for name, reach := range map[string]string{
		"Worksheet": "down down", "Contract": "alt+2", "Experience": "alt+3", "Options": "alt+4",
		"Aggregate": "alt+5", "Risk": "alt+6", "a lesson": "alt+7 enter",
	} {
		t.Run(name, func(t *testing.T) {
			u := withBuiltIn(t, "quote").keys(reach)
			before := u.m.View()
			if after := u.keys("?").sees("esc close").keys("esc").m.View(); after != before {
				t.Errorf("it left:\n%s", after)
			}
		})
	}
	withSample(t, "quote").keys("alt+6 ?").sees("About this field", "dollars per covered life per month.")
}

func TestANewQuoteStartsEveryScreenAtItsFirstField(t *testing.T) {
	for _, tab := range []string{"alt+2", "alt+3", "alt+4", "alt+5"} {
		t.Run(tab, func(t *testing.T) {
			want := newUser(t).keys(tab).m.View()
			u := withBuiltIn(t, "quote").keys(tab + " down down tab ctrl+f ctrl+n " + tab)
			if got := u.m.View(); got != want {
				t.Errorf("got:\n%s\nwant:\n%s", got, want)
			}
		})
	}
}

func TestTheKeysThatTheMenuListsWorkWhileItIsOpen(t *testing.T) {
	for _, key := range []string{"ctrl+o", "ctrl+p", "ctrl+t", "alt+4", "alt+c", "ctrl+g", "?", "ç"} {
		t.Run(key, func(t *testing.T) {
			u := withSample(t, "quote")
			want := u.start("quote.toml").keys(key).m.View()
			if got := u.keys("esc").sees("Menu").keys(key).m.View(); got != want {
				t.Errorf("got:\n%s\nwant:\n%s", got, want)
			}
		})
	}
}

func TestALongQuestionScrollsAboveItsAnswers(t *testing.T) {
	u := withSample(t, "proposal").resize(80, 24)
	warnings := "First warning.\n" + strings.Repeat("Another warning.\n", 30) + "Last warning."
	answered := false
	u.m.Open(dialog.Ask("Check", warnings, dialog.Answer("Continue", func() { answered = true })))
	u.resize(80, 24).sees("First warning.", "Continue", "pgdn read more").doesNotSee("Last warning.")
	u.keys("pgdown pgdown").sees("Last warning.", "Continue").doesNotSee("First warning.")
	u.keys("pgup").sees("First warning.")
	u.resize(160, 50).sees("First warning.", "Last warning.").doesNotSee("read more")
	u.keys("enter")
	if !answered {
		t.Error("Enter did not choose the answer")
	}
}

func TestAClickOnAFieldTakesTheKeysBackFromTheResults(t *testing.T) {
	u := withSample(t, "proposal").resize(160, 50)
	u.keys("ctrl+f").click("Premium expenses").keys("14 enter").sees("Premium expenses 14%")
	u.keys("alt+6 ctrl+f").click("Capital").keys("1234567 enter").sees("1,234,567")
}
