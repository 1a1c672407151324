package diropql

import (
	"math"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/execute"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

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

// setRules gives the machine those that hold once so many bytes have been read.
func (in *interpreter) setRules(read int64) {
	in.machine.Mode = cell.Mode(in.overflow)
	in.machine.Limits = execute.Limits{
		Steps:    in.stepLimit.or(unlimited),
		Output:   in.outputLimit.or(defaultOutput + read),
		Work:     in.workLimit.or(unlimited) - readWork*read,
		LoopSize: in.maxLoopSize(),
	}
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
	return excess > 0 && steps >= defaultSteps+stepsPerByte*read || excess > extraWork && steps >= defaultSteps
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
