package diropql

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/transcodec/transcodec/internal/swar"
)

const (
	fileMagic = "DIROPQLZ"

	maxWord = 24
	// recentSize holds a word in UTF-32.
	recentSize = 4 * maxWord
	// maxSearch is how far into a loop that never closes a stray p is looked for.
	maxSearch = 1 << 20
)

// clues are what the source shows of the likely cause of an error: that it is a
// .dpqlz file, or that the p of an unclosed loop stands in a word of a comment.
type clues struct {
	magic int // letters of fileMagic that the source starts with, or -1

	recent [recentSize]byte // the last of the source

	word     []byte // the letters that the open loop has come to
	wordHasP bool   // one that is in the loop
	strayAt  int64  // its offset
	found    bool   // word is complete, and is part of a comment
}

// note takes the next piece of source.
func (c *clues) note(source []byte) {
	c.matchMagic(source)
	source = source[max(len(source)-recentSize, 0):]
	copy(c.recent[:], c.recent[len(source):])
	copy(c.recent[recentSize-len(source):], source)
}

// noteOpen is note for source inside the loop that began at start, and is still open.
func (c *clues) noteOpen(source []byte, offset, start int64) {
	if offset == start {
		c.word, c.found = c.word[:0], false
		for _, b := range c.recent {
			c.spell(b)
		}
		c.wordHasP = false
	}
	for i, b := range source[:max(min(int64(len(source)), start+maxSearch-offset), 0)] {
		endsWordWithP := c.wordHasP && !isLetter(b) && b != 0
		if c.found || endsWordWithP && c.isStray() {
			c.found = true
			break
		}
		c.spell(b)
		if b == 'p' && !c.wordHasP {
			c.wordHasP, c.strayAt = true, offset+int64(i)
		}
	}
	c.note(source)
}

// matchMagic looks past white space and a byte-order mark.
func (c *clues) matchMagic(source []byte) {
	for i := 0; i < len(source) && 0 <= c.magic && c.magic < len(fileMagic); i++ {
		if b := source[i]; b == fileMagic[c.magic] {
			c.magic++
		} else if ' ' < b && b < 0x80 {
			c.magic = -1
		}
	}
}

// isDpqlz reports whether the source starts as a .dpqlz file does.
func (c *clues) isDpqlz() bool { return c.magic == len(fileMagic) }

func isLetter(b byte) bool { return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' }

func (c *clues) spell(b byte) {
	switch {
	case b == 0: // the rest of a wide character
	case !isLetter(b):
		c.word, c.wordHasP = c.word[:0], false
	case len(c.word) <= maxWord:
		c.word = append(c.word, b)
	}
}

// isStray reports whether the word has a p, and reads like no code.
func (c *clues) isStray() bool {
	if !c.wordHasP || len(c.word) > maxWord {
		return false
	}
	word := string(c.word)
	return len(bytes.Trim(c.word, "dilopqr")) > 0 || word == "loop" || word == "drop" || word == "pop"
}

// A lineIndex finds the line of an offset. An error may lie anywhere in the loop that
// is being held, so the index has a bit for each byte of that. Of the source before
// it, only a count remains.
type lineIndex struct {
	from      int64    // the offset of the first bit
	lineFeeds []uint64 // ends with the last word that has a bit set

	before    int64 // the number of line feeds before from
	lineStart int64 // of the line that from is in
}

// pass takes source, which starts at offset and lies outside all loops. No later error
// can point into it or before it.
func (x *lineIndex) pass(source []byte, offset int64) {
	x.before, x.lineStart = x.find(offset)
	x.from, x.lineFeeds = offset+int64(len(source)), x.lineFeeds[:0]
	if n := bytes.Count(source, []byte{'\n'}); n > 0 {
		x.before += int64(n)
		x.lineStart = offset + int64(bytes.LastIndexByte(source, '\n')) + 1
	}
}

// hold takes source, which starts at offset and is part of a loop.
func (x *lineIndex) hold(source []byte, offset int64) {
	for at := 0; at < len(source); {
		i := bytes.IndexByte(source[at:], '\n')
		if i < 0 {
			return
		}
		at += i
		bit := uint64(offset-x.from) + uint64(at)
		for uint64(len(x.lineFeeds)) <= bit/64 {
			x.lineFeeds = append(x.lineFeeds, 0)
		}
		x.lineFeeds[bit/64] |= lineFeedBits(source[at:]) << (bit % 64)
		at += int(64 - bit%64)
	}
}

// lineFeedBits has a bit set for each line feed in the first 64 bytes of source.
func lineFeedBits(source []byte) (set uint64) {
	source = source[:min(len(source), 64)]
	at := uint(0)
	for ; len(source) >= 8; source, at = source[8:], at+8 {
		others := swar.NonZero(binary.LittleEndian.Uint64(source) ^ swar.Repeat('\n'))
		set |= swar.GatherMarks(others^swar.HighBits) << (at % 64)
	}
	for i, b := range source {
		if b == '\n' {
			set |= 1 << (at + uint(i))
		}
	}
	return set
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
