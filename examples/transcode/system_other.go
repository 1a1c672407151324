//go:build !unix

package main

import (
	"io/fs"
	"os"
)

func copyAccess(draft *os.File, _ string, old fs.FileInfo) error { return draft.Chmod(old.Mode()) }
