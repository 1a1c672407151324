package conformance

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A monitor stands between a driver and a Transformer and checks every call.
// It turns the first violation into an error, so that no driver loops for ever.
type monitor struct {
	inner     transform.Transformer
	violation error

	ended    bool
	failure  error // the error that must repeat
	leftOver bool  // the last call left src unread for lack of room
	promised bool  // a call took all of src and still asked for room
	unread   int   // what the last call left of src
	scratch  []byte
}

func (m *monitor) Reset() {
	m.inner.Reset()
	*m = monitor{inner: m.inner, violation: m.violation, scratch: m.scratch}
}

func (m *monitor) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if m.violation != nil {
		return 0, 0, m.violation
	}
	// The Transformer gets a copy that is spoilt afterwards, in case it keeps src.
	m.scratch = append(m.scratch[:0], src...)
	lent := m.scratch[:len(src):len(src)]
	nDst, nSrc, err = m.inner.Transform(dst[:len(dst):len(dst)], lent, atEOF)
	c := call{len(dst), len(src), atEOF, nDst, nSrc, err}

	broken := c.brokenRule()
	if broken == "" {
		broken = m.brokenSequenceRule(c)
	}
	if !bytes.Equal(lent, src) {
		broken = "rule 11: src was modified"
	}
	if broken != "" {
		m.violation = fmt.Errorf("%s: %v", broken, c)
		return 0, 0, m.violation
	}
	clear(lent)
	m.remember(c)
	return nDst, nSrc, err
}

type call struct {
	room, offered int
	atEOF         bool
	nDst, nSrc    int
	err           error
}

func (c call) String() string {
	return fmt.Sprintf("Transform(%d bytes, %d bytes, %t) = %d, %d, %v", c.room, c.offered, c.atEOF, c.nDst, c.nSrc, c.err)
}

func (c call) shortDst() bool { return c.err == transform.ErrShortDst }
func (c call) shortSrc() bool { return c.err == transform.ErrShortSrc }
func (c call) failed() bool   { return c.err != nil && !c.shortDst() && !c.shortSrc() }

// brokenRule judges a call by itself.
func (c call) brokenRule() string {
	switch {
	case c.nDst < 0 || c.nDst > c.room || c.nSrc < 0 || c.nSrc > c.offered:
		return "counts out of range"
	case c.err == nil && c.nSrc != c.offered:
		return "rule 4: nil with src unread"
	case c.shortSrc() && c.atEOF:
		return "rule 5: ErrShortSrc at EOF"
	case c.shortSrc() && c.offered-c.nSrc > stream.MaxTail:
		return "rule 1: ErrShortSrc for more than one unit"
	case c.shortDst() && c.nDst == 0 && c.room >= stream.MinRoom:
		return "rules 2 and 3: ErrShortDst without using ample room"
	case c.shortDst() && c.room-c.nDst >= stream.MinRoom:
		return "rule 14: ErrShortDst before dst is full"
	case c.failed() && (errors.Is(c.err, transform.ErrShortDst) || errors.Is(c.err, transform.ErrShortSrc) || errors.Is(c.err, io.EOF)):
		return "rule 12: a wrapped sentinel, or io.EOF"
	}
	return ""
}

// brokenSequenceRule judges a call by those before it.
func (m *monitor) brokenSequenceRule(c call) string {
	switch {
	case m.ended && c.shortDst():
		return "rule 8: ErrShortDst after the end"
	case m.ended && c.nDst != 0:
		return "rules 6 and 7: output after the end"
	case m.failure != nil && c.nDst != 0:
		return "rule 6: output after an error"
	case m.failure != nil && (c.err == nil || c.err.Error() != m.failure.Error()):
		return "rule 10: the error did not repeat"
	case m.ended && m.failure == nil && c.offered == 0 && c.err != nil:
		return "rule 7: an error for no input after the end"
	case m.promised && c.nDst == 0 && c.err == nil:
		return "rule 8: ErrShortDst with nothing to write"
	case m.leftOver && c.offered == m.unread && c.shortSrc() && c.nSrc == 0:
		return "rule 15: ErrShortDst with only part of a unit left"
	}
	return ""
}

func (m *monitor) remember(c call) {
	m.ended = m.ended || c.err == nil && c.atEOF
	if c.failed() && !fault.IsUnmappable(c.err) {
		m.failure = c.err
	}
	m.unread = c.offered - c.nSrc
	m.leftOver = c.shortDst() && m.unread > 0
	m.promised = c.shortDst() && m.unread == 0
}
