// Package segment finds where data changes its kind, so that a block can end there.
//
// Sorting a large block finds more repetitions. But if it holds, say, machine code
// and then a table of numbers, it shuffles the two together, and both compress
// worse than they would alone. So a window is cut in two where that pays most, if
// it pays at all, and then each part likewise.
//
// What a cut gains is judged by how much less the bytes would cost if each part
// had its own frequencies (their order-0 entropy), leaving out the share that
// repeats and so costs little anyway. What it loses is judged by the repetitions
// that reach across it. All this is estimated from samples.
package segment

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/dpqlz/internal/entropy"
)

const (
	// A cut falls between two chunks, of which a window has at most maxChunks.
	maxChunks    = 64
	minChunkSize = 16 << 10

	// One byte in stride is counted. It shares no factor with common record sizes.
	stride = 7

	// A repetition is noticed by an anchor: 16 bytes whose first 8 have a certain
	// hash, as one place in 1<<anchorBits has. Equal text has equal anchors.
	anchorSize = 16
	anchorBits = 7
	slotBits   = 14

	// The prices, in bits, were found by trial on programs, libraries and source.
	// They are far above the real ones, as the estimate of the gain is.
	cutPrice          = 8000
	bytesPerPricedBit = 100              // of the part that is cut
	repetitionPrice   = 20 << anchorBits // for each anchor

	// goldenRatio is 2^64 over that ratio. A product with it is well mixed in its
	// high bits.
	goldenRatio = 0x9E3779B97F4A7C15
)

// A Cutter keeps its memory from one window to the next. The zero value is ready to use.
type Cutter struct {
	chunkSize int
	before    [][256]uint32 // the counts of the bytes before each chunk
	// links[a][b] counts the anchors in chunk b that were last seen in chunk a.
	links [][maxChunks]uint32
	// The anchors before each chunk, and how many of those were new.
	anchors, novel [maxChunks + 1]int64
	seen           []uint32 // a hash table: bits of an anchor's hash, above its chunk
	ends           []int
}

// Cut returns where the blocks of window end. The last ends with it. The result
// is good until the next call.
func (c *Cutter) Cut(window []byte) (ends []int) {
	c.ends = c.ends[:0]
	if len(window) >= 2*minChunkSize {
		c.chunkSize = max((len(window)+maxChunks-1)/maxChunks, minChunkSize)
		chunks := (len(window) + c.chunkSize - 1) / c.chunkSize
		c.before, c.links, c.seen = zeroed(c.before, chunks+1), zeroed(c.links, chunks), zeroed(c.seen, 1<<slotBits)
		for chunk := range chunks {
			from := chunk * c.chunkSize
			c.sample(chunk, window[from:min(from+c.chunkSize, len(window))])
		}
		c.cut(0, chunks)
	}
	c.ends = append(c.ends, len(window))
	return c.ends
}

func zeroed[E uint32 | [256]uint32 | [maxChunks]uint32](s []E, n int) []E {
	return append(s[:0], make([]E, n)...)
}

// sample adds the counts and the anchors of data, which is the given chunk.
func (c *Cutter) sample(chunk int, data []byte) {
	counts := &c.before[chunk+1]
	*counts = c.before[chunk]
	c.anchors[chunk+1], c.novel[chunk+1] = c.anchors[chunk], c.novel[chunk]
	for i := 0; i < len(data); i += stride {
		counts[data[i]]++
	}
	for at := nextAnchor(data, 0); at+anchorSize <= len(data); at = nextAnchor(data, at+anchorSize) {
		hash := (binary.LittleEndian.Uint64(data[at:])*goldenRatio>>8 ^ binary.LittleEndian.Uint64(data[at+8:])) * goldenRatio
		slot, tag := &c.seen[hash>>(64-slotBits)], uint32(hash>>16)&^(maxChunks-1)
		if last := *slot ^ tag; last < maxChunks { // the tags are equal, which leaves the chunk
			c.links[last][chunk]++
		} else {
			c.novel[chunk+1]++
		}
		c.anchors[chunk+1]++
		*slot = tag | uint32(chunk)
	}
}

// nextAnchor returns the first anchor from at on, or else a place too near the end for one.
func nextAnchor(data []byte, at int) int {
	isAnchor := func(word []byte) bool { // never for zeros
		return binary.LittleEndian.Uint64(word)*goldenRatio >= (1<<anchorBits-1)<<(64-anchorBits)
	}
	for ; at+anchorSize <= len(data); at += 4 {
		switch next := (*[anchorSize]byte)(data[at : at+anchorSize]); {
		case isAnchor(next[0:]):
			return at
		case isAnchor(next[1:]):
			return at + 1
		case isAnchor(next[2:]):
			return at + 2
		case isAnchor(next[3:]):
			return at + 3
		}
	}
	return at
}

// cut notes the cuts among the chunks from first up to end.
func (c *Cutter) cut(first, end int) {
	best, bestGain := first, int64(cutPrice+(end-first)*c.chunkSize/bytesPerPricedBit)
	whole := c.bits(first, end)
	across := int64(0) // the links that a cut before chunk at would break
	novel, anchors := c.novel[end]-c.novel[first]+1, c.anchors[end]-c.anchors[first]+1
	for at := first + 1; at < end; at++ {
		for other := first; other < at-1; other++ {
			across -= int64(c.links[other][at-1])
		}
		for other := at; other < end; other++ {
			across += int64(c.links[at-1][other])
		}
		saved := (whole - c.bits(first, at) - c.bits(at, end)) * novel / anchors
		if gain := saved - across*repetitionPrice; gain > bestGain {
			best, bestGain = at, gain
		}
	}
	if best > first {
		c.cut(first, best)
		c.ends = append(c.ends, best*c.chunkSize)
		c.cut(best, end)
	}
}

// bits returns the order-0 entropy of the chunks from first up to end.
func (c *Cutter) bits(first, end int) int64 {
	logs, from, to := entropy.Table(), &c.before[first], &c.before[end]
	total, sum := uint32(0), int64(0)
	for b := range to {
		count := to[b] - from[b]
		total, sum = total+count, sum+int64(count)*int64(logs.Log2(count))
	}
	return (int64(total)*int64(logs.Log2(total)) - sum) * stride / entropy.Bit
}
