package diropql

import (
	"context"
	"strconv"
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

// String returns "clamp", "wrap" or "fail", and for any other value the like of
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
// done n units of work. A billion units take about a second on a recent processor.
//
// The count is the same on every machine, however the source arrives. It includes
// reading the source, at 4 units a byte. A later release may count differently, so
// leave a margin.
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
// included. Such a loop is held until it closes, in up to twice as much memory.
// The default is 256 MiB. A negative n lifts the limit as far as it goes, to just
// under 2 GiB.
func MaxLoopSize(n int64) Option {
	return func(c config) config { c.loopLimit = fixedLimit(n); return c }
}

// Context stops the program soon after ctx is done, with an [Error] that wraps
// ctx.Err().
func Context(ctx context.Context) Option {
	return func(c config) config { c.ctx = ctx; return c }
}
