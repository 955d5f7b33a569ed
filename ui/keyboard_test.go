//go:build unix

package ui_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// releasedBook has figures that never change.
var releasedBook, _ = filepath.Abs("internal/command/testdata/released/book")

func openSample(t *testing.T) *terminal {
	term := open(t, t.TempDir(), 80, 24, "--book", releasedBook)
	term.await("Client name")
	term.press("\x1bl").await("Employee only 171.03")
	return term
}

func TestInputThatIsNotTypingChangesNothing(t *testing.T) {
	term := openSample(t)
	term.press(strings.Repeat("\x1b[<65;100;10M", 20))
	for _, half := range []string{"\x1b", "[6~", "\x1b[", "6~", "\x1b\r"} {
		time.Sleep(80 * time.Millisecond)
		term.press(half)
	}
	term.press("\x1bC").await("Check these before the proposal goes to the client")
	if screen := term.text(); strings.Contains(screen, "not saved") {
		t.Errorf("the quote changed:\n%s", screen)
	}
}

func TestAPasteWithoutBracketsIsOneChangeToTheGrid(t *testing.T) {
	block := "Age\tMale\tFemale\tTotal\r"
	for _, band := range strings.Fields("<30 30-34 35-39 40-44 45-49 50-54 55-59 60-64 65-69 70+") {
		block += band + "\t11\t7\t18\r"
	}
	block += "Total\t110\t70\t180\r"
	var screens []string
	for _, paste := range []string{"\x1b[200~" + block + "\x1b[201~", block} {
		term := openSample(t)
		term.press(strings.Repeat("\x1b[B", 11)).await("> 35-39")
		time.Sleep(50 * time.Millisecond)
		term.press(paste).await("You pasted 20 cells")
		term.await("180 employees")
		screens = append(screens, term.text())
		term.press("\x1a").await("Employee only 171.03")
	}
	if screens[0] != screens[1] {
		t.Errorf("with brackets:\n%s\nwithout:\n%s", screens[0], screens[1])
	}
}

func TestASpoiledScreenIsRepainted(t *testing.T) {
	term := openSample(t)
	for _, repaint := range []func(){func() { term.press("\x0c") },
		func() { term.process.Process.Signal(syscall.SIGCONT) }} {
		term.mutex.Lock()
		term.screen.WriteString("\x1b[2J")
		term.mutex.Unlock()
		repaint()
		term.await("esc menu")
		term.await("Client name")
	}
}

func TestAPanicIsReportedOnceTheTerminalIsBack(t *testing.T) {
	term := openStandIn(t, "ours")
	term.press("\x7f").await("standin_test.go")
	_, after, _ := strings.Cut(term.written(), "\x1b[?1049l")
	// A terminal left raw would not have added the carriage return.
	if !strings.Contains(after, "slice bounds out of range [:-1]\r\n") {
		t.Errorf("after leaving the screen it wrote %q", after)
	}
}

func TestAnInterruptedBatchLeavesNoFile(t *testing.T) {
	folder := t.TempDir()
	example, _ := exec.Command(binary, "example", "batch").Output()
	header, rows, _ := strings.Cut(string(example), "\n")
	input := filepath.Join(t.TempDir(), "batch.csv")
	if err := os.WriteFile(input, []byte(header+"\n"+strings.Repeat(rows, 100_000)), 0o600); err != nil {
		t.Fatal(err)
	}
	term := open(t, folder, 80, 24, "batch", input, "-o", "priced.csv")
	term.await("Pricing")
	term.process.Process.Signal(syscall.SIGINT)
	term.process.Wait()
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		t.Errorf("it left %v", entries)
	}
}

func TestKeysThatAStalledLinkDeliversTogether(t *testing.T) {
	term := open(t, t.TempDir(), 80, 24, "--book", releasedBook)
	term.await("Client name")
	for _, step := range []struct{ read, then string }{
		{"\x1b]", "Client name"},
		{"Acme\t\t", "> Area"},
		{"C\t2", "[2_]"},
		{"\t50k\t\t\t\t\t", "> <30"},
		{"7\t1", "1_"},
		{"2\t", "19 employees"},
	} {
		term.press(step.read).await(step.then)
	}
	term.await("─ Acme ")
	term.await("$50,000")
}
