package diropql

import (
	"math"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/execute"
	"github.com/transcodec/transcodec/diropql/internal/parse"
	"github.com/transcodec/transcodec/internal/smallfile"
)

const (
	// By default a program stops once it is past both of these.
	defaultWork  = 4_000_000_000
	defaultSteps = 1 << 32
	// A program with more overhead is too huge to be compiled. So many commands
	// could then take a minute, so in a small file only the work counts.
	hugeOverhead = 1 << 29

	// workPerByte is taken off the work done, though never below zero, for each
	// byte of source. So a long program may do a little with every byte, but
	// cannot save that up for one loop.
	workPerByte = 8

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

// setRules gives the machine those that hold once so many bytes have been read.
func (in *interpreter) setRules(read int64) {
	in.machine.Mode = cell.Mode(in.overflow)
	in.machine.Limits = execute.Limits{
		Steps:    in.stepLimit.or(unlimited),
		Output:   in.outputLimit.or(defaultOutput + read),
		Work:     unlimited,
		LoopSize: in.maxLoopSize(),
	}
	if !in.stepLimit.fixed {
		in.machine.Limits.Work = defaultWork
	}
}

func (in *interpreter) overworked() bool {
	m := &in.machine
	small := in.fromSmallFile || in.loopEnd < smallfile.Size
	return m.Work > m.Limits.Work && (m.Steps >= defaultSteps || small && m.Overhead > hugeOverhead)
}

func init() {
	smallfile.Mark = func(in transform.Transformer) { in.(*Interpreter).codec.fromSmallFile = true }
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
