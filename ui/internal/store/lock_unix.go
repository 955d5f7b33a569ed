//go:build unix

package store

import (
	"os"

	"golang.org/x/sys/unix"
)

// tryLock takes a lock that the system frees when the file is closed or the
// process dies. It is false only if someone else holds it.
func tryLock(file *os.File) bool {
	return unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB) != unix.EWOULDBLOCK
}
