package frame

import (
	"slices"
	"sync"
)

// maxConcurrency bounds the memory that an extravagant option can tie up.
const maxConcurrency = 64

// A job is one block on its way through a stage.
type job[C any] struct {
	coder   C
	header  header
	offset  int64  // of the header in a decoder's input
	in, out []byte // kept from block to block
	unsent  []byte // part of out
	failed  bool
}

// take moves bytes from src to j.in until that holds size, and returns how many.
func (j *job[C]) take(src []byte, size int) int {
	const small = 64 << 10
	n := min(len(src), size-len(j.in))
	if len(j.in)+n > small {
		j.in = slices.Grow(j.in, size-len(j.in)) // at once, to leave no garbage
	}
	j.in = append(j.in, src[:n]...)
	return n
}

// A batch collects blocks, converts them side by side, and hands out the
// results in order. Its goroutines end before run returns, so a stream can be
// abandoned at any time.
type batch[C any] struct {
	newCoder    func() C
	concurrency int

	jobs      []*job[C]
	collected int       // jobs whose input is whole
	finished  []*job[C] // those whose output is not all sent
}

func newBatch[C any](concurrency int, newCoder func() C) batch[C] {
	return batch[C]{newCoder: newCoder, concurrency: min(max(concurrency, 1), maxConcurrency)}
}

// current returns the job whose input is being collected.
func (b *batch[C]) current() *job[C] {
	if b.collected == len(b.jobs) {
		b.jobs = append(b.jobs, &job[C]{coder: b.newCoder()})
	}
	return b.jobs[b.collected]
}

// submit ends the current job's input, and reports whether the batch is full.
func (b *batch[C]) submit() (full bool) {
	b.collected++
	return b.collected == b.concurrency
}

// run converts the collected jobs.
func (b *batch[C]) run(convert func(*job[C])) {
	b.finished, b.collected = b.jobs[:b.collected], 0
	if len(b.finished) == 1 {
		convert(b.finished[0])
	} else {
		var running sync.WaitGroup
		for _, j := range b.finished {
			running.Go(func() { convert(j) })
		}
		running.Wait()
	}
	for _, j := range b.finished {
		j.in = j.in[:0]
	}
}

// send copies finished output to dst, and reports whether that was all of it.
func (b *batch[C]) send(dst []byte) (n int, done bool) {
	for ; len(b.finished) > 0; b.finished = b.finished[1:] {
		j := b.finished[0]
		copied := copy(dst[n:], j.unsent)
		n, j.unsent = n+copied, j.unsent[copied:]
		if len(j.unsent) > 0 {
			return n, false
		}
	}
	return n, true
}

func (b *batch[C]) reset() {
	b.collected, b.finished = 0, nil
	for _, j := range b.jobs {
		j.in = j.in[:0]
	}
}
