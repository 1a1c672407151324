package scsu

import (
	"bytes"
	"encoding/binary"
	"math"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/beam"
	"github.com/transcodec/transcodec/scsu/internal/greedy"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An Encoder is a [transform.Transformer] from text to SCSU. It holds back up to 65
// characters until it has seen what follows them, and more with [Smallest], so a
// [transform.Writer] must be closed. See also [FlushAtLineFeed].
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder that reads UTF-8 and stops at the first fault. It heeds
// [UTF16LE], [Replace], [Signature], [ResetAtLineFeed], [FlushAtLineFeed] and [Smallest].
func NewEncoder(opts ...Option) *Encoder { return &Encoder{codec: encoder{flags: flagsOf(opts)}} }

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if atEOF && e.driver.Unused() && len(dst) >= stringRoom(src) {
		if nDst, ok := encodeString(dst, src, e.codec.flags); ok {
			e.driver.End(len(src))
			return nDst, len(src), nil
		}
	}
	if e.codec.flags.has(smallest) && e.codec.work == nil {
		e.codec.work = new(workspace)
	}
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset makes e ready for a new stream, with the same options.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec.started = false
}

// MaxEncodedLen returns the most bytes that n bytes of text can take in SCSU,
// under any options: 3n+3. Valid text takes at most 2n bytes, plus 3 for a signature.
func MaxEncodedLen(n int) int {
	if n >= math.MaxInt/3 {
		return math.MaxInt
	}
	return 3*max(n, 0) + len(wire.Signature)
}

// AppendEncode appends the SCSU form of the text src to dst, and heeds the options of
// [NewEncoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room, and otherwise seldom more than once. It may
// overwrite all of dst's spare capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	flags := flagsOf(opts)
	if room := dst[len(dst):cap(dst)]; len(room) >= stringRoom(src) {
		if size, ok := encodeString(room, src, flags); ok {
			return dst[:len(dst)+size], nil
		}
	} else if stringRoom(src) <= nameScratch {
		var scratch [nameScratch]byte
		if size, ok := encodeString(scratch[:], src, flags); ok {
			return stream.Join(dst, scratch[:size]), nil
		}
	}
	return appendEncoded(dst, src, flags)
}

const (
	nameScratch   = 256  // is quick to clear, and enough to encode a name in
	longestString = 1024 // bytes of text that are encoded without a stream
)

// stringRoom returns the room that encodeString needs for text that it accepts: for the
// SCSU, and behind that for the UTF-16. Each is at most twice as long as the text.
func stringRoom(text []byte) int { return 4*min(len(text), longestString) + greedy.MinRoom }

// encodeString spares a string the setting up of a stream. It declines long text,
// text with a fault, and the options that change the bytes.
func encodeString(dst, src []byte, flags flags) (size int, ok bool) {
	switch {
	case flags.has(resetAtLineFeed|signed|smallest) || len(src) > longestString:
		return 0, false
	case flags.has(utf16LE):
		size, ok = greedy.EncodeString(dst, src[:len(src)&^1])
		return size, ok && len(src)%utf16le.UnitSize == 0
	case len(src) > 0 && src[0] < utf8.RuneSelf:
		size = kernel.CopyASCII(dst, src)
	}
	if size == len(src) {
		return size, true
	}
	split := 2*len(src) + greedy.MinRoom
	converted, read := utf16le.FromUTF8(dst[split:], src[size:])
	rest, ok := greedy.EncodeString(dst[size:split], dst[split:split+converted])
	return size + rest, ok && size+read == len(src)
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func appendEncoded(dst, src []byte, flags flags) ([]byte, error) {
	e := encoder{flags: flags}
	if flags.has(smallest) {
		work := workspaces.Get().(*workspace)
		defer workspaces.Put(work)
		e.work = work
	}
	var scratch stream.Scratch
	for read := 0; ; {
		nDst, nSrc, err := e.Convert(scratch.Room(dst), src[read:], int64(read), true)
		read += nSrc
		if err != transform.ErrShortDst {
			return scratch.Extend(dst, nDst, read, 0), err
		}
		held := e.buffer()[e.start:e.end]
		encoded := read - len(held)
		if !flags.has(utf16LE) {
			encoded = read - utf16le.LittleEndian.SizeInUTF8(held)
		}
		dst = scratch.Extend(dst, nDst, encoded, len(src)-encoded)
	}
}

// An encoder feeds a stream to the greedy encoder, or to the search. Both read UTF-16
// alone, so the two forms of a text give the same bytes.
type encoder struct {
	flags   flags
	started bool // the stream has begun
	fresh   bool // nothing has been encoded since the start, or since a reset at a line feed
	greedy  greedy.Encoder
	work    *workspace // only for Smallest

	// The held text, buffer()[start:end], is UTF-16LE that is read and not yet encoded.
	// All text passes through it, except what encodeInPlace takes.
	start, end int
	small      [2048]byte
}

type workspace struct {
	search  beam.Search
	block   [beam.BlockSize + 2*utf16le.MinRoom]byte
	pending []byte // what the search has encoded and dst had no room for
}

func (e *encoder) buffer() []byte {
	if e.work != nil {
		return e.work.block[:]
	}
	return e.small[:]
}

// Convert implements stream.Codec.
func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	switch {
	case e.started:
	case !atEOF && e.isCut(src, offset): // the signature waits for the first character
		return 0, 0, nil
	case len(dst) < len(wire.Signature):
		return 0, 0, transform.ErrShortDst
	default:
		nDst = e.startStream(dst)
	}
	for {
		buffer := e.buffer()
		if e.start == e.end && e.work == nil {
			written, read := e.encodeInPlace(dst[nDst:], src[nSrc:], atEOF)
			nDst, nSrc = nDst+written, nSrc+read
			if read > 0 && simd.Active() == simd.Portable { // converting is slow, so try for a run again soon
				buffer = buffer[:2*greedy.Horizon]
			}
		}
		read, faulty := e.hold(buffer, src[nSrc:], offset+int64(nSrc), atEOF)
		nSrc += read
		open := !faulty && (!atEOF || nSrc < len(src)) // more text may follow what is held
		written, used, err := e.encodeUnits(dst[nDst:], buffer[e.start:e.end], open)
		nDst, e.start = nDst+written, e.start+used
		switch {
		case err != nil:
			return nDst, nSrc, err
		case faulty && e.flags.has(utf16LE):
			return nDst, nSrc, errorAt(offset+int64(nSrc), ErrTruncated)
		case faulty:
			return nDst, nSrc, textError(offset+int64(nSrc), src[nSrc:])
		case nSrc == len(src) || read+written == 0: // or only a cut character is left
			return nDst, nSrc, nil
		}
	}
}

// startStream sets the state, and writes the signature if one is due.
func (e *encoder) startStream(dst []byte) (nDst int) {
	e.started, e.fresh, e.greedy = true, true, greedy.Initial
	e.start, e.end = 0, 0
	if e.work != nil {
		e.work.pending = nil
	}
	if e.flags.has(signed) {
		nDst = copy(dst, wire.Signature)
	}
	return nDst
}

// encodeInPlace encodes what it can of src without holding it. Of UTF-8 that is one
// run, since choices are made from UTF-16.
func (e *encoder) encodeInPlace(dst, src []byte, atEOF bool) (nDst, nSrc int) {
	switch {
	case e.flags.has(utf16LE):
		size := min(len(src), len(dst)+greedy.Horizon) &^ 1 // so that a call with little room does little work
		nDst, nSrc, _ = e.encodeUnits(dst, src[:size], !atEOF || size < len(src))
	case e.greedy.Mode != wire.UnicodeMode && !e.flags.has(resetAtLineFeed):
		nDst, nSrc = kernel.EncodeWindowUTF8(dst, src, e.greedy.Active())
	}
	return nDst, nSrc
}

// hold adds to the held text as much of src, found at offset, as buffer takes. It
// reports whether it stopped at a fault.
func (e *encoder) hold(buffer, src []byte, offset int64, atEOF bool) (nSrc int, faulty bool) {
	if e.start > 0 && (e.work == nil || len(e.work.pending) == 0) { // a long block moves only when more is needed
		e.start, e.end = 0, copy(buffer, e.buffer()[e.start:e.end])
	}
	for {
		var written, read int
		if e.flags.has(utf16LE) {
			read = copy(buffer[e.end:], src[nSrc:]) &^ 1
			written = read
		} else {
			written, read = utf16le.FromUTF8(buffer[e.end:], src[nSrc:])
		}
		e.end, nSrc = e.end+written, nSrc+read
		switch {
		case nSrc == len(src) || len(buffer)-e.end < utf8.UTFMax:
			return nSrc, false
		case !atEOF && e.isCut(src[nSrc:], offset+int64(nSrc)):
			return nSrc, false
		case !e.flags.has(replace):
			return nSrc, true
		}
		binary.LittleEndian.PutUint16(buffer[e.end:], utf8.RuneError)
		e.end, nSrc = e.end+utf16le.UnitSize, nSrc+1
	}
}

// isCut reports whether text, found at offset, is too short to judge its first character.
func (e *encoder) isCut(text []byte, offset int64) bool {
	if e.flags.has(utf16LE) {
		return len(text) < utf16le.UnitSize
	}
	return isCutUTF8(text, offset)
}

// encodeUnits is greedy.Encoder.Encode with the options, for which it may have to go line
// by line. The greedy encoder needs no help to flush, since it never looks past a line feed.
func (e *encoder) encodeUnits(dst, units []byte, open bool) (nDst, nSrc int, err error) {
	resets := e.flags.has(resetAtLineFeed)
	for endsLine := true; endsLine && err == nil; {
		text, lineFeed := units[nSrc:], -1
		if resets || e.flags.has(flushAtLineFeed) && e.work != nil {
			lineFeed = kernel.IndexLineFeed(text)
		}
		ending := beam.Closed
		endsLine = lineFeed >= 0
		switch {
		case endsLine && resets:
			text = text[:lineFeed+utf16le.UnitSize]
		case endsLine:
			text, ending = text[:lineFeed+utf16le.UnitSize], beam.Paused
		case open:
			ending = beam.Open
		}
		written, read, done := 0, len(text), false
		if endsLine && e.fresh && e.work == nil { // a whole line is a string
			written, done = greedy.EncodeString(dst[nDst:], text)
		}
		switch {
		case e.work != nil:
			written, read, err = e.search(dst[nDst:], text, ending)
		case !done:
			written, read, err = e.greedy.Encode(dst[nDst:], text, ending == beam.Open)
		}
		nDst, nSrc = nDst+written, nSrc+read
		e.fresh = e.fresh && read == 0
		if endsLine && resets && read == len(text) {
			e.greedy, e.fresh = greedy.Initial, true
		}
	}
	return nDst, nSrc, err
}

var signature, byteOrderMark = []byte(wire.Signature), []byte{0xFF, 0xFE}

// search is greedy.Encoder.Encode for Smallest.
func (e *encoder) search(dst, text []byte, ending beam.Ending) (nDst, nSrc int, err error) {
	w := e.work
	if e.fresh {
		w.search.Reset()
	}
	for read := -1; read != 0; nSrc += read { // until the search takes no more
		written := copy(dst[nDst:], w.pending)
		nDst, w.pending = nDst+written, w.pending[written:]
		switch {
		case len(w.pending) > 0:
			return nDst, nSrc, transform.ErrShortDst
		case e.fresh && nSrc == 0 && bytes.HasPrefix(text, byteOrderMark): // the search might not quote it
			w.pending, read = signature, len(byteOrderMark)
		default:
			w.pending, read = w.search.Encode(text[nSrc:], ending, &e.greedy)
		}
	}
	return nDst, nSrc, nil
}
