package store

import (
	"os"

	"golang.org/x/sys/windows"
)

// tryLock takes a lock that the system frees when the file is closed or the
// process dies. It is false only if someone else holds it.
func tryLock(file *os.File) bool {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	// Lock the first byte only.
	err := windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, new(windows.Overlapped))
	return err != windows.ERROR_LOCK_VIOLATION
}
