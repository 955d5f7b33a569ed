package command

import (
	"path/filepath"
	"strings"
	"testing"
)

// Each folder holds the book that a released commit exported, quotes that it
// saved on that book, and the JSON that it gave for them. Never edit them.
var releases = []struct {
	commit, folder, fingerprint string
	quotes                      int
}{
	{"2527ebc", "testdata/released", "b186e7f9", 5},
	{"5673859", "testdata/format-2", "bac38877", 2},
}

func TestAReleasedBookKeepsItsFingerprint(t *testing.T) {
	for _, release := range releases {
		t.Run(release.commit, func(t *testing.T) {
			got := succeed(t, "", "book", "check", release.folder+"/book")
			if !strings.Contains(got, "Illustrative book ("+release.fingerprint+") is complete") {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestReleasedQuotesKeepTheirFiguresAndJSONKeys(t *testing.T) {
	for _, release := range releases {
		paths, _ := filepath.Glob(release.folder + "/*.toml")
		if len(paths) != release.quotes {
			t.Fatalf("found %d quotes of %s, want %d", len(paths), release.commit, release.quotes)
		}
		for _, path := range paths {
			t.Run(release.commit+"/"+filepath.Base(path), func(t *testing.T) {
				matchReleasedJSON(t, path, release.folder+"/book")
			})
		}
	}
}

func matchReleasedJSON(t *testing.T, quote, book string) {
	got := run("", "quote", quote, "--book", book, "--format", "json")
	if got.code != 0 {
		t.Fatalf("it exited %d: %s", got.code, got.err)
	}
	if strings.Contains(got.err, "the book has changed") {
		t.Errorf("it did not know its own book: %s", got.err)
	}
	want := read(t, strings.TrimSuffix(quote, ".toml")+".json")
	matchJSON(t, got.out, want, func(string, float64) float64 { return 0 })
	for line := range strings.Lines(want) {
		if entry := strings.Trim(line, " ,\n"); !strings.Contains(got.out, entry) {
			t.Errorf("it no longer gives %s", entry)
		}
	}
}
