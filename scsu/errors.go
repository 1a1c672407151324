package scsu

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/fault"
)

// An Error says what was wrong with the input, and where. All packages of the
// library share the type, whose fields are:
//
//	Codec  string // "scsu"
//	Offset int64  // where the faulty sequence starts, in bytes since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// Its method Describe(names map[string]string) returns the message with each option's
// name replaced by its entry in names. A command can use that to name its own flags.
type Error = fault.Error

// The kinds of bad input, for [errors.Is].
var (
	// ErrReservedTag is the byte 0x0C in single-byte mode, or 0xF2 in Unicode mode.
	ErrReservedTag = errors.New("reserved tag")
	// ErrReservedOffset is a window defined by the index 0x00, or 0xA8 to 0xF8.
	ErrReservedOffset = errors.New("reserved window offset")
	// ErrLoneSurrogate is half a surrogate pair, which UTF-8 cannot hold.
	ErrLoneSurrogate = errors.New("lone surrogate")
	// ErrInvalidUTF8 is text that is not UTF-8.
	ErrInvalidUTF8 = errors.New("invalid UTF-8")
	// ErrInvalidEscape is a sequence that [EscapeControls] never writes.
	ErrInvalidEscape = errors.New("invalid control escape")
	// ErrInvalidCount is a packed run whose count is 0 or above 0xFFFF.
	ErrInvalidCount = errors.New("invalid run count")
	// ErrTruncated is input that ends inside a sequence. It also matches
	// [io.ErrUnexpectedEOF].
	ErrTruncated = fault.CutShort("input cut short")
)

const codecName = "scsu"

func errorAt(offset int64, sentinel error) *Error { return fault.At(codecName, offset, sentinel) }

func byteError(offset int64, sentinel error, b byte) *Error {
	return fault.Showing(errorAt(offset, sentinel), fmt.Sprintf("0x%02X", b))
}

// textError describes text that does not start with a whole UTF-8 character.
func textError(offset int64, text []byte) *Error {
	return fault.BadUTF8(codecName, offset, text, ErrInvalidUTF8, ErrTruncated)
}

// isCutUTF8 reports whether text, found at offset, is too short for its first character
// to be judged, or for textError to tell a byte-order mark.
func isCutUTF8(text []byte, offset int64) bool {
	return !utf8.FullRune(text) || fault.MayStartMark(text, offset)
}
