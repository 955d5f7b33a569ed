package command

import (
	"path/filepath"
	"strings"
	"testing"
)

// testdata/released holds the book that commit 2527ebc exported, quotes that it
// saved on that book, and the JSON that it gave for them. Never edit them.
const releasedBook = "testdata/released/book"

func TestTheReleasedBookKeepsItsFingerprint(t *testing.T) {
	if got := succeed(t, "", "book", "check", releasedBook); !strings.Contains(got, "Illustrative book (b186e7f9) is complete") {
		t.Errorf("got %q", got)
	}
}

func TestReleasedQuotesKeepTheirFiguresAndJSONKeys(t *testing.T) {
	paths, _ := filepath.Glob("testdata/released/*.toml")
	if len(paths) != 5 {
		t.Fatalf("found %d quotes, want 5", len(paths))
	}
	for _, path := range paths {
		got := run("", "quote", path, "--book", releasedBook, "--format", "json")
		if got.code != 0 || got.err != "" {
			t.Fatalf("%s exited %d: %s", path, got.code, got.err)
		}
		want := read(t, strings.TrimSuffix(path, ".toml")+".json")
		matchJSON(t, got.out, want, func(string, float64) float64 { return 0 })
		for line := range strings.Lines(want) {
			if entry := strings.Trim(line, " ,\n"); !strings.Contains(got.out, entry) {
				t.Errorf("%s no longer gives %s", path, entry)
			}
		}
	}
}
