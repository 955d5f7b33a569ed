package app

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

var monkeySeeds = flag.Int("seeds", 10, "runs of random keys")

// Seeded random keys, pastes, clicks and sizes, on every screen.
func TestMonkey(t *testing.T) {
	// Nothing here can type a path out of the test's folder, and opening ../ is undone below.
	words := strings.Fields(`tab tab enter enter down down down up left right right shift+tab space backspace delete home end pgup pgdown esc esc
		0 1 2 5 50k 12% - 1e9 y n b 界 é ? ctrl+z ctrl+z ctrl+y ctrl+f ctrl+n ctrl+o ctrl+s ctrl+p ctrl+r ctrl+a ctrl+x ctrl+g ctrl+w ctrl+left
		alt+l alt+l alt+r alt+g alt+m alt+w alt+t alt+k alt+a alt+v alt+b alt+d alt+s alt+c alt+u 4 2025-07 C1:90k; ctrl+t`)
	pastes := []string{"1\t2\n3\t4", "\x1b[2J\x07\u202e", strings.Repeat("9", 300), "👨‍👩‍👧 ǟ\u0301", "\t\t\n", ""}
	for seed := range *monkeySeeds {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		u := withBuiltIn(t, []string{"proposal", "renewal"}[seed%2]).keys(fmt.Sprint("alt+", 1+seed%7))
		u.put("monthly.csv", u.sample("monthly"))
		u.put("census.csv", u.sample("census"))
		u.put("claims.csv", u.sample("claims"))
		for step := range 500 {
			switch n := random.IntN(20); n {
			case 0:
				u.resize(1+random.IntN([]int{12, 100, 200}[random.IntN(3)]), 1+random.IntN(60))
			case 1:
				u.resize([]int{80, 160}[step%2], []int{24, 50}[step%2])
			case 2:
				u.paste(pastes[random.IntN(len(pastes))])
			case 3, 4:
				u.send(tea.MouseMsg{X: random.IntN(u.m.width), Y: random.IntN(u.m.height), Action: tea.MouseActionPress,
					Button: []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonLeft,
						tea.MouseButtonWheelDown}[random.IntN(3)]})
			default:
				u.keys(words[random.IntN(len(words))])
			}
			if u.m.dialog != nil && u.shows("│ Folder") && !u.shows("Folder"+u.folder) ||
				u.m.width < 80 && u.m.dialog != nil {
				u.keys("esc")
			}
			if problem := u.fault(); problem != "" {
				t.Fatalf("seed %d, step %d: %s\n%s", seed, step, problem, u.m.View())
			}
			if step%25 == 0 {
				u.mustReopen(&u.m.desk.Quote.Document, seed)
				u.mustReopen(&u.m.desk.Study.Document, seed)
			}
		}
	}
}

// mustReopen saves a document that has changes. Saving reads it back first.
func (u *user) mustReopen(doc *desk.Document, seed int) {
	if !doc.Changed() {
		return
	}
	if err := doc.Replace(u.path("monkey-" + string(doc.Kind) + ".toml")); err != nil {
		u.Fatalf("seed %d: %v", seed, err)
	}
}

// fault checks the frame against the window, and its rates against those that
// the saved worksheet gives when it is read back and priced afresh.
func (u *user) fault() string {
	view := u.m.View()
	lines := strings.Split(view, "\n")
	for _, line := range lines {
		if page.Measure(line) > u.m.width || len(lines) > u.m.height ||
			strings.ContainsAny(line, "\x1b\x07\t\r\u202e") {
			return fmt.Sprintf("bad line %q", line)
		}
	}
	_, strip, found := strings.Cut(view, "─ Employee only ")
	if !found || u.m.dialog != nil {
		return ""
	}
	file, err := worksheet.Parse("saved", u.m.desk.Quote.Sheet().EncodePriced(u.m.desk.Book(), u.m.desk.Quote.Quoted()))
	if err != nil {
		return err.Error()
	}
	strip, _, _ = strings.Cut("Employee only "+strip, "\n")
	strip, _, _ = strings.Cut(strings.Replace(strip, "!", "…", 1), "…")
	rates := file.Sheet.Price(u.m.desk.Book(), u.m.desk.Now()).Rates
	family := rates.Employee.FinalRate.Add(rates.Dependent.FinalRate)
	want := "Employee only " + figure.Money(rates.Employee.FinalRate)
	strip = strings.Join(strings.Fields(strings.TrimRight(strip, "─ ")), " ")
	if len(rates.Tiers) == 2 {
		want += " Family " + figure.Money(family) + " Monthly premium " + figure.Money(rates.MonthlyPremium)
	} else {
		strip = strip[:min(len(strip), len(want))]
	}
	if !strings.HasPrefix(want, strip) {
		return "the rates should be " + want
	}
	return ""
}
