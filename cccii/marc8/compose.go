package marc8

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/internal/swar"
)

// A composer puts a decoder's output into NFC.
//
// Package norm is ten times slower than the decoder, so it sees little of the text.
// The letters of MARC-8's sets are stable: NFC changes one only if a mark follows.
// They are copied. What is left are clusters such as e and U+0301, of which a
// catalogue has few kinds, so their results are remembered.
type composer struct {
	known [1 << knownBits]knownCluster

	text   [4 * maxCluster]byte // decoded, and not yet composed
	filled int
	out    []byte
	sent   int

	// ended is set once the decoder has met the end, or else the fault err.
	ended bool
	err   error
}

const (
	knownBits = 9
	// maxCluster bounds what is held back. It is far more than the 30 marks after
	// which package norm breaks a cluster anyway.
	maxCluster = 256
)

// A knownCluster holds a cluster of up to eight bytes, and its NFC.
type knownCluster struct {
	apart    uint64
	composed [7]byte
	size     uint8
}

func (c *composer) reset() { c.filled, c.out, c.sent, c.ended, c.err = 0, c.out[:0], 0, false, nil }

// convert is the Convert of d, with NFC.
func (c *composer) convert(d *decoder, dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for starved := false; ; {
		n := copy(dst[nDst:], c.out[c.sent:])
		nDst, c.sent = nDst+n, c.sent+n
		if c.sent < len(c.out) {
			return nDst, nSrc, transform.ErrShortDst
		}
		if c.ended || starved {
			return nDst, nSrc, c.err
		}

		written, read, err := d.decode(c.text[c.filled:], src[nSrc:], offset+int64(nSrc), atEOF)
		d.remember(src[nSrc:][:read])
		c.filled, nSrc = c.filled+written, nSrc+read
		if err != transform.ErrShortDst {
			starved, c.ended, c.err = true, atEOF || err != nil, err
		}

		// Nothing composes with a control, so that a line need not wait for the next.
		whole := c.ended || c.filled > 0 && isControl(rune(c.text[c.filled-1]))
		c.out, read = (*d.nfc)(c, c.out[:0], c.text[:c.filled], whole)
		c.filled, c.sent = copy(c.text[:], c.text[read:c.filled]), 0
	}
}

// appendNFC appends the NFC of text, and returns how much of text that took. Unless
// text is whole, it leaves the last cluster, which may end inside a character.
func (c *composer) appendNFC(dst, text []byte, whole bool) (out []byte, read int) {
	if !whole {
		text = withoutCutCharacter(text)
	}
	for {
		first := read + stablePrefix(text[read:])
		if first == len(text) && whole {
			return append(dst, text[read:]...), first
		}
		_, baseSize := utf8.DecodeLastRune(text[read:first])
		start, end := first-baseSize, first+clusterSize(text[first:])
		dst = append(dst, text[read:start]...)
		if end == len(text) && !whole {
			return dst, start
		}
		dst, read = c.appendCluster(dst, text[start:end]), end
	}
}

func withoutCutCharacter(text []byte) []byte {
	for at := len(text) - 1; at >= 0; at-- {
		if utf8.RuneStart(text[at]) {
			if !utf8.FullRune(text[at:]) {
				return text[:at]
			}
			break
		}
	}
	return text
}

// stablePrefix returns the length of the stable characters that start text.
func stablePrefix(text []byte) (n int) {
	for n < len(text) {
		if text[n] < firstMarkByte {
			for n++; n <= len(text)-8 && binary.LittleEndian.Uint64(text[n:])&swar.HighBits == 0; {
				n += 8
			}
			continue
		}
		r, size := utf8.DecodeRune(text[n:])
		if !isStable(r) {
			break
		}
		n += size
	}
	return n
}

// isStable reports whether r is in NFC, and joins nothing before it. It may miss
// characters that MARC-8 lacks.
func isStable(r rune) bool {
	if r < 0x0800 {
		return r < 0x0300 || 0x0388 <= r && r <= 0x0482 || 0x048A <= r && r <= 0x0590 || // Latin, Greek, Cyrillic
			0x05D0 <= r && r <= 0x060F || 0x061B <= r && r <= 0x064A || // Hebrew, Arabic
			0x0660 <= r && r <= 0x066F || 0x0671 <= r && r <= 0x06D5
	}
	return 0x309B <= r && r <= 0x9FFF || 0xAC00 <= r && r <= 0xD7A3 || // katakana, Han, Hangul
		0x3030 <= r && r <= 0x3098 || 0x3000 <= r && r <= 0x3029 || 0xFF01 <= r && r <= 0xFFFD // hiragana, punctuation
}

// clusterSize returns the length of the character that starts text, with those
// that may join it.
func clusterSize(text []byte) int {
	_, n := utf8.DecodeRune(text)
	for n < min(len(text), maxCluster) && text[n] >= firstMarkByte {
		next := norm.NFC.Properties(text[n:])
		if next.BoundaryBefore() {
			break
		}
		n += next.Size()
	}
	return n
}

func (c *composer) appendCluster(dst, cluster []byte) []byte {
	if len(cluster) > 8 {
		return append(dst, norm.NFC.Bytes(cluster)...)
	}
	var apart uint64
	for _, b := range cluster {
		apart = apart<<8 | uint64(b)
	}
	apart = apart << (64 - 8*len(cluster)) // so that a NUL for a base counts too
	const goldenRatio = 0x9E3779B97F4A7C15 // times 2^64: Knuth's multiplicative hash
	k := &c.known[apart*goldenRatio>>(64-knownBits)]
	if k.apart != apart {
		composed := norm.NFC.Bytes(cluster)
		if len(composed) > len(k.composed) {
			return append(dst, composed...)
		}
		k.apart, k.size = apart, uint8(copy(k.composed[:], composed))
	}
	return append(dst, k.composed[:k.size]...)
}
