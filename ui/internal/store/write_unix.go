//go:build unix

package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"
)

// takeOver gives a new file an old one's owner, group and mode, and tells whether
// it can then stand in for it. It cannot for one with other names or an access list.
func takeOver(file *os.File, path string, old fs.FileInfo) bool {
	was := old.Sys().(*syscall.Stat_t)
	// Some network drives refuse both and have neither, so only the outcome counts.
	_ = file.Chown(int(was.Uid), int(was.Gid))
	_ = file.Chmod(old.Mode().Perm())
	info, err := file.Stat()
	if err != nil {
		return false
	}
	is := info.Sys().(*syscall.Stat_t)
	listSize, _ := unix.Getxattr(path, "system.posix_acl_access", nil)
	return is.Uid == was.Uid && is.Gid == was.Gid && was.Nlink <= 1 && listSize <= 0
}

// rename syncs the folder too, or a power cut could bring the old file back.
func rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync() // not every file system can, and the file is in place
		folder.Close()
	}
	return nil
}

func isHeld(error) bool { return false }
