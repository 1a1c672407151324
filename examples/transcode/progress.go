package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"
)

// progressInterval is also how long a file must take to show any progress.
const progressInterval = 500 * time.Millisecond

// A progress keeps one line of a terminal up to date while a file is read.
type progress struct {
	terminal io.Writer // nil if nothing is to be shown
	src      *source
	size     int64 // 0 if unknown
	due      time.Time
	width    int // of the line that is showing
}

func newProgress(stderr io.Writer, out, in *os.File, src *source) *progress {
	p := &progress{src: src, due: time.Now().Add(progressInterval)}
	// The line must not run into text that is being typed or shown.
	if file, ok := stderr.(*os.File); ok && isTerminal(file) && !isTerminal(out) && !isTerminal(in) {
		p.terminal = stderr
	}
	if info, err := in.Stat(); err == nil && info.Mode().IsRegular() {
		p.size = info.Size()
	}
	return p
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

func (p *progress) update() {
	if p.terminal == nil || time.Now().Before(p.due) {
		return
	}
	line := fmt.Sprintf("%v: %d MB", p.src, p.src.read/1e6)
	if p.size > 0 {
		line += fmt.Sprintf(" of %d (%d%%)", p.size/1e6, 100*p.src.read/p.size)
	}
	p.due, p.width = time.Now().Add(progressInterval), len(line)
	_, _ = fmt.Fprint(p.terminal, "\r", line) // a lost line does no harm
}

func (p *progress) erase() {
	if p.width > 0 {
		_, _ = fmt.Fprint(p.terminal, "\r", strings.Repeat(" ", p.width), "\r")
	}
}
