package marc8

import (
	"errors"

	"github.com/transcodec/transcodec/internal/fault"
)

// An Error says what was wrong with the input, and where. It has three fields:
//
//	Codec  string // "marc8"
//	Offset int64  // of the fault's first byte, in the input since Reset
//	Err    error  // one of this package's sentinels, for errors.Is
//
// For a record, the message also gives its number, from 1, and its field 001. The
// Offset is the record's own unless the fault lies in one field.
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
	// ErrTruncated is the end of the input inside a character, an escape
	// sequence or a record, or between a MARC-8 combining mark and its base.
	// It also matches io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("input cut short")
	// ErrUnmappable is a character that MARC-8 lacks.
	ErrUnmappable = errors.New("unmappable character")
	// ErrInvalidUTF8 is malformed UTF-8.
	ErrInvalidUTF8 = errors.New("invalid UTF-8")
	// ErrBadRecord is input that is not an ISO 2709 record, or one whose
	// directory cannot be matched with its fields.
	ErrBadRecord = errors.New("bad structure")
	// ErrRecordTooLong is a converted field of over 9,999 bytes or record of over
	// 99,999, which ISO 2709 cannot state, or a record of over 4 MiB in the input.
	ErrRecordTooLong = errors.New("too many bytes")
)
