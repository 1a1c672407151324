package cccii

import "encoding/binary"

const (
	esc, del = 0x1B, 0x7F

	// escapeHome leads from any state to the 3-byte state.
	escapeHome = "\x1b$A"
	// filler is the first parameter of PSL and PSU, which means nothing.
	filler = 0x22

	stackSize = 64

	// unitRoom is enough for a unit in any form, and for a store of a whole word.
	unitRoom = 4
)

// passesAlone reports whether b stands for itself in every state. A unit is a
// code or such a byte, which is held as a Code below 0x100.
func passesAlone(b byte) bool { return b < firstGraphic && b != esc || b == del }

func (c Code) isByte() bool { return c < 0x100 }

// A lock is a shift state, as the bytes that it leaves out of each code: none
// in the 3-byte state, the plane in the 2-byte state, and the plane and section
// in the 1-byte state.
type lock uint16

const (
	unlocked lock = 0
	// asciiLock is the 1-byte state for the section that mirrors ASCII.
	asciiLock lock = 0x2123
)

func planeLock(plane byte) lock            { return lock(plane) << 8 }
func sectionLock(plane, section byte) lock { return lock(plane)<<8 | lock(section) }

func (l lock) plane() byte   { return byte(l >> 8) }
func (l lock) section() byte { return byte(l) }

// width returns the length of a code in this state.
func (l lock) width() int {
	switch {
	case l == unlocked:
		return 3
	case l.section() == 0:
		return 2
	}
	return 1
}

// shortens reports whether c can go as two bytes while l locks a plane. Two
// bytes that begin with the control section always expand to plane 0x21.
func (l lock) shortens(c Code) bool {
	if c.Section() == controlSection {
		return c == c.control()
	}
	return c.Plane() == l.plane()
}

func codeAt(src []byte) Code { return Code(binary.BigEndian.Uint16(src))<<8 | Code(src[2]) }

// putUnit writes a unit's plain form to dst, which has unitRoom.
func putUnit(dst []byte, unit Code) (size int) {
	if unit.isByte() {
		return len(appendCode(dst[:0], unit, 1))
	}
	return len(appendCode(dst[:0], unit, 3))
}

// appendCode appends the last width bytes of c.
func appendCode(dst []byte, c Code, width int) []byte {
	return binary.BigEndian.AppendUint32(dst, uint32(c)<<(32-8*width))[:len(dst)+width]
}

// appendShift appends the shortest way from one state to another, PSR aside.
func appendShift(dst []byte, from, to lock) []byte {
	if from.width() == 1 {
		dst, from = append(dst, escapeHome...), unlocked
	}
	switch {
	case to.width() == 1:
		return append(appendCode(dst, SSL, from.width()), to.section(), to.plane())
	case to.width() == 2:
		return append(appendCode(dst, PSL, from.width()), filler, to.plane())
	case from.width() == 2:
		return appendCode(dst, HOM, 2)
	}
	return dst
}

// appendSSU appends c as an exception to the 2-byte state.
func appendSSU(dst []byte, c Code) []byte {
	return append(dst, controlSection, SSU.Position(), c.Section(), c.Plane(), c.Position())
}

// A shiftState is what the two ends of a shifted stream keep in step.
type shiftState struct {
	lock lock

	// planes is a ring of the newest planes that PSL has locked.
	planes    [stackSize]byte
	top, kept uint8
	forgot    bool
}

// enter follows a PSL, an SSL, a HOM or ESC $ A.
func (s *shiftState) enter(to lock) {
	s.lock = to
	if to.width() != 2 {
		s.kept, s.forgot = 0, false
		return
	}
	s.top++
	s.planes[s.top%stackSize] = to.plane()
	s.forgot = s.forgot || s.kept == stackSize
	s.kept = min(s.kept+1, stackSize)
}

// recoverPlane follows a PSR.
func (s *shiftState) recoverPlane() error {
	switch {
	case s.lock.width() != 2:
		return ErrPSRRejected
	case s.kept > 1:
		s.top--
		s.kept--
		s.lock = planeLock(s.planes[s.top%stackSize])
	case s.forgot:
		return ErrPlaneForgotten
	}
	return nil
}
