package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"time"
)

const (
	progressInterval = 500 * time.Millisecond // also how long a job must take to show any
	mostShown        = 5                      // of the warnings that are counted

	damage, rejection = "damaged part left out", "record rejected" // kinds of warning
)

// A reporter writes a job's warnings, and keeps its progress on one line of a
// terminal. A clock drives that, so it goes on while a stage sorts or computes.
type reporter struct {
	stderr io.Writer
	silent bool
	log    io.Writer // gets every warning

	counts map[string]int // of warnings, by kind
	total  int

	mu       sync.Mutex
	activity func() string // nil once the job is over
	width    int           // of the line of progress that is showing
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

// warn reports something that happens once, or once for each file.
func (r *reporter) warn(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	_, _ = fmt.Fprintln(r.log, message) // closing the log repeats the error
	r.printWarning(message)
}

// count reports something that may happen to every record or block. Only the log
// gets them all.
func (r *reporter) count(kind, message string) {
	r.counts[kind]++
	r.total++
	_, _ = fmt.Fprintln(r.log, message)
	if r.total <= mostShown {
		r.printWarning(message)
	}
}

// summarize says how many warnings of each kind were counted.
func (r *reporter) summarize() {
	if r.total < 2 {
		return
	}
	for _, kind := range slices.Sorted(maps.Keys(r.counts)) {
		r.printWarning(fmt.Sprintf("%d x %s", r.counts[kind], kind))
	}
	if r.total > mostShown && r.log == io.Discard {
		r.printWarning(fmt.Sprintf("%d of these %d were shown; -log FILE saves them all", mostShown, r.total))
	}
}

func (r *reporter) printWarning(message string) {
	if r.silent {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.erase()
	report(r.stderr, "warning: "+message)
}

// setActivity says what the line of progress is to show. nil takes the line away.
func (r *reporter) setActivity(activity func() string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.activity = activity
	if activity == nil {
		r.erase()
	}
}

// keepShowing runs until the process ends.
func (r *reporter) keepShowing() {
	start := time.Now()
	for range time.Tick(progressInterval) {
		r.show(time.Since(start))
	}
}

func (r *reporter) show(elapsed time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.activity != nil {
		line := fmt.Sprintf("%s, %d s", r.activity(), elapsed/time.Second)
		_, _ = fmt.Fprintf(r.stderr, "\r%-*s", r.width, line) // a lost line does no harm
		r.width = max(r.width, len(line))
	}
}

func (r *reporter) erase() {
	if r.width > 0 {
		_, _ = fmt.Fprint(r.stderr, "\r", strings.Repeat(" ", r.width), "\r")
		r.width = 0
	}
}
