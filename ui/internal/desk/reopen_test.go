package desk

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
)

func TestAnEditThatWouldMakeAQuoteTooLargeToOpenIsRefused(t *testing.T) {
	b := newBench(t, t.TempDir())
	b.Quote.Set(worksheet.Client, strings.Repeat("x", 5<<20), false)
	if b.Quote.Changed() {
		t.Error("the quote took 5 MB")
	}
	if !strings.Contains(b.warning, "at most 4 MB") {
		t.Errorf("the warning is %q", b.warning)
	}
}

func TestASaveThatWouldNotReopenLeavesTheOldFile(t *testing.T) {
	b := newBench(t, t.TempDir())
	if err := b.Study.LoadSample(); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "study.toml")
	if err := b.Study.Save(path); err != nil {
		t.Fatal(err)
	}
	good, _ := os.ReadFile(path)

	b.Study.Edit(false, func(root *intake.Node) { root.Section("stray").Set("1") })
	if err := b.Study.Save(path); err == nil {
		t.Error("it saved a study with a key that does not belong")
	}
	if now, _ := os.ReadFile(path); string(now) != string(good) {
		t.Errorf("the file now holds:\n%s", now)
	}
	if !b.Study.Changed() {
		t.Error("the study counts as saved")
	}
}
