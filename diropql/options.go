package diropql

import (
	"context"
	"math"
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

// An Option configures an [Interpreter].
type Option func(config) config

type config struct {
	overflow               Overflow
	stepLimit, outputLimit limit
	ctx                    context.Context
}

// OnOverflow sets what happens at the ends of a cell's range. The default, and
// the meaning of any unknown mode, is [Clamp].
func OnOverflow(mode Overflow) Option {
	return func(c config) config { c.overflow = mode; return c }
}

// MaxSteps lets a program execute n commands in all, counted one by one however
// they are carried out. A negative n lifts the limit. The default is 2^32, plus
// 256 for each byte of source read.
func MaxSteps(n int64) Option {
	return func(c config) config { c.stepLimit = fixedLimit(n); return c }
}

// MaxOutput lets a program print n bytes in all. A negative n lifts the limit.
// The default is 64 MiB, plus one byte for each byte of source read.
func MaxOutput(n int64) Option {
	return func(c config) config { c.outputLimit = fixedLimit(n); return c }
}

// Context stops the program soon after ctx is done, with an [Error] that wraps
// ctx.Err().
func Context(ctx context.Context) Option {
	return func(c config) config { c.ctx = ctx; return c }
}

// A limit is a fixed total or, as the zero value, a default that grows with the
// source, so that no program is stopped for its mere length.
type limit struct {
	fixed bool
	total int64
}

func fixedLimit(n int64) limit {
	if n < 0 {
		n = math.MaxInt64
	}
	return limit{true, n}
}

func (l limit) or(byDefault int64) int64 {
	if l.fixed {
		return l.total
	}
	return byDefault
}

func (c *config) maxSteps(read int64) int64  { return c.stepLimit.or(1<<32 + 256*read) }
func (c *config) maxOutput(read int64) int64 { return c.outputLimit.or(64<<20 + read) }
