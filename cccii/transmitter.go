package cccii

import (
	"errors"
	"fmt"
	"io"

	"github.com/transcodec/transcodec/internal/fault"
)

var errNoWriter = errors.New("cccii: Transmitter without a writer")

// A Transmitter writes shifted CCCII with the shifts that its caller chooses.
// It is the standard's code transmitter, COTRA, and starts in the 3-byte state.
//
// Whatever it is asked, an [Expander] restores the codes that were sent. A call
// that the state forbids is repaired as its method says; if it cannot be, it
// writes nothing and returns an [*Error] with the offset in the output, and the
// Transmitter stays usable. An error from the writer ends the stream, and every
// later call returns it.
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

// Send writes a character or text control in the current state. A code that
// the lock does not cover goes by SSU in the 2-byte state, and ends the 1-byte
// state. Switchers are refused: they have methods of their own.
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
	t.written, t.err = t.written+int64(n), err
	return err
}
