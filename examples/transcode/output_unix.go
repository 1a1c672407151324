//go:build unix

package main

import (
	"cmp"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
)

// signalStatus has the exit status that a shell gives for each signal.
var signalStatus = map[os.Signal]int{syscall.SIGHUP: 129, syscall.SIGINT: 130, syscall.SIGTERM: 143}

// catchSignals keeps a signal from ending the process while it has drafts. A
// write to a closed pipe then fails as any other write does.
func catchSignals(signals chan<- os.Signal) {
	signal.Ignore(syscall.SIGPIPE)
	for sig := range signalStatus {
		if !signal.Ignored(sig) { // as under nohup
			signal.Notify(signals, sig)
		}
	}
}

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
