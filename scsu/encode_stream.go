package scsu

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/beam"
	"github.com/transcodec/transcodec/scsu/internal/greedy"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An encoder cuts its input into strings, and hands those to the greedy encoder, or line
// by line to the search. Both choose by the units of UTF-16 alone, so the two forms of
// a text give the same bytes.
type encoder struct {
	flags  flags
	phase  phase
	greedy greedy.Encoder

	// The first held bytes of buffer() are UTF-16LE that is read and not yet
	// encoded: for the search, with a fault replaced, or waiting for what follows it.
	held  int
	small [768]byte

	work    *workspace // only for Smallest
	pending []byte     // what the search has encoded and dst had no room for
}

type phase uint8

const (
	streamStart phase = iota
	stringStart
	inString
)

type workspace struct {
	search beam.Search
	block  [beam.BlockSize + 2*utf16le.MinRoom]byte
}

func (e *encoder) buffer() []byte {
	if e.work != nil {
		return e.work.block[:]
	}
	return e.small[:]
}

// lineReach bounds the look for the next line feed, so that a call with little
// room does little work.
const lineReach = 1024

// errBadText stands for a fault in the text, until its offset is known.
var errBadText = errors.New("bad text")

// Convert implements stream.Codec.
func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if len(e.pending) > 0 {
		nDst = copy(dst, e.pending)
		if e.pending = e.pending[nDst:]; len(e.pending) > 0 {
			return nDst, 0, transform.ErrShortDst
		}
	}
	for {
		part, endsLine := src[nSrc:], false
		if e.flags.has(resetAtLineFeed) || e.flags.has(flushAtLineFeed) && e.work != nil {
			part, endsLine = e.restOfLine(part)
		}
		if endsLine && e.phase == stringStart && e.work == nil { // the whole of a line after a reset
			if out, ok := appendInOneStep(dst[:nDst:len(dst)], part, e.flags&utf16LE); ok {
				if nDst, nSrc = len(out), nSrc+len(part); nSrc == len(src) {
					return nDst, nSrc, nil
				}
				continue
			}
		}
		last, ending := nSrc+len(part) == len(src), beam.Open
		switch {
		case endsLine && !e.flags.has(resetAtLineFeed):
			ending = beam.Paused
		case endsLine || last && atEOF:
			ending = beam.Closed
		}
		written, read, err := e.encodePart(dst[nDst:], part, ending)
		nDst, nSrc = nDst+written, nSrc+read
		if endsLine && ending == beam.Closed && read == len(part) && e.held == 0 {
			e.phase = stringStart
		}
		switch {
		case err == errBadText && e.flags.has(utf16LE):
			return nDst, nSrc, errorAt(offset+int64(nSrc), ErrTruncated)
		case err == errBadText:
			return nDst, nSrc, textError(offset+int64(nSrc), src[nSrc:])
		case err != nil || last:
			return nDst, nSrc, err
		}
	}
}

// restOfLine returns the part of src that belongs to the present line, or the
// first of it, and whether the line ends there.
func (e *encoder) restOfLine(src []byte) (part []byte, endsLine bool) {
	if e.held > 0 && utf16le.Unit(e.buffer(), e.held-utf16le.UnitSize) == '\n' {
		return nil, true
	}
	part = src[:min(len(src), lineReach)]
	if e.flags.has(utf16LE) {
		if at := utf16le.IndexLineFeed(part); at >= 0 {
			return part[:at+utf16le.UnitSize], true
		}
	} else if at := bytes.IndexByte(part, '\n'); at >= 0 {
		return part[:at+1], true
	}
	return part, false
}

const byteOrderMark = '\uFEFF'

// startString sets the state once the first character has come, and writes the
// signatures that are due: the stream's, and one for a leading byte-order mark.
func (e *encoder) startString(dst, part []byte, ending beam.Ending) (nDst, nSrc int, err error) {
	first, size := wire.NoRune, 0
	if !e.flags.has(utf16LE) && utf8.FullRune(part) {
		first, size = utf8.DecodeRune(part)
	} else if e.flags.has(utf16LE) && len(part) >= utf16le.UnitSize {
		first, size = utf16le.Unit(part, 0), utf16le.UnitSize
	}
	switch {
	case first == wire.NoRune && ending == beam.Open:
		return 0, 0, nil
	case len(dst) < 2*len(wire.Signature):
		return 0, 0, transform.ErrShortDst
	case e.phase == streamStart && e.flags.has(signed):
		nDst = copy(dst, wire.Signature)
	}
	if first == byteOrderMark {
		nDst, nSrc = nDst+copy(dst[nDst:], wire.Signature), size
	}
	e.phase = inString
	e.greedy = greedy.Initial
	if e.greedy.PauseAtLineFeed = e.flags&(flushAtLineFeed|resetAtLineFeed) == flushAtLineFeed; e.work != nil {
		e.work.search.Reset()
	}
	return nDst, nSrc, nil
}

// encodePart encodes or holds the next part of a string, all but a cut character.
func (e *encoder) encodePart(dst, part []byte, ending beam.Ending) (nDst, nSrc int, err error) {
	if e.phase != inString {
		if nDst, nSrc, err = e.startString(dst, part, ending); e.phase != inString {
			return nDst, nSrc, err
		}
	}
	for {
		if e.held == 0 && e.work == nil {
			written, read, err := e.encodeInPlace(dst[nDst:], part[nSrc:], ending)
			if nDst, nSrc = nDst+written, nSrc+read; err != nil || nSrc == len(part) {
				return nDst, nSrc, err
			}
		}
		read, faulty := e.hold(part[nSrc:], ending != beam.Open)
		nSrc += read
		heldEnding := beam.Open
		if faulty {
			heldEnding = beam.Closed
		} else if nSrc == len(part) {
			heldEnding = ending
		}
		written, used, err := e.encodeHeld(dst[nDst:], heldEnding)
		nDst += written
		switch {
		case err != nil:
			return nDst, nSrc, err
		case faulty:
			return nDst, nSrc, errBadText
		case nSrc == len(part) || read+used == 0:
			return nDst, nSrc, nil
		case e.work == nil && len(part)-nSrc >= utf8.UTFMax:
			nSrc -= e.release(part[nSrc-read : nSrc])
		}
	}
}

// release drops the held text if all of it came from the end of portion, where it can
// be read in place again. It returns how much of portion that is.
func (e *encoder) release(portion []byte) (size int) {
	if size = e.held; !e.flags.has(utf16LE) {
		size = utf16le.SizeInUTF8(e.small[:e.held])
	}
	if size > len(portion) || !e.flags.has(utf16LE) && !utf8.Valid(portion) {
		return 0
	}
	e.held = 0
	return size
}

// encodeInPlace encodes what it can of part without holding it.
func (e *encoder) encodeInPlace(dst, part []byte, ending beam.Ending) (nDst, nSrc int, err error) {
	if !e.flags.has(utf16LE) {
		return e.greedy.EncodeUTF8(dst, part, ending == beam.Open)
	}
	odd := len(part) % utf16le.UnitSize
	return e.greedy.Encode(dst, part[:len(part)-odd], ending == beam.Open || odd > 0)
}

// hold adds a portion to the held text, and reports whether it stopped at a fault.
// If part is complete, a cut character is a fault too.
func (e *encoder) hold(part []byte, complete bool) (nSrc int, faulty bool) {
	buffer := e.buffer()
	for {
		var written, read int
		if e.flags.has(utf16LE) {
			read = copy(buffer[e.held:], part[nSrc:]) &^ 1
			written = read
		} else {
			written, read = utf16le.FromUTF8(buffer[e.held:], part[nSrc:])
		}
		e.held, nSrc = e.held+written, nSrc+read
		switch rest := part[nSrc:]; {
		case len(rest) == 0 || len(buffer)-e.held < utf16le.MinRoom:
			return nSrc, false
		case !complete && (e.flags.has(utf16LE) || !utf8.FullRune(rest)):
			return nSrc, false
		case !e.flags.has(replace):
			return nSrc, true
		}
		binary.LittleEndian.PutUint16(buffer[e.held:], utf8.RuneError)
		e.held, nSrc = e.held+utf16le.UnitSize, nSrc+1
	}
}

// encodeHeld encodes and drops as much of the held text as it can.
func (e *encoder) encodeHeld(dst []byte, ending beam.Ending) (nDst, used int, err error) {
	text := e.buffer()[:e.held]
	if e.work == nil {
		nDst, used, err = e.greedy.Encode(dst, text, ending == beam.Open)
	} else {
		nDst, used, err = e.search(dst, text, ending)
	}
	if e.held -= used; e.held > 0 && used > 0 {
		copy(text, text[used:])
	}
	return nDst, used, err
}

func (e *encoder) search(dst, text []byte, ending beam.Ending) (nDst, nSrc int, err error) {
	for len(e.pending) == 0 {
		out, read := e.work.search.Encode(text[nSrc:], ending, &e.greedy)
		if read == 0 {
			return nDst, nSrc, nil
		}
		written := copy(dst[nDst:], out)
		nDst, nSrc, e.pending = nDst+written, nSrc+read, out[written:]
	}
	return nDst, nSrc, transform.ErrShortDst
}
