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
	in, out []byte // kept from block to block

	headers []span // where an encoder has put them in out

	header header // that a decoder has read
	offset int64  // of that header
	failed bool
}

type span struct{ from, to int }

// take moves bytes from src to j.in until that holds size, and returns how many.
// Unless they are few, it makes room for that many bytes.
func (j *job[C]) take(src []byte, size, room int) int {
	const small = 64 << 10
	n := min(len(src), size-len(j.in))
	if len(j.in)+n > small {
		j.in = slices.Grow(j.in, room-len(j.in)) // at once, to leave no garbage
	}
	j.in = append(j.in, src[:n]...)
	return n
}

// A batch collects blocks, and converts them side by side.
type batch[C any] struct {
	newCoder    func() C
	convert     func(*job[C])
	concurrency int

	jobs      []*job[C]
	collected int     // jobs whose input is whole
	blocks    []Block // room for the results
}

func newBatch[C any](concurrency int, newCoder func() C, convert func(*job[C])) batch[C] {
	return batch[C]{newCoder: newCoder, convert: convert, concurrency: min(max(concurrency, 1), maxConcurrency)}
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

// run converts the collected jobs, and returns them.
func (b *batch[C]) run() []*job[C] {
	jobs := b.jobs[:b.collected]
	SideBySide(jobs, b.convert)
	for _, j := range jobs {
		j.in = j.in[:0]
	}
	b.collected, b.blocks = 0, b.blocks[:0]
	return jobs
}

func (b *batch[C]) reset() {
	b.collected = 0
	for _, j := range b.jobs {
		j.in = j.in[:0]
	}
}

// SideBySide does work on all items at once. Its goroutines end before it
// returns, so a stream can be abandoned at any time.
func SideBySide[T any](items []T, work func(T)) {
	if len(items) == 1 {
		work(items[0])
		return
	}
	var running sync.WaitGroup
	for _, item := range items {
		running.Go(func() { work(item) })
	}
	running.Wait()
}

// A Block is the result of one job. Its data stays valid until the next batch.
type Block struct {
	Data   []byte
	Offset int64 // of its header in a decoder's input
}

// A Queue holds blocks that wait for room.
type Queue []Block

// Send moves data from q to dst, and reports whether that was all of it.
func (q *Queue) Send(dst []byte) (n int, done bool) {
	for ; len(*q) > 0; *q = (*q)[1:] {
		first := &(*q)[0]
		copied := copy(dst[n:], first.Data)
		n, first.Data = n+copied, first.Data[copied:]
		if len(first.Data) > 0 {
			return n, false
		}
	}
	return n, true
}
