package cccii

import (
	"errors"

	"github.com/transcodec/transcodec/internal/fault"
)

// An Error says what was wrong with the input, and where. It has three fields:
//
//	Codec  string // "cccii"
//	Offset int64  // of the fault's first byte, in the input since Reset
//	Err    error  // one of this package's sentinels, for errors.Is
type Error = fault.Error

const codecName = "cccii"

// Faults in CCCII, plain or shifted.
var (
	// ErrBadByte is a byte above 0x7F.
	ErrBadByte = errors.New("eighth bit set")
	// ErrIncompleteCode is a space or an ASCII control inside a code.
	ErrIncompleteCode = errors.New("incomplete code")
	// ErrTruncated is the end of the input inside a code, a shift or a UTF-8
	// character. It also matches io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("input cut short")
	// ErrBadEscape is an escape sequence other than ESC $ A.
	ErrBadEscape = errors.New("unknown escape sequence")
	// ErrBadParameter is a PSL or SSL with a parameter outside 0x21 to 0x7E.
	ErrBadParameter = errors.New("shift with a bad parameter")
	// ErrBadPSU is a PSU with a parameter or code byte outside 0x21 to 0x7E.
	ErrBadPSU = errors.New("malformed PSU")
	// ErrBadSSU is an SSU with a parameter or code byte outside 0x21 to 0x7E.
	ErrBadSSU = errors.New("malformed SSU")
	// ErrPSRRejected is a PSR outside the 2-byte state.
	ErrPSRRejected = errors.New("PSR outside the 2-byte state")
	// ErrSSURejected is an SSU in the 3-byte state.
	ErrSSURejected = errors.New("SSU outside the 2-byte state")
	// ErrPlaneForgotten is a PSR to a plane below the newest 64 on the stack.
	ErrPlaneForgotten = errors.New("PSR to a forgotten plane")
	// ErrNotPlain is a shift in the input of a [Compactor].
	ErrNotPlain = errors.New("input is already shifted")
	// ErrInvalidCode is a code or byte that a [Transmitter] cannot send.
	ErrInvalidCode = errors.New("invalid code")
)

// Faults in conversion to and from Unicode.
var (
	// ErrUnknownCode is a code that has no character.
	ErrUnknownCode = errors.New("unknown code")
	// ErrUnmappable is a character that has no code.
	ErrUnmappable = errors.New("unmappable character")
	// ErrInvalidUTF8 is malformed UTF-8.
	ErrInvalidUTF8 = errors.New("invalid UTF-8")
)
