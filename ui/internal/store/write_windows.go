package store

import (
	"errors"
	"io/fs"
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

// copyPermissions has nothing to do, since ReplaceFile carries the old file's permissions over.
func copyPermissions(*os.File, string, fs.FileInfo) bool { return true }

var replaceFile = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReplaceFileW")

func rename(from, to string) error {
	source, errFrom := windows.UTF16PtrFromString(from)
	target, errTo := windows.UTF16PtrFromString(to)
	if err := errors.Join(errFrom, errTo); err != nil {
		return err
	}
	return retryWhileHeld(func() error {
		const ignoreMergeErrors = 2
		ok, _, err := replaceFile.Call(
			uintptr(unsafe.Pointer(target)),
			uintptr(unsafe.Pointer(source)),
			0, // no backup file
			ignoreMergeErrors,
			0, 0, // reserved
		)
		switch {
		case ok != 0:
			return nil
		case errors.Is(err, windows.ERROR_SHARING_VIOLATION):
			return err
		}
		// There is no old file, or the drive cannot replace one.
		const flags = windows.MOVEFILE_REPLACE_EXISTING | windows.MOVEFILE_WRITE_THROUGH
		return windows.MoveFileEx(source, target, flags)
	})
}

// isHeld tells whether another program may have the file open. "Access denied" counts,
// since renaming over an open file gives that error.
func isHeld(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) ||
		errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_ACCESS_DENIED)
}
