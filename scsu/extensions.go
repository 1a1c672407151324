package scsu

import (
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

const (
	dataLinkEscape = 0x10
	controlShift   = '@' // from a control to its letter, as in ^A
)

// A ControlEscaper is the [transform.Transformer] that [EscapeControls] returns.
type ControlEscaper struct{ driver stream.Driver }

// EscapeControls escapes the control bytes in SCSU, or in any other bytes, as section
// 10.1 of the standard suggests: each byte below 0x20 becomes 0x10 and that byte
// plus 0x40. It goes after an [Encoder].
func EscapeControls() *ControlEscaper { return new(ControlEscaper) }

// Transform implements [transform.Transformer].
func (e *ControlEscaper) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(escaper{}, dst, src, atEOF)
}

// Reset makes e ready for a new stream.
func (e *ControlEscaper) Reset() { e.driver.Reset() }

type escaper struct{}

// Convert implements stream.Codec.
func (escaper) Convert(dst, src []byte, _ int64, _ bool) (nDst, nSrc int, err error) {
	for i, b := range src {
		if len(dst)-nDst < 2 {
			return nDst, i, transform.ErrShortDst
		}
		if b < ' ' {
			dst[nDst] = dataLinkEscape
			nDst++
			b += controlShift
		}
		dst[nDst] = b
		nDst++
	}
	return nDst, len(src), nil
}

// A ControlUnescaper is the [transform.Transformer] that [UnescapeControls] returns.
type ControlUnescaper struct{ driver stream.Driver }

// UnescapeControls undoes [EscapeControls], and goes before a [Decoder]. A control
// byte that is not escaped, such as a line feed added on the way, would be
// misread as SCSU, so it is an [ErrInvalidEscape].
func UnescapeControls() *ControlUnescaper { return new(ControlUnescaper) }

// Transform implements [transform.Transformer].
func (u *ControlUnescaper) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return u.driver.Transform(unescaper{}, dst, src, atEOF)
}

// Reset makes u ready for a new stream.
func (u *ControlUnescaper) Reset() { u.driver.Reset() }

type unescaper struct{}

// Convert implements stream.Codec.
func (unescaper) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for ; nSrc < len(src); nDst, nSrc = nDst+1, nSrc+1 {
		switch b, at := src[nSrc], offset+int64(nSrc); {
		case nDst == len(dst):
			return nDst, nSrc, transform.ErrShortDst
		case b >= ' ':
			dst[nDst] = b
		case b != dataLinkEscape:
			return nDst, nSrc, fault.Hinting(byteError(at, ErrInvalidEscape, b), "a control byte that is not escaped")
		case nSrc+1 == len(src) && atEOF:
			return nDst, nSrc, errorAt(at, ErrTruncated)
		case nSrc+1 == len(src):
			return nDst, nSrc, nil
		case src[nSrc+1]-controlShift >= ' ':
			return nDst, nSrc, byteError(at, ErrInvalidEscape, src[nSrc+1])
		default:
			nSrc++
			dst[nDst] = src[nSrc] - controlShift
		}
	}
	return nDst, nSrc, nil
}

const (
	runMark      = '@'
	shortestRun  = 4
	longestRun   = 0xD7FF // one more would make the count a surrogate
	largestCount = 0xFFFF // that is read: other writers' counts are UTF-16 units
)

// A RunPacker is the [transform.Transformer] that [PackRuns] returns.
type RunPacker struct {
	driver stream.Driver
	codec  packer
}

// PackRuns shortens runs in UTF-8 text, as section 10.2 of the standard
// suggests: four or more of one character become '@', that character, and the
// character whose code is their number. Any other '@' becomes "@@\x01". A run of
// more than 0xD7FF is split. It goes before an [Encoder], and holds the last run
// back until another character comes or the stream is closed.
func PackRuns() *RunPacker { return new(RunPacker) }

// Transform implements [transform.Transformer].
func (p *RunPacker) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return p.driver.Transform(&p.codec, dst, src, atEOF)
}

// Reset makes p ready for a new stream.
func (p *RunPacker) Reset() { *p = RunPacker{} }

// A run is what has been read and not yet written.
type run struct{ r, count rune }

type packer struct{ run }

// Convert implements stream.Codec.
func (p *packer) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		r, size := wholeRune(src[nSrc:])
		if size == 0 && !atEOF && isCutUTF8(src[nSrc:], offset+int64(nSrc)) {
			return nDst, nSrc, nil
		}
		if r != p.r || p.count == longestRun {
			if len(dst)-nDst < shortestRun*utf8.UTFMax {
				return nDst, nSrc, transform.ErrShortDst
			}
			nDst = len(p.pack(dst[:nDst]))
			p.run = run{r: r}
		}
		switch {
		case nSrc == len(src):
			return nDst, nSrc, nil
		case size == 0:
			return nDst, nSrc, textError(offset+int64(nSrc), src[nSrc:])
		}
		p.count++
		nSrc += size
	}
}

func (r run) pack(dst []byte) []byte {
	if r.count >= shortestRun {
		return utf8.AppendRune(utf8.AppendRune(append(dst, runMark), r.r), r.count)
	}
	for range r.count {
		dst = utf8.AppendRune(dst, r.r)
		if r.r == runMark {
			dst = append(dst, runMark, 1)
		}
	}
	return dst
}

// wholeRune is utf8.DecodeRune, but returns noRune and 0 if there is no character.
func wholeRune(text []byte) (r rune, size int) {
	if r, size = utf8.DecodeRune(text); r == utf8.RuneError && size <= 1 {
		return wire.NoRune, 0
	}
	return r, size
}

// A RunUnpacker is the [transform.Transformer] that [UnpackRuns] returns.
type RunUnpacker struct {
	driver stream.Driver
	codec  unpacker
}

// UnpackRuns undoes [PackRuns], and goes after a [Decoder]. It reads any count
// from 1 to 0xFFFF, so five bytes can stand for 64 KiB.
func UnpackRuns() *RunUnpacker { return new(RunUnpacker) }

// Transform implements [transform.Transformer].
func (u *RunUnpacker) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return u.driver.Transform(&u.codec, dst, src, atEOF)
}

// Reset makes u ready for a new stream.
func (u *RunUnpacker) Reset() { *u = RunUnpacker{} }

type unpacker struct{ run }

// Convert implements stream.Codec.
func (u *unpacker) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		for ; u.count > 0; u.count-- {
			if len(dst)-nDst < utf8.UTFMax {
				return nDst, nSrc, transform.ErrShortDst
			}
			nDst += utf8.EncodeRune(dst[nDst:], u.r)
		}
		rest, at := src[nSrc:], offset+int64(nSrc)
		if len(rest) == 0 {
			return nDst, nSrc, nil
		}
		next, size, whole := unpack(rest)
		switch {
		case whole && (next.count == 0 || next.count > largestCount):
			return nDst, nSrc, fault.Showing(errorAt(at, ErrInvalidCount), fmt.Sprintf("0x%X", next.count))
		case whole:
			u.run, nSrc = next, nSrc+size
		case utf8.FullRune(rest[size:]) && (atEOF || !isCutUTF8(rest[size:], at+int64(size))):
			return nDst, nSrc, textError(at+int64(size), rest[size:])
		case atEOF:
			return nDst, nSrc, errorAt(at, ErrTruncated)
		default:
			return nDst, nSrc, nil
		}
	}
}

// unpack reads one character or packed run. If that is not whole, size counts
// the bytes before the character that is missing or invalid.
func unpack(text []byte) (next run, size int, whole bool) {
	r, size := wholeRune(text)
	if r != runMark {
		return run{r, 1}, size, r != wire.NoRune
	}
	r, runeSize := wholeRune(text[size:])
	count, countSize := wholeRune(text[size+runeSize:])
	return run{r, count}, size + runeSize + countSize, count != wire.NoRune
}
