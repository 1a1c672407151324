package marc8

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a transform.Transformer from the MARC-8 of fields to UTF-8; for
// whole records there is [RecordDecoder]. It puts combining marks after their base,
// in the order given, and does not normalize unless [NFC] is given.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder. It heeds [Replace], [CharRefs], [Strict], [NFC],
// [CCCII], and [Charset] with [ISO5426].
func NewDecoder(opts ...Option) *Decoder {
	return &Decoder{codec: decoder{config: configure(opts)}}
}

// Transform implements transform.Transformer.
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.codec.sets == (graphicSets{}) { // not yet used
		d.codec.reset()
	}
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset returns d to the start of a stream.
func (d *Decoder) Reset() {
	d.driver.Reset()
	d.codec.reset()
}

type decoder struct {
	config
	composer *composer // for NFC

	sets graphicSets

	waiting   bool  // marks have come, and their base has not
	marksAt   int64 // the offset of the first
	marks     [maxMarks]rune
	markCount int
	open      halves // the double marks on the last base
	queue     queue

	recent uint32 // the four bytes before src, the last lowest, for hints
}

func (d *decoder) reset() {
	d.sets, d.waiting, d.markCount, d.open, d.recent = defaultSets, false, 0, 0, 0
	d.queue.reset()
	if d.composer != nil {
		d.composer.reset()
	} else if d.nfc != nil {
		d.composer = new(composer)
	}
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if d.nfc != nil {
		return d.composer.convert(d, dst, src, offset, atEOF)
	}
	nDst, nSrc, err = d.decode(dst, src, offset, atEOF)
	if !atEOF || err != nil {
		d.remember(src[:nSrc])
	}
	return nDst, nSrc, err
}

// decode is Convert without NFC. Its caller passes what it read to remember.
func (d *decoder) decode(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n, empty := d.queue.drain(dst[nDst:])
		nDst += n
		if !empty {
			return nDst, nSrc, transform.ErrShortDst
		}
		if !d.waiting && d.open == 0 {
			written, read := d.decodeFast(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+written, nSrc+read
		}

		rest := src[nSrc:]
		if len(rest) == 0 && (!atEOF || !d.waiting) {
			return nDst, nSrc, nil
		}
		t, err := d.scan(rest, atEOF)
		if !atEOF && (err == ErrTruncated || err != nil && len(rest) < hintSpan) {
			return nDst, nSrc, nil
		}
		if err == nil {
			if err = d.accept(t, offset+int64(nSrc)); err != nil {
				t.size = 0 // the marks are at fault, and t is read again
			}
		}
		if err != nil {
			if !d.replace {
				return nDst, nSrc, d.describe(err, src, nSrc, t.size, offset)
			}
			d.replaceFault(rest[:t.size], offset+int64(nSrc))
		}
		nSrc += t.size
	}
}

// replaceFault queues U+FFFD for some bytes, or if there are none, as a base for the waiting marks.
func (d *decoder) replaceFault(faulty []byte, offset int64) {
	if len(faulty) > 0 {
		d.warnings.addBytes(ErrReplaced, offset, faulty)
	} else {
		d.warnings.addRune(ErrReplaced, d.marksAt, d.marks[0])
	}
	d.release(utf8.RuneError)
}

// A token is what some bytes of MARC-8 stand for.
type token struct {
	kind tokenKind
	char rune
	size int
}

type tokenKind uint8

const (
	baseToken tokenKind = iota
	markToken
	controlToken
	escapeToken // already obeyed
)

// scan reads the token that starts src. For an error, which is a sentinel, the
// token has the size of the faulty sequence.
func (d *decoder) scan(src []byte, atEOF bool) (t token, err error) {
	if len(src) == 0 {
		return t, ErrTruncated
	}
	b := src[0]
	set := d.sets.of(b)
	switch {
	case d.iso5426 != nil && (b == esc || b >= utf8.RuneSelf):
		return scanISO5426(src, atEOF)
	case b == esc:
		size, err := d.sets.designate(src)
		return token{kind: escapeToken, size: size}, err
	case set == eaccSet && isGraphic(b&0x7F):
		return d.scanEACC(src)
	case set == eaccSet && b == del:
		// Four vendor codes start with this byte, and so do CCCII's hanja.
		if t, err = d.scanEACC(src); err == nil || err == ErrTruncated && !atEOF {
			return t, err
		}
	case b == '&' && d.charRefs && (set == asciiSet || !d.strict && set.carriesRefs()):
		if r, size, undecided := d.charRef(src); undecided && !atEOF {
			return t, ErrTruncated
		} else if size > 0 && (!d.inRecord || !isSeparator(r)) {
			return token{baseToken, r, size}, nil
		}
	}

	t = token{baseToken, rune(b), 1}
	switch {
	case isControl(t.char):
		t.kind = controlToken
		return t, nil
	case isC1(b):
		t.char = c1Controls[b-0x80]
	case isGraphic(b & 0x7F):
		char := d.sets.char(b)
		if char&combining != 0 {
			t.kind = markToken
		}
		t.char = (char &^ combining).Rune()
	case b != ' ':
		t.char = 0
	}
	if t.char == 0 {
		return t, ErrUnknownCode
	}
	return t, nil
}

// scanEACC reads three bytes, all from G0 or all from G1. The table comes
// first, since a few of its codes have bytes that are not graphic.
func (d *decoder) scanEACC(src []byte) (t token, err error) {
	side := src[0] & 0x80
	if len(src) >= 3 {
		code := uint32(src[0]^side)<<16 | uint32(src[1]^side)<<8 | uint32(src[2]^side)
		if d.cccii != nil {
			if r, ok := d.cccii.Rune(code); ok {
				return token{baseToken, r, 3}, nil
			}
		}
		if char := eacc.Get(code); char != 0 {
			return token{baseToken, char.Rune(), 3}, nil
		}
	}
	for t.size = 1; t.size < 3; t.size++ {
		switch {
		case t.size == len(src), len(src) == 2 && (src[1]^side == ' ' || src[0] == del && src[1] > ' '):
			return t, ErrTruncated
		case !isGraphic(src[t.size] ^ side):
			return t, ErrIncompleteCode
		}
	}
	return t, ErrUnknownCode
}

// accept queues a base with its marks, or keeps a mark until its base comes.
func (d *decoder) accept(t token, offset int64) error {
	switch {
	case t.kind == escapeToken:
	case t.kind == markToken:
		return d.keepMark(t.char, offset)
	case t.kind == controlToken && d.waiting:
		return ErrNoBase
	default:
		if t.kind == controlToken && isSeparator(t.char) {
			d.sets = defaultSets
		}
		d.release(t.char)
	}
	return nil
}

func (d *decoder) keepMark(r rune, offset int64) error {
	if !d.waiting {
		d.waiting, d.marksAt = true, offset
	}
	switch {
	case d.open&rightHalf(r) != 0:
		d.open &^= rightHalf(r) // the left half stood for both
	case d.inRecord && !d.strict && rightHalf(r) != 0: // alone, it is dropped from records as YAZ drops it
		d.warnings.addRune(ErrDropped, offset, r)
	case d.markCount == maxMarks:
		return ErrTooManyMarks
	default:
		d.marks[d.markCount] = r
		d.markCount++
	}
	return nil
}

// release queues base, and after it the marks that were waiting.
func (d *decoder) release(base rune) {
	out := utf8.AppendRune(d.queue.pending(), base)
	d.open = 0
	for _, r := range d.marks[:d.markCount] {
		out = utf8.AppendRune(out, r)
		d.open |= leftHalf(r)
	}
	d.waiting, d.markCount = false, 0
	d.queue.keep(out)
}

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
