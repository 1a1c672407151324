package cccii

import "strings"

// Two units that are neither a code nor a byte.
const (
	shifted   Code = 1<<24 + iota // a change of state
	malformed                     // bad input, under Replace
)

// A receiver is the standard's CORE: it reads plain or shifted CCCII.
type receiver struct {
	shiftState
	replace bool
	site    *overlay
}

func newReceiver(c config) receiver { return receiver{replace: c.replace, site: c.site} }

func (r *receiver) reset() { r.shiftState = shiftState{} }

// next reads the unit that starts src, which is offset bytes into the stream.
// Its size is 0 if it needs more input.
func (r *receiver) next(src []byte, offset int64, atEOF bool) (unit Code, size int, err error) {
	if len(src) == 0 {
		return 0, 0, nil
	}
	unit, size, err = r.receive(src)
	mayBeHanja := unit == del && r.lock == unlocked
	switch {
	case mayBeHanja && r.site.startsWithHanja(src):
		return codeAt(src), 3, nil
	case mayBeHanja && !atEOF && len(src) < 3 && (len(src) == 1 || src[1] > ' '):
		return 0, 0, nil // a space or a control is no part of a hanja, and is not held back
	case err == nil:
		return unit, size, nil
	case !atEOF && (err == ErrTruncated || len(src) < hintSpan):
		return 0, 0, nil
	case r.replace:
		return malformed, size, nil
	}
	return 0, 0, describe(err, src, size, offset)
}

// replaceBadBytes, after a malformed unit, writes substitute for each byte above 0x7F
// that starts src, so that input in a wrong encoding is not slow.
func replaceBadBytes(dst, src []byte, substitute string) (nDst, nSrc int) {
	for ; nSrc < len(src) && src[nSrc] > del && len(dst)-nDst >= len(substitute); nSrc++ {
		nDst += copy(dst[nDst:], substitute)
	}
	return nDst, nSrc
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
	if len(src) >= len(escapeHome) && string(src[:len(escapeHome)]) == escapeHome {
		s.enter(unlocked)
		return shifted, len(escapeHome), nil
	}
	switch start := src[:min(len(src), len(escapeHome))]; {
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
