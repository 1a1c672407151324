// Package prefixcode builds canonical Huffman codes, and writes and reads their
// bits.
//
// Huffman's algorithm merges the two lightest nodes until one tree is left, and
// a symbol's depth in it is the length of its codeword. A canonical code follows
// from those lengths alone: the codewords count upwards, from the shortest, and
// gain a zero at each step to a greater length.
//
//	symbol    6  3   1    5
//	count     3  3   1    2
//	length    1  2   3    3
//	codeword  0  10  110  111
//
// See David A. Huffman, "A Method for the Construction of Minimum-Redundancy
// Codes", and section 3.2.2 of RFC 1951.
package prefixcode

import (
	"encoding/binary"
	"errors"
	"slices"
)

// The faults of a code and of its bits. Package huffman describes them.
var (
	ErrOversubscribed  = errors.New("oversubscribed code")
	ErrCodeTooLong     = errors.New("codeword longer than 56 bits")
	ErrInvalidCodeword = errors.New("invalid codeword")
)

// A Symbol is a byte, or a wider value below MaxSymbols.
type Symbol interface{ byte | int32 }

const (
	// MaxSymbols is the size of the largest alphabet, which is bzip2's.
	MaxSymbols = 258
	// MaxLength is the longest codeword that one 64-bit load holds at any bit
	// position. No message under 500 GB needs a longer one.
	MaxLength = 56
	// LookupBits is the longest codeword that is decoded by one look-up.
	LookupBits = 11
)

// A Code is a canonical prefix code, in the form for reading. The zero value has no
// codewords.
type Code struct {
	longest uint8
	lookup  [entrySize << LookupBits]byte // as bytes, so that one store fills four entries
	counts  [MaxLength + 1]uint16         // of the codewords of each length
	symbols [MaxSymbols]uint16            // in the order of their codewords

	// The first codeword that is too long for lookup, and its place in symbols.
	firstLong, placeLong uint64
}

// An Entry is a symbol and the length of its codeword. It is 0 for no codeword.
type Entry uint16

const entrySize = 2

// Symbol returns the entry's symbol.
func (e Entry) Symbol() uint { return uint(e) >> 6 }

// Length returns the length of the symbol's codeword.
func (e Entry) Length() uint { return uint(e) & 63 }

// Codewords is a code in the form for writing.
type Codewords struct {
	words [MaxSymbols]codeword
}

// A codeword has its bits above a low byte that holds their number.
type codeword uint64

func (w codeword) bits() uint64 { return uint64(w >> 8) }
func (w codeword) length() uint { return uint(w & 63) }

// CheckLengths returns the first byte, if any, for which no codeword is left.
func CheckLengths(lengths []uint8) (symbol int, err error) {
	free := uint64(1) << MaxLength // bit strings that start with no codeword
	for symbol, length := range lengths {
		switch {
		case length == 0:
		case length > MaxLength:
			return symbol, ErrCodeTooLong
		case symbol > 255, free < 1<<(MaxLength-length):
			return symbol, ErrOversubscribed
		default:
			free -= 1 << (MaxLength - length)
		}
	}
	return 0, nil
}

// countLengths returns how many codewords there are of each length, and the longest.
func countLengths(lengths []uint8) (counts [MaxLength + 1]uint16, longest uint8) {
	for _, length := range lengths {
		counts[length]++
		longest = max(longest, length)
	}
	return counts, longest
}

// Assign makes c the codewords for lengths, which must not be oversubscribed or
// above MaxLength.
func (c *Codewords) Assign(lengths []uint8) {
	*c = Codewords{}
	counts, longest := countLengths(lengths)
	var next [MaxLength + 1]uint64
	for length := uint8(1); length < longest; length++ {
		next[length+1] = (next[length] + uint64(counts[length])) << 1
	}
	for symbol, length := range lengths {
		if length > 0 {
			c.words[symbol] = codeword(next[length]<<8 | uint64(length))
			next[length]++
		}
	}
}

// Assign makes c the code for lengths, which must not be oversubscribed or above
// MaxLength.
func (c *Code) Assign(lengths []uint8) {
	c.counts, c.longest = countLengths(lengths)
	var next [MaxLength + 1]uint16
	for length := uint8(1); length < c.longest; length++ {
		next[length+1] = next[length] + c.counts[length]
	}
	for symbol, length := range lengths {
		if length > 0 {
			c.symbols[next[length]] = uint16(symbol)
			next[length]++
		}
	}
	// In the order of their codewords, the symbols fill the table from its start.
	rest := c.lookup[:]
	c.firstLong, c.placeLong = 0, 0
	for length := 1; length <= LookupBits; length++ {
		count, size := uint64(c.counts[length]), entrySize<<(LookupBits-length)
		for _, symbol := range c.symbols[c.placeLong:][:count] {
			fill(rest[:size], Entry(symbol)<<6|Entry(length))
			rest = rest[size:]
		}
		c.firstLong, c.placeLong = (c.firstLong+count)<<1, c.placeLong+count
	}
	clear(rest)
}

// fill sets entries to e.
func fill(entries []byte, e Entry) {
	four := uint64(e) * 0x0001_0001_0001_0001
	at := 0
	for ; at+32 <= len(entries); at += 32 {
		sixteen := (*[32]byte)(entries[at : at+32])
		binary.LittleEndian.PutUint64(sixteen[0:], four)
		binary.LittleEndian.PutUint64(sixteen[8:], four)
		binary.LittleEndian.PutUint64(sixteen[16:], four)
		binary.LittleEndian.PutUint64(sixteen[24:], four)
	}
	for ; at+8 <= len(entries); at += 8 {
		binary.LittleEndian.PutUint64(entries[at:at+8], four)
	}
	for ; at < len(entries); at += entrySize {
		binary.LittleEndian.PutUint16(entries[at:at+entrySize], uint16(e))
	}
}

// Lookup is Match for codewords of up to LookupBits. It gives 0 for longer ones.
func (c *Code) Lookup(window uint64) Entry {
	return Entry(binary.LittleEndian.Uint16(c.lookup[window>>(64-LookupBits)*entrySize:]))
}

// Match returns the entry for the codeword at the top of window.
func (c *Code) Match(window uint64) Entry {
	if entry := c.Lookup(window); entry != 0 {
		return entry
	}
	first, place := c.firstLong, c.placeLong // of the codewords of this length
	for length := uint(LookupBits + 1); length <= uint(c.longest); length++ {
		count := uint64(c.counts[length])
		if i := window>>(64-length) - first; i < count {
			return Entry(c.symbols[place+i])<<6 | Entry(length)
		}
		first, place = (first+count)<<1, place+count
	}
	return 0
}

// Codeword returns the codeword for symbol, whose length is 0 if it has none.
func (c *Codewords) Codeword(symbol byte) (bits uint64, length uint) {
	return c.words[symbol].bits(), c.words[symbol].length()
}

// A Histogram counts each symbol of a message.
type Histogram [MaxSymbols]int

// Count adds the symbols of message to h.
func Count[S Symbol](h *Histogram, message []S) {
	for _, symbol := range message {
		h[symbol]++
	}
}

// Lengths returns the codeword lengths of a Huffman code, none above limit. If
// the tree is too deep, the counts are halved until it no longer is.
func (h *Histogram) Lengths(limit uint8) [MaxSymbols]uint8 {
	for halvings := 0; ; halvings++ {
		if lengths := h.depths(halvings); slices.Max(lengths[:]) <= limit {
			return lengths
		}
	}
}

// depths returns the depth of each symbol in the Huffman tree. Of two nodes
// with one weight, a merged one is taken before a leaf, an older merged one
// before a newer, and a lower symbol before a higher.
func (h *Histogram) depths(halvings int) (depths [MaxSymbols]uint8) {
	const symbolBits = 16
	var room [MaxSymbols]uint64
	leaves := room[:0] // weight, then symbol in the low bits
	for symbol, count := range h {
		if count > 0 {
			leaves = append(leaves, uint64((count-1)>>halvings+1)<<symbolBits|uint64(symbol))
		}
	}
	slices.Sort(leaves)
	n := len(leaves)
	if n == 1 {
		depths[uint16(leaves[0])] = 1
	}
	if n <= 1 {
		return depths
	}

	// Merged nodes are made in order of weight, so they need no heap. They are
	// numbered from 0, and the last is the root.
	var weights [MaxSymbols - 1]uint64
	var leafParents, nodeParents, nodeDepths [MaxSymbols]uint16
	leaf, oldest := 0, 0
	for node := range n - 1 {
		for range 2 {
			if oldest < node && (leaf == n || weights[oldest] <= leaves[leaf]>>symbolBits) {
				weights[node] += weights[oldest]
				nodeParents[oldest] = uint16(node)
				oldest++
			} else {
				weights[node] += leaves[leaf] >> symbolBits
				leafParents[leaf] = uint16(node)
				leaf++
			}
		}
	}
	for node := n - 3; node >= 0; node-- {
		nodeDepths[node] = nodeDepths[nodeParents[node]] + 1
	}
	for i, leaf := range leaves {
		depths[uint16(leaf)] = uint8(nodeDepths[leafParents[i]] + 1)
	}
	return depths
}
