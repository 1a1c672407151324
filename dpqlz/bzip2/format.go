package bzip2

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math/bits"

	"github.com/transcodec/transcodec/internal/swar"
)

// A stream is a string of bits, the most significant of each byte first:
//
//	stream: "BZh", level digit, blocks, end mark, checksum, zeros to fill a byte
//	block:  block mark, checksum, randomized bit, index, byte set,
//	        number of codes, number of selectors, selectors, codes, symbols
//
// A block's text goes through four steps. Its runs are shortened, it is sorted, the
// column becomes move-to-front ranks, and those become symbols in Huffman codes.
const (
	magic      = "BZh"
	headerSize = len(magic) + 1

	blockMark = 0x314159265359
	endMark   = 0x177245385090

	markBits          = 48
	checksumBits      = 32
	indexBits         = 24
	codeCountBits     = 3
	selectorCountBits = 15
	firstLengthBits   = 5

	minCodes  = 2
	maxCodes  = 6
	groupSize = 50 // symbols, for one selector
	maxLength = 20 // of a codeword

	// A block holds at most its level times levelSize bytes, once its runs are shortened.
	levelSize    = 100_000
	maxLevel     = 9
	maxBlockSize = maxLevel * levelSize

	// maxBlockBits allows every symbol the longest codeword, and 100 kB for the
	// rest. Only lengths that step up and down to no purpose could need more.
	maxBlockBits = maxBlockSize*maxLength + 8*100_000
)

// A checksum is a CRC-32 that takes each byte from its top bit. The common CRC-32
// starts from the lowest, and has fast hardware, so it is given mirrored bytes.
type checksum struct {
	mirrored uint32
	room     [4 << 10]byte
}

func (c *checksum) add(data []byte) {
	for len(data) > 0 {
		n := min(len(data), len(c.room))
		mirror(c.room[:n], data[:n])
		c.mirrored = crc32.Update(c.mirrored, crc32.IEEETable, c.room[:n])
		data = data[n:]
	}
}

// take returns the checksum, and starts another.
func (c *checksum) take() uint32 {
	sum := bits.Reverse32(c.mirrored)
	c.mirrored = 0
	return sum
}

// mirror copies src to dst, and reverses the bits of each byte.
func mirror(dst, src []byte) {
	at := 0
	for ; at+16 <= len(src); at += 16 {
		in, out := (*[16]byte)(src[at:at+16]), (*[16]byte)(dst[at:at+16])
		binary.BigEndian.PutUint64(out[:], bits.Reverse64(binary.LittleEndian.Uint64(in[:])))
		binary.BigEndian.PutUint64(out[8:], bits.Reverse64(binary.LittleEndian.Uint64(in[8:])))
	}
	for ; at < len(src); at++ {
		dst[at] = bits.Reverse8(src[at])
	}
}

// combine adds a block's checksum to that of its stream.
func combine(stream, block uint32) uint32 { return bits.RotateLeft32(stream, 1) ^ block }

// In a block's text, four equal bytes are followed by a count of further ones.
const (
	minRun   = 4
	maxCount = 255
	maxRun   = minRun + maxCount
)

// nextRun returns where the first four equal bytes of text start, or its length.
func nextRun(text []byte) int {
	at := 0
	for ; at+8+minRun-1 <= len(text); at += 8 {
		next := (*[8 + minRun - 1]byte)(text[at : at+8+minRun-1])
		word := binary.LittleEndian.Uint64(next[:])
		differences := (word ^ binary.LittleEndian.Uint64(next[1:])) | (word ^ binary.LittleEndian.Uint64(next[2:])) |
			(word ^ binary.LittleEndian.Uint64(next[3:]))
		if found := swar.FirstZero(differences); found != 0 {
			return at + swar.Index(found)
		}
	}
	for ; at+minRun <= len(text); at++ {
		if b := text[at]; b == text[at+1] && b == text[at+2] && b == text[at+3] {
			return at
		}
	}
	return len(text)
}

// runLength returns how many bytes at the start of data are b.
func runLength(data []byte, b byte) int {
	n := 0
	for ; n+8 <= len(data); n += 8 {
		if differences := binary.LittleEndian.Uint64(data[n:]) ^ swar.Repeat(b); differences != 0 {
			return n + bits.TrailingZeros64(differences)/8
		}
	}
	for n < len(data) && data[n] == b {
		n++
	}
	return n
}

// A shortener makes the text of a block, however its input is split.
type shortener struct {
	last   byte
	repeat int // how long the run of last is so far, or 0 if no more may join it
}

// fill appends src to text until that holds size bytes, or one more for a count.
// It returns how much of src it took.
func (s *shortener) fill(text, src []byte, size int) (_ []byte, n int) {
	for n < len(src) {
		if s.repeat >= minRun {
			more := runLength(src[n:min(n+maxRun-s.repeat, len(src))], s.last)
			text[len(text)-1] += byte(more)
			s.repeat += more
			n += more
			if n == len(src) {
				break
			}
			s.repeat = 0
		}
		if len(text) >= size {
			break
		}
		if s.repeat > 0 && src[n] == s.last {
			text = append(text, s.last)
			s.repeat++
			n++
		} else { // copy up to the next count, and note the run that the copy ends in
			piece := src[n:min(n+size-len(text), len(src))]
			if at := nextRun(piece); at < len(piece) {
				piece = piece[:at+minRun]
				s.last, s.repeat = piece[at], minRun
			} else {
				s.last = piece[at-1]
				s.repeat = 1
				for s.repeat < at && piece[at-1-s.repeat] == s.last {
					s.repeat++
				}
			}
			text = append(text, piece...)
			n += len(piece)
		}
		if s.repeat == minRun {
			text = append(text, 0)
		}
	}
	return text, n
}

// minExpandRoom is the room in which expand makes progress. It writes a run eight
// bytes at a time, and so may pass its end.
const minExpandRoom = maxRun + 8

// expand writes out the runs of a block's text as far as dst has room. It returns
// what it wrote, and the rest of text. If that is not empty although nothing was
// written in minExpandRoom, the text ends in a run without a count.
func expand(dst, text []byte) (out, rest []byte) {
	n := 0
	for len(text) > 0 && len(dst)-n >= minExpandRoom {
		room := len(dst) - n - minExpandRoom + 1
		at := nextRun(text[:min(room+minRun-1, len(text))])
		literals := copy(dst[n:], text[:min(at, room)])
		n, text = n+literals, text[literals:]
		if literals == room || len(text) == 0 {
			continue
		}
		if len(text) == minRun {
			break
		}
		word, end := swar.Repeat(text[0]), n+minRun+int(text[minRun])
		for ; n < end; n += 8 {
			binary.LittleEndian.PutUint64(dst[n:], word)
		}
		n, text = end, text[minRun+1:]
	}
	return dst[:n], text
}

// addText adds to c what text stands for, by way of scratch. It returns how many
// bytes that is, and whether every run has its count.
func (c *checksum) addText(text, scratch []byte) (size int, ok bool) {
	for len(text) > 0 {
		var out []byte
		out, text = expand(scratch, text)
		if len(out) == 0 {
			return size, false
		}
		c.add(out)
		size += len(out)
	}
	return size, true
}

// canCut reports whether a block may end before text[at]. It may not end inside a
// run, or between a run and its count.
func canCut(text []byte, at int) bool {
	return text[at] != text[at-1] && !bytes.Equal(text[at-minRun:at-1], text[at-minRun+1:at])
}
