package desk

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/worksheet"
)

// Commit 5673859 left this draft when it was killed with two fields half typed. Never edit it.
const releasedDraft = "testdata/format-2-draft.toml"

func TestAReleasedDraftIsRestoredWhole(t *testing.T) {
	data, err := os.ReadFile(releasedDraft)
	if err != nil {
		t.Fatal(err)
	}
	home := t.TempDir()
	folder := filepath.Join(home, "drafts")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "ABC.quote.toml"), data, 0o600); err != nil {
		t.Fatal(err)
	}

	b := newBench(t, home)
	drafts := b.Abandoned()
	if len(drafts) != 1 {
		t.Fatalf("found %d drafts, want 1", len(drafts))
	}
	if err := b.Restore(drafts[0]); err != nil {
		t.Fatal(err)
	}

	if got := b.Quote.Sheet().Text(worksheet.Deductible); got != "12x" {
		t.Errorf("the half-typed deductible is %q, want 12x", got)
	}
	if got := b.Quote.Path(); got != "/quotes/renewal.toml" {
		t.Errorf("the draft belongs to %q", got)
	}
	_, content, _ := strings.Cut(string(data), "content = \"\"\"\n")
	want := strings.TrimSuffix(content, "\"\"\"\n")
	if got := string(b.Quote.Sheet().Encode()); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
