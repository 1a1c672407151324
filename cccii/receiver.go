package cccii

import (
	"encoding/binary"
	"strings"
)

// Two values that are neither a code nor a byte.
const (
	shifted   Code = 1<<24 + iota // a change of state
	malformed                     // bad input, under Replace
)

// A receiver is the standard's CORE: it reads plain or shifted CCCII.
type receiver struct {
	shiftState
	receiverRules
}

type receiverRules struct {
	substitute Code // for bad input, or 0 to stop at it
	plainOnly  bool
	readsHanja bool
}

func (r *receiver) reset() { r.shiftState = shiftState{} }

// read implements source. It follows shifts even when units is full, so that it
// stops at the first byte of the next unit.
func (r *receiver) read(units []Code, src []byte, offset int64, atEOF bool) (n, nSrc int, err error) {
	for {
		count, size := r.lock.readRun(units[n:], src[nSrc:])
		n, nSrc = n+count, nSrc+size
		rest := src[nSrc:]
		if len(rest) == 0 {
			return n, nSrc, nil
		}

		unit, size, err := r.receive(rest)
		if r.readsHanja && unit == del && r.lock == unlocked {
			if len(rest) < 3 && !atEOF {
				return n, nSrc, nil
			}
			unit, size = hanjaOrDelete(rest)
		}
		if err == nil && r.plainOnly && (unit == shifted || size > 3) {
			r.reset()
			err = ErrNotPlain
		}
		switch {
		case err == nil && unit == shifted:
			nSrc += size
			continue
		case n == len(units), !atEOF && (err == ErrTruncated || err != nil && len(rest) < hintSpan):
			return n, nSrc, nil
		case err != nil && r.substitute == 0:
			return n, nSrc, describe(err, rest, size, offset+int64(nSrc))
		case err != nil:
			unit = r.substitute
		}
		units[n] = unit
		n, nSrc = n+1, nSrc+size
	}
}

func hanjaOrDelete(src []byte) (unit Code, size int) {
	if len(src) >= 3 {
		if c := del<<16 | Code(binary.BigEndian.Uint16(src[1:])); c.isHanja() {
			return c, 3
		}
	}
	return del, 1
}

// receive reads the code, byte or shift that src starts with. For an error,
// which is a sentinel, size is the length of the faulty sequence.
func (s *shiftState) receive(src []byte) (unit Code, size int, err error) {
	switch b := src[0]; {
	case b == esc:
		return s.escape(src)
	case passesAlone(b):
		return Code(b), 1, nil
	case !isGraphic(b):
		return 0, 1, ErrBadByte
	}
	width := s.lock.width()
	unit, size, err = graphics(src, width, ErrIncompleteCode, ErrBadByte)
	unit |= Code(s.lock) << 8
	switch {
	case err != nil || width == 1 || unit.Section() != controlSection:
		return unit, size, err
	case unit.isSwitcher():
		unit, size, err = s.switchBy(unit.control(), src[width:])
		return unit, width + size, err
	case width == 2:
		return unit.control(), size, nil
	}
	return unit, size, nil
}

// switchBy obeys a switcher, whose parameters start src.
func (s *shiftState) switchBy(switcher Code, src []byte) (unit Code, size int, err error) {
	switch switcher {
	case PSL, SSL:
		parameters, size, err := graphics(src, 2, ErrBadParameter, ErrBadParameter)
		if err == nil && switcher == PSL {
			s.enter(planeLock(byte(parameters)))
		} else if err == nil {
			s.enter(sectionLock(byte(parameters), byte(parameters>>8)))
		}
		return shifted, size, err
	case PSU:
		unit, size, err = graphics(src, 4, ErrBadPSU, ErrBadPSU)
		return unit & 0xFFFFFF, size, err
	case SSU:
		unit, size, err = graphics(src, 3, ErrBadSSU, ErrBadSSU)
		if s.lock == unlocked && err != ErrTruncated {
			err = ErrSSURejected
		}
		return unswapSSU(uint32(unit)), size, err
	case PSR:
		return shifted, 0, s.recoverPlane()
	}
	s.enter(unlocked)
	return shifted, 0, nil
}

// unswapSSU returns the code for an SSU's section, plane and position.
func unswapSSU(payload uint32) Code {
	return Code(payload&0xFF00<<8 | payload>>8&0xFF00 | payload&0xFF)
}

func (s *shiftState) escape(src []byte) (unit Code, size int, err error) {
	start := src[:min(len(src), len(escapeHome))]
	switch {
	case string(start) == escapeHome:
		s.enter(unlocked)
		return shifted, len(start), nil
	case string(start) == escapeHome[:len(start)]:
		return 0, len(start), ErrTruncated
	case strings.IndexByte(designators, start[1]) >= 0 && isGraphic(start[len(start)-1]):
		return 0, len(start), ErrBadEscape
	}
	return 0, 1, ErrBadEscape
}

// graphics reads n bytes that should all be graphic. A 7-bit byte that is not
// ends them early, and keeps its own meaning; an 8-bit one is taken for a
// damaged member, so that what follows stays aligned.
func graphics(src []byte, n int, interrupted, damaged error) (value Code, size int, err error) {
	for ; size < n; size++ {
		switch {
		case size == len(src):
			return 0, size, ErrTruncated
		case src[size] > del:
			err = damaged
		case !isGraphic(src[size]):
			return 0, size, interrupted
		}
		value = value<<8 | Code(src[size])
	}
	return value, size, err
}
