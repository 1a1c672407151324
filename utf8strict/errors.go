package utf8strict

import (
	"io"

	"golang.org/x/text/encoding"

	"github.com/transcodec/transcodec/internal/fault"
)

// An Error describes a faulty sequence. All of the library's packages share the
// type, which has three fields:
//
//	Codec  string // "utf8strict"
//	Offset int64  // where the sequence starts, in bytes of input since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// Each of those values also matches [encoding.ErrInvalidUTF8].
type Error = fault.Error

// The hard errors, which end the stream. ErrTruncated also matches
// io.ErrUnexpectedEOF.
var (
	ErrInvalidByte            error = invalidByte
	ErrTruncated              error = truncated
	ErrMissingContinuation    error = missingContinuation
	ErrUnexpectedContinuation error = unexpectedContinuation
)

// The soft errors, which give U+FFFD unless [StopAtSoftErrors] is set.
var (
	ErrOutOfRange error = outOfRange
	ErrSurrogate  error = surrogate
	ErrOverlong   error = overlong
)

// A flaw is what is wrong with a sequence.
type flaw uint8

const (
	flawless flaw = iota

	invalidByte
	truncated
	missingContinuation
	unexpectedContinuation

	outOfRange // the soft ones come last
	surrogate
	overlong
)

var flawTexts = [...]string{
	invalidByte:            "invalid byte",
	truncated:              "input ends inside a character",
	missingContinuation:    "missing continuation byte",
	unexpectedContinuation: "unexpected continuation byte",
	outOfRange:             "value above U+10FFFF",
	surrogate:              "surrogate",
	overlong:               "overlong form",
}

func (f flaw) Error() string { return flawTexts[f] }

func (f flaw) Is(target error) bool {
	return target == encoding.ErrInvalidUTF8 || f == truncated && target == io.ErrUnexpectedEOF
}

func (f flaw) isSoft() bool { return f >= outOfRange }

// describe returns the error for the faulty sequence of size bytes that rest starts
// with. The message is the same however the input was split.
func (d direction) describe(problem flaw, rest []byte, size int, offset int64) *Error {
	sequence := rest[:size]
	e := fault.Showing(fault.At("utf8strict", offset, problem), bracketedHex(sequence))
	switch {
	case d == narrow && offset == 0:
		return fault.Hinting(e, wrongUnitHint(sequence))
	case d == narrow:
		return e
	case problem == surrogate:
		return fault.Hinting(e, "the input may be CESU-8 or WTF-8")
	case problem.isSoft() || problem == truncated:
		return e
	}
	if hint := fault.ByteOrderMarkHint(rest, offset); hint != "" {
		return fault.Hinting(e, hint)
	}
	return fault.Hinting(e, "the input is damaged, or is not UTF-8")
}

// bracketedHex formats a sequence like "[ED A0 80]". With fmt, that would take
// most of the time on input that is full of reported errors.
func bracketedHex(sequence []byte) string {
	const digits = "0123456789ABCDEF"
	text := append(make([]byte, 0, len("[00 00 00 00]")), '[')
	for _, b := range sequence {
		text = append(text, digits[b>>4], digits[b&0xF], ' ')
	}
	text[len(text)-1] = ']'
	return string(text)
}

// wrongUnitHint names the likely encoding of input whose first four bytes are
// no UTF-32LE.
func wrongUnitHint(unit []byte) string {
	if len(unit) >= 3 && string(unit[:3]) == "\uFEFF" {
		return "the input looks like UTF-8"
	}
	return fault.WideTextHint(unit)
}
