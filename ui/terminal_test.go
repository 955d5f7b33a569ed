//go:build unix

package ui_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// binary is the real program, built once for these tests.
var binary string

func TestMain(m *testing.M) {
	if name := os.Getenv(standInVariable); name != "" {
		runStandIn(name)
		return
	}
	dir, err := os.MkdirTemp("", "stoploss")
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "stoploss")
	if out, err := exec.Command("go", "build", "-o", binary, "..").CombinedOutput(); err != nil {
		fmt.Println(string(out), err)
		os.Exit(1)
	}
	m.Run()
}

// A terminal runs the program on a pty. It answers no query.
type terminal struct {
	testing.TB
	process *exec.Cmd
	pty     *os.File
	started time.Time
	wrote   chan time.Time // has a time whenever there is output not yet looked at

	mutex  sync.Mutex
	screen *vt.Emulator
	raw    bytes.Buffer
}

func open(t testing.TB, folder string, width, height int, args ...string) *terminal {
	t.Helper()
	return start(t, exec.Command(binary, args...), folder, width, height)
}

func start(t testing.TB, process *exec.Cmd, folder string, width, height int) *terminal {
	t.Helper()
	term := &terminal{TB: t, process: process, screen: vt.NewEmulator(width, height), wrote: make(chan time.Time, 1)}
	term.process.Dir = folder
	term.process.Env = append(process.Env, "TERM=xterm-256color", "STOPLOSS_HOME="+filepath.Join(folder, ".home"))
	var err error
	term.started = time.Now()
	term.pty, err = pty.StartWithSize(term.process,
		&pty.Winsize{Cols: uint16(width), Rows: uint16(height)})
	if err != nil {
		t.Fatal(err)
	}
	go io.Copy(io.Discard, term.screen) // its answers to queries
	go term.read()
	t.Cleanup(term.kill)
	return term
}

func (t *terminal) read() {
	buffer := make([]byte, 1<<16)
	for {
		n, err := t.pty.Read(buffer)
		at := time.Now()
		if err != nil {
			return
		}
		t.mutex.Lock()
		t.raw.Write(buffer[:n])
		t.screen.Write(buffer[:n])
		t.mutex.Unlock()
		select {
		case <-t.wrote:
		default:
		}
		t.wrote <- at
	}
}

func (t *terminal) kill() {
	t.process.Process.Kill()
	t.process.Wait()
	t.pty.Close()
}

func (t *terminal) press(keys string) *terminal {
	if _, err := t.pty.WriteString(keys); err != nil {
		t.Fatal(err)
	}
	return t
}

func (t *terminal) written() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.raw.String()
}

func (t *terminal) text() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.screen.String()
}

// await waits for some text, and gives the time at which it was written.
func (t *terminal) await(text string) (at time.Time) {
	t.Helper()
	giveUp := time.After(time.Minute) // only so that a hang fails
	for at = time.Now(); !strings.Contains(t.text(), text); {
		select {
		case at = <-t.wrote:
		case <-giveUp:
			t.Fatalf("no %q on:\n%s", text, t.text())
		}
	}
	return at
}
