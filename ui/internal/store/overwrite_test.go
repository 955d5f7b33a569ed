package store

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A folder stands in for a file that fails once the spare has been made.
func TestAFailedOverwriteKeepsItsSpareAndNamesIt(t *testing.T) {
	home := t.TempDir()
	t.Setenv("STOPLOSS_HOME", home)
	failing := filepath.Join(t.TempDir(), "acme.toml")
	must(t, os.Mkdir(failing, 0o700))

	err := overwriteWithDistantSpare(failing, []byte("new"))

	spares, _ := filepath.Glob(filepath.Join(home, "spares", "acme.spare-*.toml"))
	if len(spares) != 1 {
		t.Fatalf("the spares are %q", spares)
	}
	if kept, _ := os.ReadFile(spares[0]); string(kept) != "new" {
		t.Errorf("the spare holds %q", kept)
	}
	if err == nil || !strings.Contains(err.Error(), spares[0]) {
		t.Errorf("the error is %v", err)
	}
}

func TestAFileIsLeftAloneIfNoSpareCanBeMade(t *testing.T) {
	path := filepath.Join(t.TempDir(), "acme.toml")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	// No folder can be made under a file.
	for _, variable := range []string{"STOPLOSS_HOME", "TMPDIR", "TMP"} {
		t.Setenv(variable, filepath.Join(path, "nowhere"))
	}
	if err := overwriteWithDistantSpare(path, []byte("new")); err == nil {
		t.Error("it wrote without a spare")
	}
	if data, _ := os.ReadFile(path); string(data) != "old" {
		t.Errorf("the file holds %q", data)
	}
}

func TestASpareIsNeverSweptUp(t *testing.T) {
	spare := filepath.Join(t.TempDir(), spareName("acme.toml"))
	must(t, os.WriteFile(spare, []byte("new"), 0o600))
	lastYear := time.Now().AddDate(-1, 0, 0)
	must(t, os.Chtimes(spare, lastYear, lastYear))
	sweep(filepath.Dir(spare))
	if _, err := os.Stat(spare); err != nil {
		t.Error(err)
	}
}
