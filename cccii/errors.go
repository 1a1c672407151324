package cccii

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/transcodec/transcodec/internal/fault"
)

// An Error says what was wrong with the input, and where. It has three fields:
//
//	Codec  string // "cccii"
//	Offset int64  // where the fault starts, in bytes of input since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// Its method Describe(names map[string]string) returns the message with each option's
// name replaced by its entry in names. A command can use that to name its own flags.
type Error = fault.Error

const codecName = "cccii"

// Faults in CCCII, unshifted or shifted.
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

// hintSpan is how much input describe looks at. An error waits for that much,
// so that its message is the same however the input was split.
const hintSpan = 8

// designators are the bytes that follow ESC when ISO 2022 names a set.
const designators = "$(),-"

// describe returns the error for the size bytes that start src.
func describe(sentinel error, src []byte, size int, offset int64) error {
	src = src[:min(len(src), hintSpan)]
	err := fault.Showing(fault.At(codecName, offset, sentinel), fmt.Sprintf("[% X]", src[:size]))
	err = fault.Hinting(err, likelyCause(sentinel, src, size, offset))
	switch {
	case sentinel == ErrBadEscape && bytes.HasPrefix(src, []byte("\x1b$1")):
		return fault.Advising(err, "%s reads it; if its Chinese is CCCII, use %s", "package marc8", "marc8.CCCII")
	case sentinel == ErrBadEscape && isMARC8Escape(src):
		return fault.Advising(err, "%s reads it", "package marc8")
	}
	return err
}

func likelyCause(sentinel error, src []byte, size int, offset int64) string {
	if hint := fault.WideTextHint(src); offset == 0 && hint != "" {
		return hint
	}
	next := src[size:]
	switch {
	case sentinel == ErrBadByte:
		at := slices.IndexFunc(src, func(b byte) bool { return b > del })
		return cmp.Or(fault.UTF8Hint(src, at), "CCCII has seven bits to a byte")
	case sentinel == ErrBadEscape && isMARC8Escape(src):
		return "the input looks like MARC-8"
	case sentinel == ErrIncompleteCode && next[0] == 0:
		return "the input may be UTF-16"
	case sentinel == ErrIncompleteCode:
		return fmt.Sprintf("cut off by %q: the input is damaged, or is not CCCII", next[0])
	case sentinel == ErrPlaneForgotten:
		return fmt.Sprintf("the stack keeps the newest %d planes", stackSize)
	case sentinel == ErrNotPlain:
		return "pass it through an Expander first"
	}
	return ""
}

func isMARC8Escape(src []byte) bool {
	if len(src) > 2 && src[1] == '$' {
		return strings.IndexByte("1,)-", src[2]) >= 0
	}
	return len(src) > 1 && strings.IndexByte("(),-bgps", src[1]) >= 0
}
