package app

import (
	"flag"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/terminal"
	"pgregory.net/rapid"
)

// receive has each text arrive in one read.
func (u *user) receive(reads ...string) *user {
	for _, read := range reads {
		u.send(terminal.Bunch{Text: read})
	}
	return u
}

func (u *user) typeSlowly(text string) *user {
	for _, key := range terminal.Keys(text) {
		u.m.Update(key)
	}
	return u
}

func (u *user) quoteFile() string { return string(u.m.desk.Quote.Sheet().Encode()) }

func TestKeysThatArriveTogetherAreTyped(t *testing.T) {
	t.Run("grid has only", func(t *testing.T) {
		newUser(t).click("<30").receive("7\t1").keys("2 tab").sees("Total 7 12 19")
	})
	t.Run("at the area", func(t *testing.T) {
		u := newUser(t).click("Area").receive("C\t2").keys("tab 50k tab")
		u.sees("Area C", "Actively at work Waived", "Specific deductible $50,000")
	})
	t.Run("Enter held down in the grid", func(t *testing.T) {
		withSample(t, "quote").click("<30").receive(strings.Repeat("\r", 10)).sees("(saved)", "> With dependents")
	})
	t.Run("a whole grid that goes on with a half-typed count", func(t *testing.T) {
		newUser(t).click("<30").keys("1").receive(strings.Repeat("2\t3\r", 10)).sees("Total 30 30 60")
	})
}

// typeAWorksheet gives the entries of a whole worksheet, each with the key that ends it.
func typeAWorksheet(t *rapid.T) (entries []string) {
	next := rapid.SampledFrom([]string{"\t", "\r"})
	for _, text := range []string{"Total Care", "M", "F", "2", "50000", "3", "4000", "1m", "n"} {
		entries = append(entries, text+next.Draw(t, "next"))
	}
	// A person keeps to one habit through the grid.
	rowEnd := next.Draw(t, "row end")
	count := rapid.Map(rapid.IntRange(0, 120), strconv.Itoa)
	for range ratebook.Bands {
		entries = append(entries, count.Draw(t, "men")+"\t", count.Draw(t, "women")+rowEnd)
	}
	for _, text := range []string{"42", "jul 2027", "n", "m", "2.50", "25%"} {
		entries = append(entries, text+next.Draw(t, "next"))
	}
	return entries
}

func TestTheQuoteIsTheSameHoweverTypingIsCutIntoReads(t *testing.T) {
	const firstCount, counts = 9, 2 * ratebook.Bands
	typist, stalled := newUser(t), newUser(t)
	flag.Set("rapid.seed", "1")
	rapid.Check(t, func(t *rapid.T) {
		entries := typeAWorksheet(t)
		text := strings.Join(entries, "")
		for _, u := range []*user{typist, stalled} {
			u.holding = true // drafts would only slow the test
			u.m.desk.Quote.New()
		}
		typist.typeSlowly(text)

		// A read that holds just the grid is the one most like a paste, so it is tried often.
		gridStart := len(strings.Join(entries[:firstCount], ""))
		gridEnd := len(strings.Join(entries[:firstCount+counts], ""))
		nearGrid := rapid.SampledFrom([]int{gridStart, gridStart + 1, gridEnd - 2, gridEnd - 1, gridEnd})
		cuts := rapid.SliceOf(rapid.OneOf(nearGrid, rapid.IntRange(0, len(text)))).Draw(t, "cuts")
		slices.Sort(cuts)
		from := 0
		for _, to := range append(cuts, len(text)) {
			stalled.m.Update(terminal.Bunch{Text: text[from:to]})
			from = to
		}
		if got, want := stalled.quoteFile(), typist.quoteFile(); got != want {
			t.Errorf("got:\n%s\nwant:\n%s", got, want)
		}
	})
}

func TestAGridPastedWithoutBrackets(t *testing.T) {
	tenRows := func(row string) string { return strings.Repeat(row, 10) }
	for _, c := range []struct{ name, at, block, want string }{
		{"counts alone", "<30", tenRows("11\t7\r"), "Total 110 70 180"},
		{"without the last line end", "<30", strings.TrimSuffix(tenRows("11\t7\r"), "\r"), "Total 110 70 180"},
		{"from the middle", "45-49", tenRows("11\t7\r"), "Total 110 70 180"},
		{"with blanks, which clear", "<30", tenRows("\t7\r"), "Total 0 70 70"},
		{"with spaces", "<30", tenRows("11 7\r"), "Total 110 70 180"},
		{"with headings", "<30", "Female\tMale\r" + tenRows("7\t11\r"), "Total 110 70 180"},
		{"one column", "45-49", tenRows("11\r"), "Total 110 108 218"},
		{"on its side", "<30", tenRows("11\t")[:29] + "\r" + tenRows("7\t")[:19] + "\r", "Total 110 70 180"},
		{"two labeled rows", "<30", "65-69\t13\t2\r70+\t1\t10\r", "Total 142 118 260"},
	} {
		t.Run(c.name, func(t *testing.T) {
			u := withSample(t, "quote").click(c.at).receive(c.block).sees(c.want, "You pasted")
			u.keys("ctrl+z").sees("Total 132 108 240", "(saved)")
		})
	}
	t.Run("whose first key came alone", func(t *testing.T) {
		u := withSample(t, "quote").click("45-49").keys("1")
		u.send(terminal.Bunch{Text: tenRows("11\t7\r"), Given: 1}).sees("Total 110 70 180")
	})
	t.Run("outside the grid", func(t *testing.T) {
		withSample(t, "quote").receive(tenRows("11\t7\r")).sees("nothing was changed", "(saved)")
	})
}
