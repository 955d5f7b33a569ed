package ui_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/record"
)

// command runs the program as a user who has settings of their own.
func command(t *testing.T, args ...string) *exec.Cmd {
	process := exec.Command(binary, args...)
	process.Env = []string{"STOPLOSS_HOME=" + t.TempDir()}
	return process
}

func mustRun(t *testing.T, args ...string) {
	t.Helper()
	if out, err := command(t, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
}

// proposalsIn gives the text of each revision in a file, which must be whole.
func proposalsIn(t *testing.T, path string) (proposals []string) {
	t.Helper()
	data, _ := os.ReadFile(path)
	if _, err := worksheet.Parse(path, data); err != nil {
		t.Fatal(err)
	}
	r := record.Read(path, data)
	if r.Damage != nil {
		t.Fatal(r.Damage)
	}
	for _, revision := range r.Revisions {
		content, err := revision.Content()
		if err != nil {
			t.Fatal(err)
		}
		proposals = append(proposals, content.Text)
	}
	return proposals
}

// The first kill comes as soon as anything changes in the folder, which is when the lock is taken.
// The next comes at the second change, and so on, until the program gets to the end.
func TestKilledAtEachStepOfIssuing(t *testing.T) {
	original := filepath.Join(t.TempDir(), "q.toml")
	mustRun(t, "example", "proposal", "-o", original)
	mustRun(t, "issue", original)
	data, _ := os.ReadFile(original)
	data = bytes.Replace(data, []byte("deductible = 100000"), []byte("deductible = 125000"), 1)
	first := proposalsIn(t, original)[0]

	for round := range 40 {
		folder := t.TempDir()
		quote := filepath.Join(folder, "q.toml")
		printed := filepath.Join(folder, "proposal.txt")
		if err := os.WriteFile(quote, data, 0o600); err != nil {
			t.Fatal(err)
		}
		const steps = 8
		killAfterChanges(t, command(t, "issue", quote, "-o", printed), folder, 1+round%steps)

		proposals := proposalsIn(t, quote)
		if len(proposals) == 0 || proposals[0] != first {
			t.Fatalf("round %d lost revision 1", round)
		}
		if text, err := os.ReadFile(printed); err == nil && !slices.Contains(proposals[1:], string(text)) {
			t.Fatalf("round %d left a proposal without its record", round)
		}
		mustRun(t, "issue", quote)
		if got := len(proposalsIn(t, quote)); got != 2 {
			t.Fatalf("round %d: after another try there are %d revisions", round, got)
		}
	}
}

func killAfterChanges(t *testing.T, process *exec.Cmd, folder string, changes int) {
	look := func() string {
		entries, _ := os.ReadDir(folder)
		return fmt.Sprint(entries)
	}
	seen := look()
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() { ended <- process.Wait() }()
	for changes > 0 && len(ended) == 0 {
		if now := look(); now != seen {
			seen = now
			changes--
		}
	}
	_ = process.Process.Kill() // it may have ended
	<-ended
}

// Each process has a book that names another carrier, so that no two proposals are the same.
func TestProcessesThatIssueAtOnceLoseNoRevision(t *testing.T) {
	quote := filepath.Join(t.TempDir(), "q.toml")
	mustRun(t, "example", "proposal", "-o", quote)
	var processes []*exec.Cmd
	for i := range 6 {
		book := filepath.Join(t.TempDir(), "book")
		mustRun(t, "book", "export", book)
		settings, _ := os.ReadFile(filepath.Join(book, "book.toml"))
		renamed := strings.Replace(string(settings), "Illustrative book", fmt.Sprint("Book ", i), 1)
		if err := os.WriteFile(filepath.Join(book, "book.toml"), []byte(renamed), 0o600); err != nil {
			t.Fatal(err)
		}
		processes = append(processes, command(t, "issue", quote, "--book", book))
	}
	printed := make([]string, len(processes))
	var running sync.WaitGroup
	for i, process := range processes {
		running.Go(func() {
			out, _ := process.Output()
			printed[i] = string(out)
		})
	}
	running.Wait()
	recorded := proposalsIn(t, quote)
	if len(recorded) != len(processes) {
		t.Errorf("there are %d revisions, want %d", len(recorded), len(processes))
	}
	for i, text := range printed {
		if !slices.Contains(recorded, text) {
			t.Errorf("process %d printed a proposal that is not on record:\n%s", i, text)
		}
	}
}
