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
	if size == 0 {
		err := fault.At(codecName, d.marksAt, sentinel)
		if sentinel == ErrTooManyMarks {
			return err
		}
		return fault.Hinting(err, "in MARC-8 a combining mark comes before its base")
	}

	offset += int64(at)
	rest, recent := src[at:min(at+hintSpan, len(src))], binary.BigEndian.AppendUint32(nil, d.after(src[:at]))
	around := slices.Concat(recent, rest)
	hint := fault.UTF8Hint(around, len(recent))
	if offset <= int64(len(recent)) {
		hint = cmp.Or(fault.WideTextHint(around[len(recent)-int(offset):]), hint)
	}
	err := fault.Showing(fault.At(codecName, offset, sentinel), fmt.Sprintf("[% X]", rest[:size]))
	return fault.Hinting(err, cmp.Or(hint, d.likelyCause(sentinel, rest, d.sets.of(rest[0]))))
}

func (d *decoder) likelyCause(sentinel error, faulty []byte, set setID) string {
	switch start := string(faulty[:min(3, len(faulty))]); {
	case start == "\x1b$A":
		return "the input looks like shifted CCCII, which package cccii reads"
	case start == "\x1b$B" || start == "\x1b$@":
		return "the input looks like ISO-2022-JP"
	case sentinel == ErrBadEscape && faulty[1] == 0:
		return "the input may be UTF-16"
	case sentinel == ErrUnknownCode && set == eaccSet && isGraphic(faulty[0]&0x7F):
		if d.cccii != nil {
			return "not in CCCII's table; a site's own can be added with cccii.Mappings"
		}
		return "not in EACC; if the set is CCCII, which has more codes, read it as marc-8-cccii: see marc8.CCCII"
	case sentinel == ErrUnknownCode && set == anselSet && faulty[0] > del:
		return "the input may be in an 8-bit encoding such as Windows-1252"
	}
	return ""
}
