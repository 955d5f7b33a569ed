//go:build unix

package ui_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const owner, colleague, desk = 61001, 61002, 61000

// sharedFolder is open to all, and holds a file of the owner's in the desk's group.
func sharedFolder(t *testing.T, mode os.FileMode) (path string) {
	if os.Geteuid() != 0 {
		t.Skip("only root can act as other users")
	}
	folder, err := os.MkdirTemp("", "shared")
	path = filepath.Join(folder, "q.toml")
	t.Cleanup(func() { os.RemoveAll(folder) })
	for _, err := range []error{err, os.Chmod(folder, 0o777), os.Chmod(filepath.Dir(binary), 0o755),
		os.WriteFile(path, []byte(strings.Repeat("old ", 1000)), 0), os.Chown(path, owner, desk),
		os.Chmod(path, mode)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	return path
}

func writeAs(user uint32, path string) (string, error) {
	process := exec.Command(binary, "example", "quote", "-o", path)
	process.Dir = filepath.Dir(path)
	process.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: user, Gid: user,
		Groups: []uint32{desk}}}
	out, err := process.CombinedOutput()
	return string(out), err
}

func TestASharedFileKeepsItsOwnerGroupAndMode(t *testing.T) {
	want, _ := exec.Command(binary, "example", "quote").Output()
	for _, saver := range []uint32{0, owner, colleague} {
		path := sharedFolder(t, 0o660)
		if out, err := writeAs(saver, path); err != nil {
			t.Fatal(out, err)
		}
		info, _ := os.Stat(path)
		data, _ := os.ReadFile(path)
		entries, _ := os.ReadDir(filepath.Dir(path))
		if is := info.Sys().(*syscall.Stat_t); is.Uid != owner || is.Gid != desk || info.Mode() != 0o660 ||
			string(data) != string(want) || len(entries) != 1 {
			t.Errorf("saved by %d, it is %d:%d %v among %v:\n%s", saver, is.Uid, is.Gid, info.Mode(), entries, data)
		}
	}
}

func TestAFileThatIsNotOursToWriteIsLeftAlone(t *testing.T) {
	path := sharedFolder(t, 0o644)
	out, err := writeAs(colleague, path)
	if data, _ := os.ReadFile(path); err == nil || !strings.Contains(out, "permission denied") ||
		!strings.HasPrefix(string(data), "old") {
		t.Errorf("got %q, %v", out, err)
	}
}

func TestAFileInAFolderThatIsNotOursIsStillWritten(t *testing.T) {
	want, _ := exec.Command(binary, "example", "quote").Output()
	path := sharedFolder(t, 0o660)
	if err := os.Chmod(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if out, err := writeAs(colleague, path); err != nil {
		t.Fatal(out, err)
	}
	if data, _ := os.ReadFile(path); string(data) != string(want) {
		t.Errorf("it holds:\n%s", data)
	}
}
