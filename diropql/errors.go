package diropql

import (
	"errors"
	"fmt"

	"github.com/transcodec/transcodec/diropql/internal/execute"
	"github.com/transcodec/transcodec/internal/fault"
)

const codecName = "diropql"

// An Error says what stopped a program, and at which offset of its source.
// It has three fields: Codec is "diropql", Offset is that of the command at fault,
// in bytes since the last Reset, and Err is one of this package's Err values, or
// the error of the [Context], for [errors.Is].
//
// Its message also gives the line and the column, from 1. Line feeds end lines, and
// columns count bytes, or the units of UTF-16 or UTF-32 source.
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

// Faults of a program.
var (
	// ErrUnmatchedP is a loop that is still open at the end of the source.
	// It also matches io.ErrUnexpectedEOF.
	ErrUnmatchedP = fault.CutShort("p without a matching q")
	// ErrUnmatchedQ is a q outside every loop.
	ErrUnmatchedQ = errors.New("q without a matching p")
	// ErrOverflow is an i at 255 or a d at 0, under OnOverflow(Fail).
	ErrOverflow = errors.New("cell overflow")
	// ErrCutCharacter is UTF-16 or UTF-32 source that ends inside a character.
	// It also matches io.ErrUnexpectedEOF.
	ErrCutCharacter = fault.CutShort("UTF-16 or UTF-32 source ends inside a character")
)

// Limits that a program has run into.
var (
	// ErrStepLimit is a program that runs for longer than MaxSteps, MaxWork or the
	// default limit allows, or a loop that is proved to be endless.
	ErrStepLimit = errors.New("step limit reached")
	// ErrOutputLimit is one byte more than MaxOutput allows.
	ErrOutputLimit = errors.New("output limit reached")
	// ErrNestingLimit is a loop inside 10,000 others.
	ErrNestingLimit = errors.New("loops nested more than 10,000 deep")
	// ErrLoopSizeLimit is a loop of more source than MaxLoopSize allows.
	ErrLoopSizeLimit = errors.New("loop size limit reached")
)

const commentsHint = "d, i, l, o, p, q and r are commands even in a comment"

// position reads like "in line 3, column 14".
func (in *interpreter) position(offset int64) string {
	before, lineStart := in.lines.find(offset)
	return fmt.Sprintf("in line %d, column %d", before+1, in.filter.Column(lineStart, offset))
}

func (in *interpreter) errorAt(offset int64, cause error) *Error {
	return fault.Showing(fault.At(codecName, offset, cause), in.position(offset))
}

// programError returns a fault of the program, with a hint and with advice in which
// each %s stands for one of names. Either may be empty. If the source seems to be no
// program at all, the error says that instead.
func (in *interpreter) programError(offset int64, sentinel error, hint, advice string, names ...string) error {
	if in.clues.isDpqlz() {
		hint, advice, names = "", "the source starts with DIROPQLZ, so it is a .dpqlz file, which %s opens", []string{"package dpqlz"}
	}
	e := fault.Hinting(in.errorAt(offset, sentinel), hint)
	if advice == "" {
		return e
	}
	return fault.Advising(e, advice, names...)
}

const (
	raiseAdvice     = "%s raises the limit"
	stepLimitAdvice = "the loop may be endless, or " + raiseAdvice
	// wrapAdvice names the usual reason why a program from elsewhere does not end.
	wrapAdvice = "a program for cells that wrap needs %s"
)

func (in *interpreter) stopError(stop execute.Stop, offset int64) error {
	switch stop {
	case execute.Overflow:
		return in.programError(offset, ErrOverflow, "", "the program needs %s or %s", "OnOverflow(Clamp)", "OnOverflow(Wrap)")
	case execute.OutputLimit:
		return in.programError(offset, ErrOutputLimit, fmt.Sprintf("after %d bytes", in.machine.Printed), raiseAdvice, "MaxOutput")
	case execute.Endless:
		const hint = "the loop is endless, so no limit would be enough"
		if in.overflow != Clamp {
			return in.programError(offset, ErrStepLimit, hint, "")
		}
		return in.programError(offset, ErrStepLimit, hint, wrapAdvice, "OnOverflow(Wrap)")
	}
	return in.programError(offset, ErrStepLimit, fmt.Sprintf("after %d commands", in.machine.Limits.Steps), stepLimitAdvice, "MaxSteps")
}

// workError is for MaxWork, and for the default limit.
func (in *interpreter) workError(offset int64) error {
	hint, advice, option := fmt.Sprintf("the default limit, after %d commands", in.machine.Steps), stepLimitAdvice, "MaxSteps"
	if in.workLimit.fixed {
		hint, advice, option = fmt.Sprintf("after %d units of work", in.workLimit.total), raiseAdvice, "MaxWork"
	}
	if in.overflow != Clamp || !in.running {
		return in.programError(offset, ErrStepLimit, hint, advice, option)
	}
	return in.programError(offset, ErrStepLimit, hint, advice+"; "+wrapAdvice, option, "OnOverflow(Wrap)")
}

func (in *interpreter) loopSizeError() error {
	advice := raiseAdvice
	if in.maxLoopSize() == largestLoop {
		advice = "that is the most that %s allows"
	}
	return in.programError(in.loopStart, ErrLoopSizeLimit, fmt.Sprintf("more than %d bytes", in.maxLoopSize()), advice, "MaxLoopSize")
}

// unmatchedPError is for a loop that is still open at the end of the source.
func (in *interpreter) unmatchedPError() error {
	hint := ""
	if c := &in.clues; c.isStray() {
		hint = fmt.Sprintf("the p %s at offset %d stands in the word %q; %s", in.position(c.strayAt), c.strayAt, c.word, commentsHint)
	}
	return in.programError(in.loopStart, ErrUnmatchedP, hint, "")
}
