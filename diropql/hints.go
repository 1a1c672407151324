package diropql

import (
	"fmt"

	"github.com/transcodec/transcodec/diropql/internal/execute"
	"github.com/transcodec/transcodec/internal/fault"
)

const (
	fileHint     = "the source starts with DIROPQLZ, so it is a .dpqlz file, which package dpqlz opens"
	commentsHint = "d, i, l, o, p, q and r are commands even in a comment"
)

// errorAt returns a fault of the program. A sign that the source is no program
// at all takes the place of the hint.
func (in *interpreter) errorAt(offset int64, sentinel error, hint string) error {
	if in.clues.magic == len(fileMagic) {
		hint = fileHint
	}
	return fault.Hinting(fault.At(codecName, offset, sentinel), hint)
}

func (in *interpreter) stopError(stop execute.Stop, offset int64) error {
	switch stop {
	case execute.Overflow:
		return in.errorAt(offset, ErrOverflow, "the program needs OnOverflow(Clamp) or OnOverflow(Wrap)")
	case execute.OutputLimit:
		return in.errorAt(offset, ErrOutputLimit, fmt.Sprintf("after %d bytes; MaxOutput raises the limit", in.machine.Printed))
	}
	hint := fmt.Sprintf("after %d commands; the loop may be endless, or MaxSteps raises the limit", in.stepLimit.or(in.machine.Steps))
	if stop == execute.Endless {
		hint = "the loop is endless, so no MaxSteps would be enough"
	}
	if !in.stepLimit.fixed && in.overflow == Clamp {
		hint += "; a program for cells that wrap needs OnOverflow(Wrap)"
	}
	return in.errorAt(offset, ErrStepLimit, hint)
}

func (in *interpreter) loopSizeError() error {
	hint := fmt.Sprintf("more than %d bytes; MaxLoopSize raises the limit", in.maxLoopSize())
	if in.maxLoopSize() == largestLoop {
		hint = fmt.Sprintf("more than %d bytes, the most that MaxLoopSize allows", largestLoop)
	}
	return in.errorAt(in.loopStart, ErrLoopSizeLimit, hint)
}
