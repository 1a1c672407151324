package marc8

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/fault"
)

// hintSpan is how much input describe looks at, from the fault on. An error
// waits for that much, so that its message is the same however the input was split.
const hintSpan = utf8.UTFMax

func (d *decoder) remember(read []byte) { d.recent = d.after(read) }

// after returns what d.recent is once read has gone by.
func (d *decoder) after(read []byte) uint32 {
	if len(read) >= 4 {
		return binary.BigEndian.Uint32(read[len(read)-4:])
	}
	recent := d.recent
	for _, b := range read {
		recent = recent<<8 | uint32(b)
	}
	return recent
}

// describe returns the error for size bytes at src[at], or for the waiting marks
// if size is 0.
func (d *decoder) describe(sentinel error, src []byte, at, size int, offset int64) error {
	switch {
	case sentinel == ErrTooManyMarks:
		return fault.At(codecName, d.marksAt, sentinel)
	case size == 0:
		return hinted(sentinel, d.marksAt, "in "+d.charsetName()+" a combining mark comes before its base")
	}

	offset += int64(at)
	rest, recent := src[at:min(at+hintSpan, len(src))], binary.BigEndian.AppendUint32(nil, d.after(src[:at]))
	around := slices.Concat(recent, rest)
	hint := fault.UTF8Hint(around, len(recent))
	if offset <= int64(len(recent)) {
		hint = cmp.Or(fault.WideTextHint(around[len(recent)-int(offset):]), hint)
	}
	err := fault.Showing(fault.At(codecName, offset, sentinel), fmt.Sprintf("[% X]", rest[:size]))
	if hint != "" {
		return fault.Hinting(err, hint)
	}
	return d.addLikelyCause(err, rest, d.sets.of(rest[0]))
}

func (d *decoder) addLikelyCause(err *Error, faulty []byte, set setID) *Error {
	isUnknownEACC := err.Err == ErrUnknownCode && set == eaccSet && isGraphic(faulty[0]&0x7F)
	switch start := string(faulty[:min(3, len(faulty))]); {
	case d.iso5426 != nil && err.Err == ErrBadEscape:
		return fault.Hinting(err, "ISO 5426 has no other sets; the input may be MARC-8")
	case start == "\x1b$A":
		return fault.Advising(err, "the input looks like shifted CCCII, which %s reads", "package cccii")
	case start == "\x1b$B" || start == "\x1b$@":
		return fault.Hinting(err, "the input looks like ISO-2022-JP")
	case err.Err == ErrBadEscape && faulty[1] == 0:
		return fault.Hinting(err, "the input may be UTF-16")
	case isUnknownEACC && d.cccii != nil:
		return fault.Advising(fault.Hinting(err, "not in CCCII's table"), "a site's own can be added with %s", "cccii.Mappings")
	case isUnknownEACC:
		return fault.Advising(fault.Hinting(err, "not in EACC"), "some catalogues have a larger set there, which %s reads", "CCCII")
	case err.Err == ErrUnknownCode && set == anselSet && faulty[0] > del:
		return fault.Hinting(err, "the input may be in an 8-bit encoding such as Windows-1252")
	}
	return err
}
