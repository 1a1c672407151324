package scsu

import (
	"bytes"
	"encoding/binary"
	"math"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/scsu/internal/beam"
	"github.com/transcodec/transcodec/scsu/internal/greedy"
	"github.com/transcodec/transcodec/scsu/internal/source"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An Encoder is a [transform.Transformer] from text to SCSU. It holds back the
// last few characters until it has seen what follows them, so a
// [transform.Writer] must be closed.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder that reads UTF-8 and stops at the first fault,
// unless opts say otherwise.
func NewEncoder(opts ...Option) *Encoder {
	e := new(Encoder)
	e.codec.flags = flagsOf(opts)
	return e
}

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.codec.work == nil {
		e.codec.work = new(workspace)
	}
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset makes e ready for a new stream, with the same options.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec.phase, e.codec.pending = streamStart, nil
	if work := e.codec.work; work != nil {
		work.held = work.held[:0]
	}
}

// MaxEncodedLen returns the most bytes that n bytes of text can take in SCSU,
// under any options: 3n+3. Valid text takes at most 2n, and the signature.
func MaxEncodedLen(n int) int {
	if n >= math.MaxInt/3 {
		return math.MaxInt
	}
	return 3*max(n, 0) + len(wire.Signature)
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// AppendEncode appends the SCSU form of the text src to dst. On an error, the
// result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	var e encoder
	e.flags = flagsOf(opts)
	if e.flags.has(utf16LE | smallest) {
		work := workspaces.Get().(*workspace)
		defer workspaces.Put(work)
		work.held = work.held[:0]
		e.work = work
	}
	var spill spill
	for read := 0; ; {
		nDst, nSrc, err := e.Convert(spill.room(dst), src[read:], int64(read), true)
		dst, read = spill.extend(dst, nDst), read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
	}
}

// An encoder cuts its input into strings, and hands each to the planner or to
// the search as UTF-8.
type encoder struct {
	flags   flags
	planner greedy.Planner
	phase   phase
	pending []byte     // what the search has encoded and dst had no room for
	work    *workspace // not needed for UTF-8 that comes in one piece, unless to search
}

type phase uint8

const (
	streamStart phase = iota
	stringStart
	inString
)

type workspace struct {
	held   []byte // text that waits for what follows it
	search beam.Search
}

// lineReach bounds the look for the next line feed, so that a call with little
// room does little work.
const lineReach = 1024

// reach returns how much text is always enough to make progress.
func (e *encoder) reach() int {
	if e.flags.has(smallest) {
		return beam.BlockSize + 2*utf8.UTFMax
	}
	return lineReach
}

// Convert implements stream.Codec.
func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if e.flags.has(utf16LE) {
		return e.convertUTF16(dst, src, offset, atEOF)
	}
	// Join the held text to just enough of src to get past it.
	for work := e.work; work != nil && len(work.held) > 0; {
		waiting, limit := len(work.held), 2*greedy.MaxLookahead
		if e.flags.has(smallest) {
			limit = e.reach()
		}
		taken := min(len(src)-nSrc, limit-waiting)
		work.held = append(work.held, src[nSrc:nSrc+taken]...)
		nSrc += taken
		joined := len(work.held)
		written, err := e.encodeHeld(dst[nDst:], offset+int64(nSrc-joined), atEOF && nSrc == len(src))
		nDst += written
		if len(work.held) <= taken {
			nSrc -= len(work.held)
			work.held = work.held[:0]
		}
		if err != nil || nSrc == len(src) {
			return nDst, nSrc, err
		}
	}
	written, read, err := e.encodeText(dst[nDst:], src[nSrc:], offset+int64(nSrc), atEOF)
	nDst, nSrc = nDst+written, nSrc+read
	if err == nil && nSrc < len(src) {
		e.work.held = append(e.work.held, src[nSrc:]...)
		nSrc = len(src)
	}
	return nDst, nSrc, err
}

// convertUTF16 passes all of its input through the held text.
func (e *encoder) convertUTF16(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		read, more := e.holdUTF16(src[nSrc:], atEOF)
		nSrc += read
		if len(e.work.held) == 0 && e.phase == streamStart && !atEOF {
			return 0, 0, nil // a signature must not ask for room while only part of a unit is there
		}
		written, err := e.encodeHeld(dst[nDst:], 0, atEOF && !more) // no fault is left to need an offset
		nDst += written
		switch {
		case err == nil && more:
		case err == nil && atEOF && nSrc < len(src):
			return nDst, nSrc, errorAt(offset+int64(nSrc), ErrTruncated)
		default:
			return nDst, nSrc, err
		}
	}
}

// holdUTF16 adds to the held text, spelling a lone surrogate as UTF-8 would if
// it could. It reports whether it stopped because enough is held.
func (e *encoder) holdUTF16(src []byte, atEOF bool) (nSrc int, more bool) {
	held, limit := e.work.held, e.reach()
	for ; len(src)-nSrc >= 2 && len(held) < limit; nSrc += 2 {
		r := rune(binary.LittleEndian.Uint16(src[nSrc:]))
		if utf16.IsSurrogate(r) && len(src)-nSrc >= 4 {
			if pair := utf16.DecodeRune(r, rune(binary.LittleEndian.Uint16(src[nSrc+2:]))); pair != utf8.RuneError {
				r = pair
				nSrc += 2
			}
		} else if utf16.IsSurrogate(r) && !atEOF {
			break
		}
		if utf16.IsSurrogate(r) {
			held = append(held, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
		} else {
			held = utf8.AppendRune(held, r)
		}
	}
	if atEOF && len(src)-nSrc == 1 && e.flags.has(replace) {
		held = utf8.AppendRune(held, utf8.RuneError)
		nSrc++
	}
	e.work.held = held
	return nSrc, len(held) >= limit && len(src)-nSrc >= 2
}

// encodeHeld encodes and drops as much of the held text as it can.
func (e *encoder) encodeHeld(dst []byte, offset int64, atEOF bool) (nDst int, err error) {
	held := e.work.held
	nDst, read, err := e.encodeText(dst, held, offset, atEOF)
	if read > 0 {
		e.work.held = held[:copy(held, held[read:])]
	}
	return nDst, err
}

// encodeText is Convert for UTF-8, but may leave up to reach bytes unread.
func (e *encoder) encodeText(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if e.phase == streamStart {
		if len(dst) < len(wire.Signature) {
			return 0, 0, transform.ErrShortDst
		}
		if e.flags.has(signed) {
			nDst = copy(dst, wire.Signature)
		}
		e.phase = stringStart
	}
	if len(e.pending) > 0 {
		nDst = copy(dst, e.pending)
		if e.pending = e.pending[nDst:]; len(e.pending) > 0 {
			return nDst, 0, transform.ErrShortDst
		}
	}
	for {
		text, endsLine := src[nSrc:], false
		if e.flags.has(resetAtLineFeed) {
			text = text[:min(len(text), e.reach())]
			if end := bytes.IndexByte(text, '\n'); end >= 0 {
				text, endsLine = text[:end+1], true
			}
		}
		whole := nSrc+len(text) == len(src)
		written, read, err := e.encodeString(dst[nDst:], text, endsLine || whole && atEOF)
		nDst, nSrc = nDst+written, nSrc+read
		if err == source.ErrBadText {
			return nDst, nSrc, textError(offset+int64(nSrc), src[nSrc:])
		}
		if endsLine && read == len(text) {
			e.phase = stringStart
		}
		if err != nil || whole {
			return nDst, nSrc, err
		}
	}
}

// encodeString encodes the next part of a string, which is the last if final is set.
func (e *encoder) encodeString(dst, text []byte, final bool) (nDst, nSrc int, err error) {
	if e.phase == stringStart {
		switch {
		case !final && !utf8.FullRune(text):
			return 0, 0, nil
		case len(dst) < len(wire.Signature):
			return 0, 0, transform.ErrShortDst
		case bytes.HasPrefix(text, []byte("\uFEFF")): // the one form that a reader can strip
			nDst, nSrc = copy(dst, wire.Signature), len("\uFEFF")
		}
		e.planner.Reset(source.Options{Replace: e.flags.has(replace), Surrogates: e.flags.has(utf16LE)})
		if e.flags.has(smallest) {
			e.work.search.Reset()
		}
		e.phase = inString
	}
	if !e.flags.has(smallest) {
		written, read, err := e.planner.Encode(dst[nDst:], text[nSrc:], final)
		return nDst + written, nSrc + read, err
	}
	for len(e.pending) == 0 {
		out, read, err := e.work.search.Encode(text[nSrc:], final, &e.planner)
		if read == 0 {
			return nDst, nSrc, err
		}
		written := copy(dst[nDst:], out)
		nDst, nSrc, e.pending = nDst+written, nSrc+read, out[written:]
	}
	return nDst, nSrc, transform.ErrShortDst
}
