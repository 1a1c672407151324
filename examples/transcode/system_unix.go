//go:build unix

package main

import (
	"cmp"
	"io/fs"
	"os"
	"syscall"
)

// copyAccess gives draft the owner, group, mode and attributes of the file at path.
func copyAccess(draft *os.File, path string, old fs.FileInfo) error {
	mode := old.Mode()
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		if err := draft.Chown(-1, int(stat.Gid)); err != nil {
			mode &^= 0o070 &^ (mode << 3) // another group gets no more than all others have
		}
		_ = draft.Chown(int(stat.Uid), -1) // only root may
	}
	return cmp.Or(copyAttributes(draft, path), draft.Chmod(mode))
}
