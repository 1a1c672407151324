//go:build !unix

package main

import (
	"io/fs"
	"os"
)

var interruptStatus = map[os.Signal]int{os.Interrupt: 130}

func copyOwner(*os.File, fs.FileInfo) {}
