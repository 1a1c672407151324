package marc8

import (
	"errors"

	"github.com/transcodec/transcodec/internal/fault"
)

// An Error says what was wrong with the input, and at which offset. Its Err is
// one of this package's sentinels.
type Error = fault.Error

const codecName = "marc8"

var (
	// ErrUnknownCode is a byte or an EACC code that its set does not have.
	ErrUnknownCode = errors.New("unknown code")
	// ErrIncompleteCode is an EACC code with something else inside it.
	ErrIncompleteCode = errors.New("incomplete EACC code")
	// ErrBadEscape is an escape sequence that names none of the twelve sets.
	ErrBadEscape = errors.New("unknown escape sequence")
	// ErrNoBase is a combining mark with no character to carry it: in MARC-8
	// one before a control, and in UTF-8 one at the start or after a control.
	ErrNoBase = errors.New("combining mark without a base")
	// ErrTooManyMarks is more than 32 combining marks on one base.
	ErrTooManyMarks = errors.New("more than 32 combining marks on one base")
	// ErrTruncated is the end of the input inside a character or an escape
	// sequence, or between a MARC-8 combining mark and its base. It also
	// matches io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("input cut short")
	// ErrUnmappable is a character that MARC-8 lacks.
	ErrUnmappable = errors.New("unmappable character")
	// ErrInvalidUTF8 is malformed UTF-8.
	ErrInvalidUTF8 = errors.New("invalid UTF-8")
)
