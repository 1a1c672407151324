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
	if stop == execute.Endless {
		return in.errorAt(offset, ErrStepLimit, "the loop is endless, so no limit would be enough"+in.wrapHint())
	}
	return in.errorAt(offset, ErrStepLimit, fmt.Sprintf("after %d commands; the loop may be endless, or MaxSteps raises the limit", in.stepLimit.total))
}

// workError is for MaxWork, and for the default limit.
func (in *interpreter) workError(offset int64) error {
	hint := fmt.Sprintf("after %d commands; the loop may be endless, or MaxSteps raises the limit", in.machine.Steps)
	if in.workLimit.fixed {
		hint = fmt.Sprintf("after %d units of work; MaxWork raises the limit", in.workLimit.total)
	}
	return in.errorAt(offset, ErrStepLimit, hint+in.wrapHint())
}

// wrapHint names the usual reason why a program from elsewhere does not end.
func (in *interpreter) wrapHint() string {
	if in.overflow != Clamp {
		return ""
	}
	return "; a program for cells that wrap needs OnOverflow(Wrap)"
}

func (in *interpreter) loopSizeError() error {
	hint := fmt.Sprintf("more than %d bytes; MaxLoopSize raises the limit", in.maxLoopSize())
	if in.maxLoopSize() == largestLoop {
		hint = fmt.Sprintf("more than %d bytes, the most that MaxLoopSize allows", largestLoop)
	}
	return in.errorAt(in.loopStart, ErrLoopSizeLimit, hint)
}
