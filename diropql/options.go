package diropql

import (
	"context"
	"math"
	"strconv"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// An Overflow says what i does to a cell at 255, and d to a cell at 0.
type Overflow int

const (
	// Clamp leaves the cell as it is, as the language specifies.
	Clamp Overflow = iota
	// Wrap counts modulo 256, as most other interpreters do.
	Wrap
	// Fail stops with ErrOverflow, which shows whether a program depends on
	// the choice.
	Fail
)

// String returns "clamp", "wrap" or "fail". Any other value gives a string such as
// "Overflow(9)".
func (mode Overflow) String() string {
	switch mode {
	case Clamp:
		return "clamp"
	case Wrap:
		return "wrap"
	case Fail:
		return "fail"
	}
	return "Overflow(" + strconv.Itoa(int(mode)) + ")"
}

// An Option configures an [Interpreter].
type Option func(config) config

type config struct {
	overflow               Overflow
	stepLimit, workLimit   limit
	outputLimit, loopLimit limit
	ctx                    context.Context
}

// OnOverflow sets what happens at the ends of a cell's range. The default, and
// the meaning of any unknown mode, is [Clamp].
func OnOverflow(mode Overflow) Option {
	if mode != Wrap && mode != Fail {
		mode = Clamp
	}
	return func(c config) config { c.overflow = mode; return c }
}

// MaxWork bounds a program's running time, and is the limit to set for programs
// from strangers. It stops the program with [ErrStepLimit] once the interpreter has
// done n units of work. A billion units take a second or two on a recent processor.
//
// The count is the same on every machine, however the source arrives. It includes
// reading the source, at 4 units a byte.
//
// MaxWork replaces the default limit, which the package comment describes. If
// [MaxSteps] is given too, both apply. A negative n means no limit.
func MaxWork(n int64) Option {
	return func(c config) config { c.workLimit = fixedLimit(n); return c }
}

// MaxSteps lets a program execute exactly n commands, and stops it with
// [ErrStepLimit] at the next one. It says little about time, since the interpreter
// often carries out millions of commands in one operation. To bound the time, use
// [MaxWork] or [Context].
//
// MaxSteps replaces the default limit, which the package comment describes, and
// turns off the search for endless loops. A negative n means no limit.
func MaxSteps(n int64) Option {
	return func(c config) config { c.stepLimit = fixedLimit(n); return c }
}

// MaxOutput lets a program print n bytes in all. A negative n lifts the limit.
// The default is 64 MiB, plus one byte for each byte of source read.
func MaxOutput(n int64) Option {
	return func(c config) config { c.outputLimit = fixedLimit(n); return c }
}

// MaxLoopSize lets an outermost loop span n bytes of source, its comments
// included. Such a loop is held until it closes, in up to about twice as much
// memory. The default is 256 MiB. A negative n lifts the limit as far as it goes,
// to just under 2 GiB.
func MaxLoopSize(n int64) Option {
	return func(c config) config { c.loopLimit = fixedLimit(n); return c }
}

// Context stops the program soon after ctx is done, with an [Error] that wraps
// ctx.Err().
func Context(ctx context.Context) Option {
	return func(c config) config { c.ctx = ctx; return c }
}

// The default limit, which the package comment states. Programs rely on all of
// these, so none may be lowered.
const (
	defaultSteps, stepsPerByte = 1 << 32, 256
	defaultWork, workPerByte   = 4_000_000_000, 12
	// extraWork bounds what stepsPerByte may add to the work, since a .dpqlz file of
	// 60 bytes can hold enough source to earn hours.
	extraWork = 8_000_000_000
)

const (
	// readWork is the work for a byte of source, which includes running it if it is
	// outside all loops.
	readWork = 4

	defaultOutput   = 64 << 20
	defaultLoopSize = 256 << 20
	largestLoop     = math.MaxInt32

	// unlimited is out of reach, with room for a count to overshoot it.
	unlimited = 1 << 62
)

// A limit is a fixed total or, as the zero value, a default.
type limit struct {
	fixed bool
	total int64
}

func fixedLimit(n int64) limit {
	if n < 0 {
		n = unlimited
	}
	return limit{true, min(n, unlimited)}
}

func (l limit) or(byDefault int64) int64 {
	if l.fixed {
		return l.total
	}
	return byDefault
}

// setRules gives the machine its mode, and the limits that hold once so many bytes
// have been read.
func (in *interpreter) setRules(read int64) {
	in.machine.Mode = cell.Mode(in.overflow)
	limits := &in.machine.Limits
	limits.Steps = in.stepLimit.or(unlimited)
	limits.Output = in.outputLimit.or(defaultOutput + read)
	limits.Work = in.workLimit.or(unlimited) - readWork*read
	limits.LoopSize = in.maxLoopSize()
	// Rationing must not push a program past the default limit.
	limits.Unrationed = defaultWork + (workPerByte-readWork)*read
}

// outOfWork reports whether the loop that has been read last must stop, under
// MaxWork or under the default limit.
func (in *interpreter) outOfWork() bool {
	read := in.loopEnd
	work, steps := in.machine.Work+readWork*read, in.machine.Steps
	if in.workLimit.fixed || in.stepLimit.fixed {
		return work >= in.workLimit.or(unlimited)
	}
	excess := work - (defaultWork + workPerByte*read)
	if excess > extraWork {
		return steps >= defaultSteps
	}
	return excess > 0 && steps >= defaultSteps+stepsPerByte*read
}

// readable returns how many bytes of source MaxWork leaves work for, from offset on.
func (in *interpreter) readable(offset int64) int64 {
	return (in.workLimit.or(unlimited)-in.machine.Work)/readWork - offset
}

func (c *config) maxLoopSize() int64 { return min(c.loopLimit.or(defaultLoopSize), largestLoop) }

// loopBudget returns what the loop that starts here could use at the most.
func (in *interpreter) loopBudget() parse.Budget {
	if in.machine.Cell() == 0 {
		return parse.Budget{} // enough for its p
	}
	return parse.Budget{
		Steps:  in.stepLimit.or(unlimited) - in.machine.Steps,
		Output: in.outputLimit.or(unlimited) - in.machine.Printed,
	}
}
