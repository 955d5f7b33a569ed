package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
	"time"
)

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestASaveSweepsUpOnlyWhatAKillLeftLongAgo(t *testing.T) {
	folder := t.TempDir()
	for name, age := range map[string]time.Duration{".stoploss-OLD.tmp": 2 * time.Hour, ".stoploss-NEW.tmp": 0,
		"notes.tmp": 2 * time.Hour} {
		must(t, os.WriteFile(filepath.Join(folder, name), nil, 0o600))
		must(t, os.Chtimes(filepath.Join(folder, name), time.Time{}, time.Now().Add(-age)))
	}
	must(t, Home(t.TempDir()).Update(filepath.Join(folder, "q.toml"), replacing("", "new")))
	if entries, _ := os.ReadDir(folder); fmt.Sprint(entries) != "[- .stoploss-NEW.tmp - notes.tmp - q.toml]" {
		t.Errorf("got %v", entries)
	}
}

func TestAFileWithTwoNamesKeepsBoth(t *testing.T) {
	first, second := filepath.Join(t.TempDir(), "a"), filepath.Join(t.TempDir(), "b")
	must(t, WriteFile(first, []byte("old")))
	if err := os.Link(first, second); err != nil || runtime.GOOS == "windows" {
		t.Skip(err)
	}
	for _, text := range []string{"longer than before", "short"} {
		if must(t, WriteFile(first, []byte(text))); contents(t, second) != text {
			t.Errorf("got %q, want %q", contents(t, second), text)
		}
	}
}

func TestOnlyAPassingErrorIsTriedAgain(t *testing.T) {
	held, denied := errors.New("held"), errors.New("denied")
	for _, c := range []struct {
		err, want       error
		failures, tries int
	}{{held, nil, 3, 4}, {held, held, 99, 20}, {denied, denied, 3, 1}} {
		tries := 0
		err := retry(func() error {
			tries++
			if tries > c.failures {
				return nil
			}
			return c.err
		}, func(err error) bool { return err == held }, 0)
		if err != c.want || tries != c.tries {
			t.Errorf("%+v: got %v after %d tries", c, err, tries)
		}
	}
}

func TestWriteKeepsLinksAndModes(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	must(t, os.WriteFile(target, nil, 0o600))
	if err := os.Symlink(target, link); err != nil || runtime.GOOS == "windows" {
		t.Skip(err)
	}
	before, _ := os.Stat(target)
	must(t, WriteFile(link, []byte("new")))
	if after, _ := os.Stat(target); contents(t, target) != "new" || after.Mode() != before.Mode() {
		t.Errorf("got %q, %v", contents(t, target), after.Mode())
	}
	must(t, os.Chmod(target, 0o400))
	if WriteFile(target, nil) == nil {
		t.Error("a read-only file was replaced")
	}
}

// replacing is a change that insists on what the file holds.
func replacing(before, after string) func([]byte) ([]byte, error) {
	return func(current []byte) ([]byte, error) {
		if string(current) != before {
			return nil, ErrDifferent
		}
		return []byte(after), nil
	}
}

func TestOnlyOneOfManySavesOfOneVersionWins(t *testing.T) {
	home, path := Home(t.TempDir()), filepath.Join(t.TempDir(), "q.toml")
	must(t, home.Update(path, replacing("", "first")))
	errs := make([]error, 6)
	var savers sync.WaitGroup
	for i := range errs {
		savers.Go(func() { errs[i] = home.Update(path, replacing("first", string(rune('a'+i)))) })
	}
	savers.Wait()
	for i, err := range errs {
		if won := contents(t, path) == string(rune('a'+i)); won != (err == nil) ||
			!won && !errors.Is(err, ErrDifferent) {
			t.Errorf("saver %d got %v, and the file has %q", i, err, contents(t, path))
		}
	}
}

func TestDraftsAreOfferedOnlyOnceTheirOwnerIsGone(t *testing.T) {
	home := Home(t.TempDir())
	first, second := home.NewDrafts(), home.NewDrafts()
	first.Put(Quote, &Draft{Content: "early"})
	first.Put(Quote, &Draft{Content: "a = \"\"\"\\\n"})
	second.Put(Quote, &Draft{Content: "the other's"})
	must(t, errors.Join(first.Flush(), second.Flush()))
	if got := second.Abandoned(); len(got) != 0 {
		t.Errorf("a running copy's draft was offered: %v", got)
	}
	must(t, first.Close())
	if got := second.Abandoned(); len(got) != 1 || got[0].Content != "a = \"\"\"\\\n" {
		t.Errorf("got %+v", got)
	}
	must(t, second.Close())
}

// The files in testdata stand for those that users have. Never edit them.
func TestEveryReleasedFormatOpens(t *testing.T) {
	home := Home("testdata/format-1")
	drafts, settings := home.NewDrafts().Abandoned(), home.Settings()
	if len(drafts) != 1 || drafts[0].Kind != Quote || drafts[0].Path != "/quotes/acme.toml" ||
		drafts[0].Content != "format = 1\ndeductible = \"5x\"\n" {
		t.Errorf("got %+v", drafts)
	}
	if settings.PreparedBy != "Sales desk" || settings.Book != "/books/ours" || len(settings.Recent) != 1 ||
		len(settings.Answered) != 2 {
		t.Errorf("got %+v", settings)
	}
}
