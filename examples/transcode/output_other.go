//go:build !unix

package main

import (
	"io/fs"
	"os"
	"os/signal"
)

var signalStatus = map[os.Signal]int{os.Interrupt: 130}

func catchSignals(signals chan<- os.Signal) { signal.Notify(signals, os.Interrupt) }

func copyAccess(draft *os.File, _ string, old fs.FileInfo) error { return draft.Chmod(old.Mode()) }
