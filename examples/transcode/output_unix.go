//go:build unix

package main

import (
	"io/fs"
	"os"
	"syscall"
)

// interruptStatus has the exit status that a shell gives for each signal.
var interruptStatus = map[os.Signal]int{syscall.SIGHUP: 129, syscall.SIGINT: 130, syscall.SIGTERM: 143}

// copyOwner gives file the group and the owner of old, as far as this user may.
func copyOwner(file *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		_ = file.Chown(-1, int(stat.Gid))
		_ = file.Chown(int(stat.Uid), -1)
	}
}
