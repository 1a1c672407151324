package dpqlz

import (
	"errors"
	"fmt"

	"github.com/transcodec/transcodec/internal/fault"
)

const codecName = "dpqlz"

// An Error says what is wrong with the input, and at which offset. It has three fields:
//
//   - Codec is "dpqlz", or "diropql" for a fault of the file's program.
//   - Offset counts bytes of the input since the last Reset, or commands of that program.
//   - Err is one of the Err values of this package or of diropql, for [errors.Is].
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

var (
	// ErrNoMagic is input without DIROPQLZ and a header in its first 64 KiB.
	ErrNoMagic = errors.New("not a .dpqlz file: no DIROPQLZ header")
	// ErrInvalidByte is a byte after the magic that is neither a Base85 digit
	// nor white space.
	ErrInvalidByte = errors.New("invalid byte")
	// ErrHeader is a header that no writer makes.
	ErrHeader = errors.New("invalid header")
	// ErrCorrupt is a message that is not the compressed form of any program.
	ErrCorrupt = errors.New("damaged data")
	// ErrTruncated is a file that ends before its message does. It also matches
	// io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("file is cut short")
	// ErrTrailingData is anything but white space after the message or, with
	// IgnoreTrailingText, a second message.
	ErrTrailingData = errors.New("data after the message")
	// ErrProgramSizeLimit is a program that is longer than MaxProgramSize allows, or
	// a header that announces one.
	ErrProgramSizeLimit = errors.New("program size limit reached")
)

func errorAt(offset int64, sentinel error, cause string) error {
	return fault.Hinting(fault.At(codecName, offset, sentinel), cause)
}

func sizeLimitError(offset int64, limit int) error {
	advice := "%s raises the limit"
	if limit == largestProgram {
		advice = "that is the most that %s allows on this system"
	}
	e := fault.Hinting(fault.At(codecName, offset, ErrProgramSizeLimit), fmt.Sprintf("more than %d commands", limit))
	return fault.Advising(e, advice, "MaxProgramSize")
}
