package execute

import (
	"github.com/transcodec/transcodec/diropql/internal/optimize"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// What tasks count as, in units of work.
const (
	tokenWork   = 3   // a token on the exact interpreter
	startWork   = 128 // getting a loop under way
	parseWork   = 8   // each token of a loop after its first page
	lookUpWork  = 32  // finding a block's ops
	farJumpWork = 16  // a jump over a page of tokens or more
	copyWork    = 384 // copying all of the cells, there and back
	blockWork   = 512 // compiling a block,
	compileWork = 16  // and each token that this reads

	// sliceWork is how much Run does in one call: a fraction of a millisecond.
	sliceWork = 1 << 17
	// shortestSlice is where the search for a fault gives up the ops.
	shortestSlice = 32
	// warmUp is how much a loop does before anything is compiled. A long one does
	// more, since it may be mostly code that runs once, and its ops would be many.
	warmUp         = 768
	warmUpPerToken = 32
	maxWarmUp      = 1 << 28
	// compileShare is how many times as long as running compiling may take.
	compileShare = 4
	// Once compiling has taken freeCompiling in all, which no usual program comes
	// near, running must take rationing times as long as any more of it. That can add
	// to a program's work, so it also waits for Limits.Unrationed.
	freeCompiling = 1 << 29
	rationing     = 6
)

// A Stop says why a Runner has returned.
type Stop int

// From StepLimit on, the program is over, and Runner.Offset tells where.
const (
	Paused Stop = iota // at the end of a slice of time
	Done               // at the end of the loop
	StepLimit
	OutputLimit
	Overflow
	Endless // see Runner.Start
)

// A Runner is a Machine that runs loops. All that it does, and so the work that
// it counts, depends on the program alone.
type Runner struct {
	Machine
	loop   *parse.Loop
	output []byte // of this slice

	token   int // the next one
	command int // the one at fault, counted within that token

	*accelerator
	op        *optimize.Op // where its trial goes on, or nil if the tokens are to
	warm      bool         // its code is in use for this loop
	compileAt int64        // the total of work from which more may be compiled

	compiled      int64 // the work that compiling has taken
	rationedUntil int64 // the least that compileAt may be, in later loops too

	slice     int  // sliceWork, until a fault is being tracked down
	exactOnly bool // the fault is a few ops away

	excerpts   excerptCache
	excerptsAt int64 // the total of work from which they are used

	checkEndless bool
	endless      endlessCheck
}

// Start readies r to run loop. If checkEndless is set, it stops once it has proved
// that the loop will go on for ever without printing.
func (r *Runner) Start(loop *parse.Loop, checkEndless bool) {
	r.loop, r.checkEndless = loop, checkEndless
	r.token, r.op, r.warm, r.slice, r.endless.slices = 0, nil, false, sliceWork, 0
	long := int64(max(loop.Len()-parse.PageSize, 0))
	r.Work += startWork + parseWork*long
	r.compileAt = max(r.Work+min(warmUp+warmUpPerToken*long, maxWarmUp), r.rationedUntil)
	r.excerpts, r.excerptsAt = excerptCache{}, never
}

// Offset returns where in the loop's source r has stopped.
func (r *Runner) Offset() int { return r.loop.Offset(r.token, r.command) }

// Run runs the loop for a slice of time. The output is valid until the next call.
func (r *Runner) Run() (output []byte, stop Stop) {
	r.output = r.output[:0]
	end := min(r.Work+int64(r.slice), r.Limits.Work)
	for {
		if r.op == nil {
			var turned int
			turned, stop = r.exact(min(r.compileAt, end))
			if turned >= 0 && !r.exactOnly && r.Work >= r.compileAt {
				r.op = r.enter(turned)
			}
		}
		if r.op != nil && r.try() {
			r.shorten()
			return r.output, Paused
		}
		switch {
		case stop != Paused:
			return r.output, stop
		case r.token == r.loop.Len():
			return r.output, Done
		case r.Work < end:
		case r.checkEndless && r.slice == sliceWork && r.endless.proves(r):
			return r.output, Endless
		default:
			return r.output, Paused
		}
	}
}

// shorten goes on with the search for a fault that the ops have run past.
func (r *Runner) shorten() {
	r.slice /= 4
	if r.slice < shortestSlice {
		r.slice, r.exactOnly = sliceWork, true
	}
}

// withRoom returns list with room for n more. It leaves less garbage than append, and
// its growth is the same under every version of Go. That matters for the output, where
// the room decides at which op a slice of time ends.
func withRoom[T byte | excerpt | parse.Token](list []T, n int) []T {
	if n <= cap(list)-len(list) {
		return list
	}
	return append(make([]T, 0, max(2*cap(list), len(list)+n, 16)), list...)
}
