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
	overflow                          Overflow
	stepLimit, outputLimit, loopLimit limit
	ctx                               context.Context
}

// OnOverflow sets what happens at the ends of a cell's range. The default, and
// the meaning of any unknown mode, is [Clamp].
func OnOverflow(mode Overflow) Option {
	if mode != Wrap && mode != Fail {
		mode = Clamp
	}
	return func(c config) config { c.overflow = mode; return c }
}

// MaxSteps lets a program execute n commands in all, counted one by one however
// they are carried out. A negative n lifts the limit.
//
// The default measures work instead, since one operation of the interpreter may
// stand for millions of commands. It allows 4 billion operations, which is some
// seconds and the same on every machine. It also allows no fewer than 2^32
// commands, unless a file of under 64 KiB stands for more code than can be compiled.
// Each byte of source makes up for eight operations before it, so no program is
// stopped for its mere length. A loop that plainly cannot end is stopped at once.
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
