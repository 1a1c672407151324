package cccii

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/transcodec/transcodec/internal/fault"
)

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

// putUnit writes a unit's unshifted form to dst, which has unitRoom.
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
		dst = append(dst, escapeHome...)
		from = unlocked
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
	planes [stackSize]byte
	top    uint8 // the index of the newest, modulo stackSize
	kept   uint8 // how many the ring holds
	forgot bool  // an older one has been overwritten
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

// Two units that are neither a code nor a byte.
const (
	shifted   Code = 1<<24 + iota // a change of state
	malformed                     // bad input, under Replace
)

// A receiver is the standard's CORE: it reads unshifted or shifted CCCII.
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
		return 0, 0, nil // a hanja's second byte is never a space or a control, so those are not held back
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

var errNoWriter = errors.New("cccii: Transmitter without a writer")

// A Transmitter writes shifted CCCII with the shifts that its caller chooses.
// It is the standard's code transmitter, COTRA, and starts in the 3-byte state.
//
// Whichever shifts you choose, an [Expander] restores the codes that you sent. If the
// current state forbids a call, the method adapts it, as its own comment says. If it
// cannot, it writes nothing and returns an [*Error] with the offset in the output. The
// Transmitter can still be used after that. An error from the writer ends the stream,
// and every later call returns it.
type Transmitter struct {
	w       io.Writer
	state   shiftState
	written int64
	err     error
	buf     [16]byte
}

// NewTransmitter returns a Transmitter to w. Each call makes one small write,
// so a file or a connection is best wrapped in a bufio.Writer.
func NewTransmitter(w io.Writer) *Transmitter { return &Transmitter{w: w} }

// Send writes a character or text control in the current state. In the 2-byte state, it
// sends a code outside the locked plane by SSU. In the 1-byte state, a code outside the
// locked section ends that state. Switchers are refused: they have methods of their
// own.
func (t *Transmitter) Send(c Code) error {
	switch l := t.state.lock; {
	case !c.Valid() || c.isSwitcher():
		return t.refuse(ErrInvalidCode, c.String())
	case l.width() == 2 && !l.shortens(c):
		return t.write(appendSSU(t.buf[:0], c))
	case l.width() == 1 && l != sectionLock(c.Plane(), c.Section()):
		return t.write(appendCode(t.shift(unlocked), c, 3))
	default:
		return t.write(appendCode(t.buf[:0], c, l.width()))
	}
}

// SendByte writes a space or an ASCII control other than ESC, which stands for
// itself in every state.
func (t *Transmitter) SendByte(b byte) error {
	if !passesAlone(b) {
		return t.refuse(ErrInvalidCode, fmt.Sprintf("%02X", b))
	}
	return t.write(append(t.buf[:0], b))
}

// SendPSU writes c after a PSU, which leaves the locked plane as it is. Outside
// the 2-byte state, where no PSU is written, it does what Send does.
func (t *Transmitter) SendPSU(c Code) error {
	if !t.takesOneOff(c) {
		return t.Send(c)
	}
	return t.write(appendCode(append(appendCode(t.buf[:0], PSU, 2), filler), c, 3))
}

// SendSSU writes c after an SSU, which leaves the locked plane as it is. Outside
// the 2-byte state, where no SSU is written, it does what Send does.
func (t *Transmitter) SendSSU(c Code) error {
	if !t.takesOneOff(c) {
		return t.Send(c)
	}
	return t.write(appendSSU(t.buf[:0], c))
}

func (t *Transmitter) takesOneOff(c Code) bool {
	return t.state.lock.width() == 2 && c.Valid() && !c.isSwitcher()
}

// LockPlane writes a PSL, after which the plane's codes take two bytes. In the
// 1-byte state it writes ESC $ A first, which empties the stack of planes.
func (t *Transmitter) LockPlane(plane byte) error {
	if !isGraphic(plane) {
		return t.refuse(ErrBadParameter, fmt.Sprintf("%02X", plane))
	}
	return t.write(t.shift(planeLock(plane)))
}

// RecoverPlane writes a PSR, which returns to the plane that was locked before
// the current one, if there was one. It is an error outside the 2-byte state,
// and when that plane is not among the newest 64.
func (t *Transmitter) RecoverPlane() error {
	if err := t.state.recoverPlane(); err != nil {
		return t.refuse(err, "")
	}
	return t.write(appendCode(t.buf[:0], PSR, 2))
}

// LockSection writes an SSL, after which the section's codes take one byte. In
// the 1-byte state it writes ESC $ A first.
func (t *Transmitter) LockSection(plane, section byte) error {
	if !isGraphic(plane) || !isGraphic(section) {
		return t.refuse(ErrBadParameter, fmt.Sprintf("%02X%02X", plane, section))
	}
	return t.write(t.shift(sectionLock(plane, section)))
}

// Home returns to the 3-byte state, by HOM or ESC $ A as the state requires. A
// stream that ends with a call to Home can have another joined to it.
func (t *Transmitter) Home() error { return t.write(t.shift(unlocked)) }

// shift enters a state, and returns the bytes that say so.
func (t *Transmitter) shift(to lock) []byte {
	from := t.state.lock
	t.state.enter(to)
	return appendShift(t.buf[:0], from, to)
}

func (t *Transmitter) refuse(sentinel error, detail string) error {
	if t.err != nil {
		return t.err
	}
	return fault.Showing(fault.At(codecName, t.written, sentinel), detail)
}

func (t *Transmitter) write(p []byte) error {
	if t.w == nil {
		t.err = errNoWriter
	}
	if t.err != nil || len(p) == 0 {
		return t.err
	}
	n, err := t.w.Write(p)
	if err == nil && n < len(p) {
		err = io.ErrShortWrite
	}
	t.written += int64(n)
	t.err = err
	return err
}
