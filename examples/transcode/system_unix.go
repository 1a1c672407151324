//go:build unix

package main

import (
	"cmp"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
)

// interruptStatus has the exit status that a shell gives for each signal.
var interruptStatus = map[os.Signal]int{syscall.SIGHUP: 129, syscall.SIGINT: 130, syscall.SIGTERM: 143}

func ignoreBrokenPipes() { signal.Ignore(syscall.SIGPIPE) }

// copyAccess gives draft the owner, group, mode and attributes of the file at path.
func copyAccess(draft *os.File, path string, old fs.FileInfo) error {
	mode := old.Mode()
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		if err := draft.Chown(-1, int(stat.Gid)); err != nil {
			mode &^= 0o070 &^ (mode << 3) // the draft's own group gets no more than everyone has
		}
		_ = draft.Chown(int(stat.Uid), -1) // only root may
	}
	return cmp.Or(copyAttributes(draft, path), draft.Chmod(mode))
}
