package ratebook

import (
	"bytes"
	"io/fs"
	"math"
	"sort"
	"strings"
	"testing"
)

func embeddedFile(t *testing.T, name string) []byte {
	t.Helper()
	data, err := fs.ReadFile(EmbeddedFiles(), name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEmbeddedTablesFollowTheirAssumptions(t *testing.T) {
	files, err := Build("assumptions.toml", embeddedFile(t, "assumptions.toml"))
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if !bytes.Equal(file.Data, embeddedFile(t, file.Name)) {
			t.Errorf("%s has drifted; run go generate ./ratebook", file.Name)
		}
	}
}

func TestEveryAssumptionHasASourceOrIsJudgement(t *testing.T) {
	paragraphs := strings.Split(string(embeddedFile(t, "assumptions.toml")), "\n\n")
	for _, paragraph := range paragraphs[1:] {
		if !strings.Contains(paragraph, "Source") && !strings.Contains(paragraph, "Judgment") {
			t.Errorf("unmarked:\n%s", paragraph)
		}
	}
}

func TestEmbeddedBookLooksSound(t *testing.T) {
	book, err := Embedded()
	if err != nil {
		t.Fatal(err)
	}
	if warnings := book.Warnings(); len(warnings) > 0 || !book.Illustrative() {
		t.Errorf("illustrative: %t; warnings: %q", book.Illustrative(), warnings)
	}
}

// The figures and their sources are in docs/methods/built-in-book.md.
func TestClaimDistributionFitsPublicFigures(t *testing.T) {
	book, _ := Embedded()
	m := book.claims
	mean := m.Excess(1, 0)
	topShare := func(top float64) float64 {
		from := float64(sort.Search(1e7, func(x int) bool { return m.Survival(float64(x+1)) <= top }))
		return (m.Excess(1, from) + top*from) / mean
	}
	standard := [Bands]int{105, 60, 60, 60, 55, 55, 50, 40, 10, 5}
	var cost float64
	for _, c := range book.Claims(Group{Area: "F", Male: standard, Female: standard, DependentUnits: 510,
		Start: book.BaseMonth() - 12, Months: 12}) {
		cost += c.Count * c.Mean / 1900
	}
	for _, c := range []struct {
		name              string
		got, want, within float64
	}{
		{"cost per person, 2026", cost, 8460, 0.05},
		{"top 1%", topShare(0.01), 0.28, 0.07},
		{"top 5%", topShare(0.05), 0.56, 0.05},
		{"top 10%", topShare(0.10), 0.70, 0.05},
		{"top 20%", topShare(0.20), 0.84, 0.05},
		{"above $250,000, 2025", m.Survival(250000 * m.Trended(24)), 0.0018, 0.112},
	} {
		if t.Logf("%s: %.5g against %g", c.name, c.got, c.want); math.Abs(c.got/c.want-1) > c.within {
			t.Errorf("%s is more than %g off", c.name, c.within)
		}
	}
}
