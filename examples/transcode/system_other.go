//go:build !unix

package main

import (
	"io/fs"
	"os"
	"syscall"
)

var interruptStatus = map[os.Signal]int{syscall.SIGTERM: 143, os.Interrupt: 130}

func ignoreBrokenPipes() {}

func copyAccess(draft *os.File, _ string, old fs.FileInfo) error { return draft.Chmod(old.Mode()) }
