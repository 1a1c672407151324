package scsu

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/beam"
	"github.com/transcodec/transcodec/scsu/internal/greedy"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An encoder feeds a stream to the greedy encoder, or to the search. Both read UTF-16
// alone, so the two forms of a text give the same bytes.
type encoder struct {
	flags   flags
	started bool
	greedy  greedy.Encoder

	// The held text, buffer()[start:end], is UTF-16LE that is read and not yet encoded.
	// All text passes through it, except what encodeInPlace takes.
	start, end int
	small      [1024]byte

	work *workspace // only for Smallest
}

type workspace struct {
	search  beam.Search
	block   [beam.BlockSize + 2*utf16le.MinRoom]byte
	pending []byte // what the search has encoded and dst had no room for
	fresh   bool   // the search has seen nothing of its string
}

func (e *encoder) buffer() []byte {
	if e.work != nil {
		return e.work.block[:]
	}
	return e.small[:]
}

// Convert implements stream.Codec.
func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if !e.started {
		switch {
		case !atEOF && e.isCut(src, offset):
			return 0, 0, nil
		case len(dst) < len(wire.Signature):
			return 0, 0, transform.ErrShortDst
		}
		nDst = e.startStream(dst)
	}
	for {
		portion := len(e.buffer())
		if e.start == e.end && !e.flags.has(smallest|resetAtLineFeed) {
			written, read := e.encodeInPlace(dst[nDst:], src[nSrc:], atEOF)
			nDst, nSrc = nDst+written, nSrc+read
			if read >= longRun { // the next may be long too, so soon return to it
				portion = 2 * greedy.Horizon
			}
		}
		read, faulty := e.hold(src[nSrc:], portion, offset+int64(nSrc), atEOF)
		nSrc += read
		held := e.end - e.start
		written, err := e.encodeHeld(dst[nDst:], !faulty && (!atEOF || nSrc < len(src)))
		nDst += written
		switch {
		case err != nil:
			return nDst, nSrc, err
		case faulty && e.flags.has(utf16LE):
			return nDst, nSrc, errorAt(offset+int64(nSrc), ErrTruncated)
		case faulty:
			return nDst, nSrc, textError(offset+int64(nSrc), src[nSrc:])
		case nSrc == len(src) || read == 0 && held == e.end-e.start:
			return nDst, nSrc, nil
		}
	}
}

// longRun is the bytes of a run that is quicker to encode in place than to convert.
const longRun = 96

// startStream sets the state, and writes the signature if one is due.
func (e *encoder) startStream(dst []byte) (nDst int) {
	e.started, e.start, e.end = true, 0, 0
	if e.work != nil {
		e.work.pending = nil
	}
	e.startString()
	if e.flags.has(signed) {
		return copy(dst, wire.Signature)
	}
	return 0
}

func (e *encoder) startString() {
	e.greedy = greedy.Initial
	if e.work != nil {
		e.work.search.Reset()
		e.work.fresh = true
	}
}

// encodeInPlace encodes what it can of src without holding it. Of UTF-8 that is one
// run, since choices are made from UTF-16.
func (e *encoder) encodeInPlace(dst, src []byte, atEOF bool) (nDst, nSrc int) {
	switch {
	case e.flags.has(utf16LE):
		odd := len(src) % utf16le.UnitSize
		nDst, nSrc, _ = e.greedy.Encode(dst, src[:len(src)-odd], !atEOF || odd > 0)
	case e.greedy.Mode != wire.UnicodeMode:
		nDst, nSrc = kernel.EncodeWindowUTF8(dst, src, e.greedy.Active())
	}
	return nDst, nSrc
}

// hold adds src, found at offset, to the held text until that has about portion bytes.
// It reports whether it stopped at a fault.
func (e *encoder) hold(src []byte, portion int, offset int64, atEOF bool) (nSrc int, faulty bool) {
	buffer := e.buffer()[:portion]
	if e.end-e.start <= e.start || e.work != nil && e.start > 0 && len(e.work.pending) == 0 {
		e.start, e.end = 0, copy(buffer, buffer[e.start:e.end])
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
		switch rest := src[nSrc:]; {
		case len(rest) == 0 || len(buffer)-e.end < utf8.UTFMax:
			return nSrc, false
		case !atEOF && e.isCut(rest, offset+int64(nSrc)):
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
	return !utf8.FullRune(text) || fault.MayStartMark(text, offset)
}

// encodeHeld encodes as much of the held text as it can, line by line if an option
// needs that. The greedy encoder always flushes, since it never looks past a line feed.
func (e *encoder) encodeHeld(dst []byte, open bool) (nDst int, err error) {
	resets := e.flags.has(resetAtLineFeed)
	byLine := resets || e.flags.has(flushAtLineFeed) && e.work != nil
	for {
		text, ending, lineFeed := e.buffer()[e.start:e.end], beam.Closed, -1
		if byLine {
			lineFeed = utf16le.IndexLineFeed(text)
		}
		switch {
		case lineFeed >= 0 && resets:
			text = text[:lineFeed+utf16le.UnitSize]
		case lineFeed >= 0:
			text, ending = text[:lineFeed+utf16le.UnitSize], beam.Paused
		case open:
			ending = beam.Open
		}
		var written, read int
		if e.work == nil {
			written, read, err = e.greedy.Encode(dst[nDst:], text, ending == beam.Open)
		} else {
			written, read, err = e.search(dst[nDst:], text, ending)
		}
		nDst, e.start = nDst+written, e.start+read
		if lineFeed >= 0 && resets && read == len(text) {
			e.startString()
		}
		if lineFeed < 0 || err != nil {
			return nDst, err
		}
	}
}

// search is greedy.Encoder.Encode for Smallest.
func (e *encoder) search(dst, text []byte, ending beam.Ending) (nDst, nSrc int, err error) {
	for w := e.work; ; {
		written := copy(dst[nDst:], w.pending)
		nDst, w.pending = nDst+written, w.pending[written:]
		if len(w.pending) > 0 {
			return nDst, nSrc, transform.ErrShortDst
		}
		if w.fresh && len(text) > 0 && utf16le.Unit(text, 0) == '\uFEFF' { // the search might not quote it
			if nDst, nSrc, err = e.encodeMark(dst, nDst, text); err != nil {
				return nDst, nSrc, err
			}
		}
		w.fresh = w.fresh && len(text) == 0
		out, read := w.search.Encode(text[nSrc:], ending, &e.greedy)
		if read == 0 {
			return nDst, nSrc, nil
		}
		nSrc, w.pending = nSrc+read, out
	}
}

func (e *encoder) encodeMark(dst []byte, nDst int, text []byte) (int, int, error) {
	written, read, err := e.greedy.Encode(dst[nDst:], text[:utf16le.UnitSize], false)
	return nDst + written, read, err
}
