package kernel

import (
	"math"
	"math/bits"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An encoder's kernels take a run: characters that need no tag, and that no change
// of state could make shorter. They know nothing of how tags are chosen.
//
// Each goes on from the counts that it is given, and returns the new ones. It may
// stop early, as it does near the end of either buffer, and may use all of dst as
// scratch space. The assembly is in encode_*.s, and the portable Go in encode_swar.go.

// vectorUnits is the units in a block of the kernels for UTF-16. They write whole blocks.
const vectorUnits = 16

// fewestUnits is what each level's kernels for UTF-16 need to be given. AVX2 can load
// part of a block.
var fewestUnits = [...]int{simd.Portable: math.MaxInt, simd.NEON: vectorUnits, simd.AVX2: 1, simd.AVX512: 1}

// EncodeWindow writes a byte for each character of UTF-16LE that passes in
// single-byte mode, or lies in the active window, which is at start.
func EncodeWindow(dst, src []byte, nDst, nSrc int, start rune) (int, int) {
	level, units := simd.Active(), min(len(dst)-nDst, min(len(src)-nSrc, simd.MaxKernelInput)>>1)
	switch {
	case start >= wire.FirstSupplementary && (level == simd.Portable || units < 2*vectorUnits):
		return encodeExtendedWords(dst, src, nDst, nSrc, utf16le.Pair(start))
	case start >= wire.FirstSupplementary:
		written, read := narrowExtended(dst[nDst:], simd.Limit(src[nSrc:]), utf16le.Pair(start))
		return nDst + written, nSrc + read
	case units < fewestUnits[level] || len(dst)-nDst < vectorUnits:
		return encodeWindowWords(dst, src, nDst, nSrc, start)
	}
	units = narrowWindow(&dst[nDst], &src[nSrc], units, start, level)
	return nDst + units, nSrc + units*utf16le.UnitSize
}

// EncodeUnicode writes UTF-16LE in Unicode mode: each character for which
// [wire.NeedsUnicode], and up to two others before it, which are too few to leave
// the mode for. It stops before any other surrogate pair, and before a unit that
// looks like a tag.
func EncodeUnicode(dst, src []byte, nDst, nSrc int) (int, int) {
	level, units := simd.Active(), min(len(dst)-nDst, len(src)-nSrc, simd.MaxKernelInput)>>1
	if units < fewestUnits[level] || len(dst)-nDst < vectorUnits*utf16le.UnitSize {
		return encodeUnicodeWords(dst, src, nDst, nSrc)
	}
	size := narrowUnicode(&dst[nDst], &src[nSrc], units, level) * utf16le.UnitSize
	return nDst + size, nSrc + size
}

// IndexLineFeed is utf16le.IndexLineFeed, but is not slowed by other characters that
// have the byte 0x0A, as some of the commonest in Chinese do.
func IndexLineFeed(text []byte) int {
	skipped := skipToLineFeed(simd.Limit(text))
	if skipped+1 < len(text) && utf16le.Unit(text, skipped) == '\n' {
		return skipped
	}
	if at := utf16le.IndexLineFeed(text[skipped:]); at >= 0 {
		return skipped + at
	}
	return -1
}

// EncodeWindowUTF8 is EncodeWindow for UTF-8, from the start of both buffers.
func EncodeWindowUTF8(dst, src []byte, start rune) (nDst, nSrc int) {
	var w utf8Window
	w.moveTo(start)
	for more := len(src) >= 16 && w.mayStart(src[0]); more; {
		written, read := narrowWindowUTF8(dst[nDst:], simd.Limit(src[nSrc:]), &w)
		nDst, nSrc = nDst+written, nSrc+read
		more = read > simd.MaxKernelInput/2 // perhaps only the limit stopped it
	}
	if nSrc == len(src) || len(src) < wordBytes {
		return nDst, nSrc
	}
	return w.encodeWords(dst, src, nDst, nSrc)
}

// A utf8Window goes from UTF-8 to a window's bytes without decoding. A window's
// characters are all of one length, and differ only in their last two bytes, which
// count in sixty-fours and in ones from those of base. For the window at U+0530:
//
//	base     D4 80   U+0500
//	U+0561   D5 A1   1 sixty-four and 0x21 ones above it
//	byte     B1      0x80 + 0x61, less the lift of 0x30
type utf8Window struct {
	base uint32 // the UTF-8 of the start, rounded down to 64, as a big-endian number
	size uint32 // the length of that UTF-8
	lift uint32 // how far the start was rounded down
	rest uint32 // the bits of a word after that UTF-8
}

func (w *utf8Window) moveTo(start rune) {
	base := uint32(start) &^ 63
	switch w.lift = uint32(start) - base; {
	case start < 0x800:
		base, w.size = swar.TwoBytes(base), 2
	case start < wire.FirstSupplementary:
		base, w.size = swar.ThreeBytes(base), 3
	default:
		base, w.size = swar.FourBytes(base), 4
	}
	w.rest = 32 - 8*w.size
	w.base = w.bigEndian(base)
}

// bigEndian returns the first w.size bytes of a little-endian word as a big-endian number.
func (w *utf8Window) bigEndian(word uint32) uint32 {
	return bits.ReverseBytes32(word) >> (w.rest & 31)
}

// mayStart reports whether a run can start with b. It spares a kernel's setting up.
func (w *utf8Window) mayStart(b byte) bool {
	const mostSixtyFours = 2
	return b < utf8.RuneSelf || b-byte(w.base>>((8*w.size-8)&31)) <= mostSixtyFours
}
