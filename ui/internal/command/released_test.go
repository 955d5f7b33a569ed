package command

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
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

func TestAReleasedBookIsKnownByItsOldFingerprint(t *testing.T) {
	for _, release := range releases {
		t.Run(release.commit, func(t *testing.T) {
			book, err := ratebook.Load(release.folder + "/book")
			if err != nil {
				t.Fatal(err)
			}
			if !book.HadFingerprint(release.fingerprint) {
				t.Errorf("it is not known as %s", release.fingerprint)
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
	if strings.Contains(got.err, "you are now using") {
		t.Errorf("it did not know its own book: %s", got.err)
	}
	want := read(t, strings.TrimSuffix(quote, ".toml")+".json")
	hasClaimantInExperience := strings.HasSuffix(quote, "renewal.toml")
	matchJSON(t, got.out, want, func(path string, want float64) float64 {
		// docs/reference/quote-file.md lists these corrections.
		switch {
		case hasClaimantInExperience && strings.Contains(path, ".aggregate.") &&
			!strings.Contains(path, ".experience."):
			return 0.2 * want
		case strings.HasSuffix(path, ".attachment_point"), strings.HasSuffix(path, ".worst_case"):
			return 2e-5 * want
		}
		return 0
	})
	for line := range strings.Lines(want) {
		entry := strings.Trim(line, " ,\n")
		if key := numberOrFingerprint.FindString(entry); key != "" {
			entry, _, _ = strings.Cut(key, ":")
		}
		if notice := noticeWithAmount.FindStringSubmatch(entry); notice != nil {
			entry = notice[1] // a notice may be reworded, but it must still give its amount
		}
		if !strings.Contains(got.out, entry) {
			t.Errorf("it no longer gives %s", entry)
		}
	}
}

var noticeWithAmount = regexp.MustCompile(`^"[A-Z][^"]*(\$[\d,]*\d)[^"]*\."$`)

// These values are checked apart from the rest.
var numberOrFingerprint = regexp.MustCompile(`^"\w+": -?\d|^"fingerprint"`)
