package diropql

import (
	"bytes"
	"math/bits"
)

// A lineIndex finds the line of an offset. An error may lie anywhere in the loop that
// is being held, so the index has a bit for each byte of that. Of the source before
// it, only a count remains.
type lineIndex struct {
	seen int64 // the offset up to which it has read

	from      int64    // the offset of the first bit
	lineFeeds []uint64 // ends with the last word that has a bit set

	before    int64 // the number of line feeds before from
	lineStart int64 // of the line that from is in
}

// add reads source, which starts at offset. It may have been given some of it before.
func (x *lineIndex) add(source []byte, offset int64) {
	end := offset + int64(len(source))
	for x.seen < end {
		i := bytes.IndexByte(source[x.seen-offset:], '\n')
		if i < 0 {
			x.seen = end
			return
		}
		bit := x.seen + int64(i) - x.from
		for int64(len(x.lineFeeds)) <= bit/64 {
			x.lineFeeds = append(x.lineFeeds, 0)
		}
		x.lineFeeds[bit/64] |= 1 << (bit % 64)
		x.seen += int64(i) + 1
	}
}

// forget drops the bits for the source before offset.
func (x *lineIndex) forget(offset int64) {
	words := (offset - x.from) / 64
	if words == 0 {
		return
	}
	x.before, x.lineStart = x.find(x.from + 64*words)
	x.from += 64 * words
	x.lineFeeds = append(x.lineFeeds[:0], x.lineFeeds[min(words, int64(len(x.lineFeeds))):]...)
}

// find returns how many lines end before offset, and where the next one starts.
func (x *lineIndex) find(offset int64) (before, lineStart int64) {
	before, lineStart = x.before, x.lineStart
	for i, word := range x.lineFeeds {
		at := x.from + 64*int64(i)
		if at >= offset {
			break
		}
		if offset-at < 64 {
			word &= 1<<(offset-at) - 1
		}
		if word != 0 {
			before, lineStart = before+int64(bits.OnesCount64(word)), at+int64(bits.Len64(word))
		}
	}
	return before, lineStart
}
