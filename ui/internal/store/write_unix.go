//go:build unix

package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"
)

// copyPermissions gives a new file the old file's owner, group and mode, and tells whether
// it can then replace the old file. It cannot if the old file has hard links or an access list.
func copyPermissions(file *os.File, path string, old fs.FileInfo) bool {
	want := old.Sys().(*syscall.Stat_t)
	// Some network drives have no owners or modes and fail both calls, so only the outcome counts.
	_ = file.Chown(int(want.Uid), int(want.Gid))
	_ = file.Chmod(old.Mode().Perm())
	info, err := file.Stat()
	if err != nil {
		return false
	}
	got := info.Sys().(*syscall.Stat_t)
	sameOwner := got.Uid == want.Uid && got.Gid == want.Gid
	hasHardLinks := want.Nlink > 1
	accessListSize, _ := unix.Getxattr(path, "system.posix_acl_access", nil)
	return sameOwner && !hasHardLinks && accessListSize <= 0
}

// rename syncs the folder too, or a power failure could bring the old file back.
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
