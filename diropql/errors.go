package diropql

import (
	"errors"

	"github.com/transcodec/transcodec/internal/fault"
)

const codecName = "diropql"

// An Error says what stopped a program, and at which offset of its source.
// It has three fields: Codec is "diropql", Offset is that of the command at fault,
// in bytes since the last Reset, and Err is one of the errors below, or the
// Context's, for [errors.Is].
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
