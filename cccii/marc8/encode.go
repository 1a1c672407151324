package marc8

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// An Encoder is a transform.Transformer from UTF-8 to the MARC-8 of fields; for whole
// records there is [RecordEncoder]. Composed and decomposed text give the same bytes.
// It skips a byte-order mark at the start of its input. It returns to the default
// sets before every space and control, at the end, and at an error.
//
// An accent may follow any letter, so the Encoder holds the last character back until
// the next one or the end. Close a transform.Writer, or that character is lost.
//
// A character that MARC-8 lacks ends the stream with an [*Error], even inside
// encoding.ReplaceUnsupported or HTMLEscapeUnsupported. Use [Replace] or [CharRefs]
// instead, or give those two the encoder of [Encoding].
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder. It heeds [Replace], [CharRefs], [BestFit], [CCCII],
// and [Charset] with [ISO5426].
func NewEncoder(opts ...Option) *Encoder {
	return &Encoder{codec: encoder{config: configure(opts)}}
}

// Transform implements transform.Transformer.
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset returns e to the start of a stream.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec.reset()
}

const (
	byteOrderMark = '\uFEFF'
	substitute    = '?'
)

type encoder struct {
	config
	started bool
	sets    graphicSets
	held    cluster // until it is known to have no more marks
	open    halves  // the double marks on the last base written
	queue   queue

	fitText       [maxFit]byte // a best fit
	fitAt, fitEnd int          // the part of it that is left to write
}

func (e *encoder) reset() {
	e.started, e.held.base, e.held.count, e.open = false, 0, 0, 0
	e.fitAt, e.fitEnd = 0, 0
	e.queue.reset()
}

func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if !e.started {
		if !atEOF && (!utf8.FullRune(src) || fault.MayStartMark(src, offset)) {
			return 0, 0, nil
		}
		if r, size := utf8.DecodeRune(src); r == byteOrderMark && !e.inRecord {
			nSrc = size
		}
		e.started, e.sets, e.held.alphabet = true, defaultSets, e.iso5426
	}

	for {
		n, empty := e.queue.drain(dst[nDst:])
		nDst += n
		if !empty {
			return nDst, nSrc, transform.ErrShortDst
		}
		if e.fitAt < e.fitEnd {
			size, _ := e.step(e.fitText[e.fitAt:e.fitEnd], offset, true) // canWrite has ruled out an error
			e.fitAt += size
			continue
		}
		if e.held.base == 0 && e.open == 0 && e.sets.g1 == anselSet {
			written, read := e.encodeFast(dst[nDst:], src[nSrc:], atEOF)
			if read > 0 {
				nDst, nSrc, e.held.count = nDst+written, nSrc+read, 0
			}
		}

		rest, size := src[nSrc:], 0
		if len(rest) > 0 {
			size, err = e.step(rest, offset+int64(nSrc), atEOF)
		}
		if err != nil || len(rest) == 0 && atEOF {
			e.finish()
		}
		nSrc += size
		switch {
		case size > 0 || e.queue.produced > 0: // a fault is met again once this is sent
		case err != nil:
			return nDst, nSrc, e.describe(err, rest, offset+int64(nSrc))
		default:
			return nDst, nSrc, nil
		}
	}
}

// step deals with the character that starts src. It either takes it, or queues
// the held cluster to make way for it, or does neither for want of input.
func (e *encoder) step(src []byte, offset int64, atEOF bool) (size int, err error) {
	r, c, size, undecided := e.scan(src)
	switch {
	case undecided && !atEOF:
		return 0, nil
	case c.standsForMarks():
		if err = e.held.add(c, &e.config); err == ErrUnmappable && e.startsCCCIIMark(r) {
			err = nil
		}
	case c == 0 && size > 1 && e.fitter != nil && e.findFit(r):
		e.warnings.addRune(kindOfFit(e.fitEnd), offset, r)
	case e.held.base != 0:
		e.flush()
		return 0, nil
	case c != 0:
		e.held.start(r, c)
	case isControl(r) && r != esc:
		e.queue.keep(append(e.interrupt(), byte(r)))
	case r == utf8.RuneError && size == 1:
		err = ErrInvalidUTF8
	default:
		err = ErrUnmappable
	}
	if err != nil && !e.standIn(r, offset, err) {
		return 0, err
	}
	return size, nil
}

// scan reads the character that starts src, and finds its code. If undecided is
// set, more input could change the result.
func (e *encoder) scan(src []byte) (r rune, c code, size int, undecided bool) {
	r, size = utf8.DecodeRune(src)
	switch c = e.codeFor(r); {
	case r == '&' && e.charRefs:
		misleading, undecided := e.misleads(src)
		if misleading {
			c = 0
		}
		return r, c, size, undecided
	case c == 0:
		whole, wholeSize, undecided := composeLacking(src)
		if c = e.codeFor(whole); c != 0 {
			r, size = whole, wholeSize
		}
		return r, c, size, undecided || !utf8.FullRune(src)
	}
	return r, c, size, false
}

// startsCCCIIMark holds r, a mark, as a base if CCCII has a code for it: it gives
// kana's voicing mark, which stands after its letter, as U+3099.
func (e *encoder) startsCCCIIMark(r rune) bool {
	if e.cccii == nil {
		return false
	}
	wide, ok := e.cccii.Code(r)
	if ok {
		e.flush()
		e.held.start(r, code(wide))
	}
	return ok
}

// standIn writes something else for r, if an option allows it.
func (e *encoder) standIn(r rune, offset int64, cause error) bool {
	switch {
	case e.charRefs && (cause == ErrUnmappable || cause == ErrNoBase):
		// Marks that follow have no base either, and become references too.
		e.queue.keep(appendCharRef(e.interrupt(), r))
	case e.replace:
		e.warnings.addRune(ErrReplaced, offset, r)
		e.flush()
		e.held.start(substitute, codeOf(substitute))
	default:
		return false
	}
	return true
}

// kindOfFit returns the kind of warning for a best fit of some size.
func kindOfFit(size int) error {
	if size == 0 {
		return ErrDropped
	}
	return ErrFitted
}

// flush queues the held cluster, marks first.
func (e *encoder) flush() {
	k := &e.held
	if k.base == 0 {
		return
	}
	out := e.queue.pending()
	for _, r := range [...]rune{ligatureRight, doubleTildeRight} {
		if e.open&rightHalf(r) != 0 && !k.has(r) {
			out = e.appendCode(out, e.iso5426.mark(e.iso5426.code(r)).code)
		}
	}
	e.open = 0
	for i := range k.count {
		out = e.appendCode(out, k.mark(i).codeOn(k.base.set()))
		e.open |= leftHalf(k.mark(i).char)
	}
	e.queue.keep(e.appendCode(out, k.base))
	k.base = 0
}

// finish queues the held cluster and the way back to the default sets.
func (e *encoder) finish() {
	e.flush()
	e.open = 0
	if e.sets != defaultSets {
		out, sets := e.sets.appendShift(e.queue.pending(), asciiSet)
		e.queue.keep(out)
		e.sets = sets
	}
}

// interrupt prepares the queue for ASCII that carries no marks, and returns it.
func (e *encoder) interrupt() []byte {
	e.finish()
	e.held.count = 0
	return e.queue.pending()
}

func (e *encoder) appendCode(dst []byte, c code) []byte {
	dst, e.sets = e.sets.appendShift(dst, c.set())
	if c >= firstEACC {
		dst = append(dst, byte(c>>16), byte(c>>8))
	}
	return append(dst, byte(c))
}

func (e *encoder) describe(sentinel error, rest []byte, offset int64) error {
	r, _ := utf8.DecodeRune(rest)
	err := fault.ShowingRune(fault.At(codecName, offset, sentinel), r)
	switch sentinel {
	case ErrInvalidUTF8:
		err = fault.BadUTF8(codecName, offset, rest, ErrInvalidUTF8, ErrTruncated)
	case ErrUnmappable:
		switch {
		case r == esc:
			err = fault.Hinting(err, "the input may already be MARC-8")
		case e.fitter == nil && mayHaveFit(r):
			err = fault.Advising(err, "%s writes a near character, and %s a reference", "BestFit", "CharRefs")
		default:
			err = fault.Advising(err, "%s writes it as a reference", "CharRefs")
		}
	}
	if e.resumable {
		return fault.Unmappable(err, encoding.ASCIISub)
	}
	return err
}
