package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"time"
)

// progressInterval is also how long a job must take to show any progress.
const progressInterval = 500 * time.Millisecond

// A statusLine writes a job's warnings, and keeps its progress on one line of a
// terminal. A clock drives that, so it goes on while a stage sorts or computes.
type statusLine struct {
	stderr io.Writer
	silent bool
	done   chan struct{}
	clock  sync.WaitGroup

	mu       sync.Mutex
	activity func() string
	width    int // of the line that is showing
}

// newStatusLine shows progress if stderr is a terminal that is free of typed or converted text.
func newStatusLine(stderr io.Writer, silent, free bool) *statusLine {
	s := &statusLine{stderr: stderr, silent: silent, done: make(chan struct{})}
	if file, ok := stderr.(*os.File); ok && isTerminal(file) && free && !silent {
		s.clock.Go(s.keepShowing)
	}
	return s
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

func (s *statusLine) keepShowing() {
	for start, ticks := time.Now(), time.Tick(progressInterval); ; {
		select {
		case <-ticks:
			s.show(time.Since(start))
		case <-s.done:
			return
		}
	}
}

func (s *statusLine) reading(src *source) {
	s.setActivity(func() string {
		read := src.read.Load()
		if src.size == 0 {
			return fmt.Sprintf("%v: %d MB", src, read/1e6)
		}
		return fmt.Sprintf("%v: %d MB of %d (%d%%)", src, read/1e6, src.size/1e6, 100*read/src.size)
	})
}

// finishing says that all is read, and that the target is still at work.
func (s *statusLine) finishing(target chain) {
	work := "writing"
	if slices.ContainsFunc(target, func(f format) bool { return f.name == "dpqlz" }) {
		work = "sorting and writing"
	}
	s.setActivity(func() string { return fmt.Sprintf("%s %v", work, target) })
}

func (s *statusLine) setActivity(activity func() string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.activity = activity
}

func (s *statusLine) show(elapsed time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.activity != nil {
		line := fmt.Sprintf("%s, %d s", s.activity(), elapsed/time.Second)
		_, _ = fmt.Fprintf(s.stderr, "\r%-*s", s.width, line) // a lost line does no harm
		s.width = max(s.width, len(line))
	}
}

func (s *statusLine) warn(format string, args ...any) {
	if !s.silent {
		s.print("warning: " + fmt.Sprintf(format, args...))
	}
}

func (s *statusLine) print(message string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.erase()
	report(s.stderr, message)
}

func (s *statusLine) erase() {
	if s.width > 0 {
		_, _ = fmt.Fprint(s.stderr, "\r", strings.Repeat(" ", s.width), "\r")
		s.width = 0
	}
}

func (s *statusLine) close() {
	close(s.done)
	s.clock.Wait()
	s.erase()
}
