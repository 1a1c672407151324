package utf8strict

import (
	"errors"
	"fmt"

	"github.com/transcodec/transcodec/internal/fault"
)

// An Error gives the offset of a faulty sequence, and wraps one of this
// package's Err values. All of the library's packages share the type.
type Error = fault.Error

// The hard errors, which end the stream. ErrTruncated also matches
// io.ErrUnexpectedEOF.
var (
	ErrInvalidByte            = errors.New("invalid byte")
	ErrTruncated              = fault.CutShort("input ends inside a character")
	ErrMissingContinuation    = errors.New("missing continuation byte")
	ErrUnexpectedContinuation = errors.New("unexpected continuation byte")
)

// The soft errors, which give U+FFFD unless [StopAtSoftErrors] is set.
var (
	ErrOutOfRange = errors.New("value above U+10FFFF")
	ErrSurrogate  = errors.New("surrogate")
	ErrOverlong   = errors.New("overlong form")
)

func isSoft(problem error) bool {
	return problem == ErrOutOfRange || problem == ErrSurrogate || problem == ErrOverlong
}

// describe returns the error for a faulty sequence. It sees nothing but that
// sequence, so the message is the same however the input was split.
func (d direction) describe(problem error, sequence []byte, offset int64) *Error {
	e := fault.Showing(fault.At("utf8strict", offset, problem), fmt.Sprintf("[% X]", string(sequence)))
	switch {
	case d == narrow && offset == 0:
		return fault.Hinting(e, wrongUnitHint(sequence))
	case d == narrow:
		return e
	case problem == ErrSurrogate:
		return fault.Hinting(e, "the input may be CESU-8 or WTF-8")
	case isSoft(problem) || problem == ErrTruncated:
		return e
	}
	if hint := fault.NotUTF8Hint(sequence[0], offset); hint != "" {
		return fault.Hinting(e, hint)
	}
	return fault.Hinting(e, "the input is damaged, or is not UTF-8")
}

// wrongUnitHint names the likely encoding of input whose first four bytes are
// no UTF-32LE.
func wrongUnitHint(unit []byte) string {
	if len(unit) >= 3 && string(unit[:3]) == "\uFEFF" {
		return "the input looks like UTF-8"
	}
	return fault.WideTextHint(unit)
}
