package bzip2

import (
	"encoding/binary"
	"slices"
	"sync"

	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

// An input holds the part of the compressed data that is still needed. Places in
// it are in bits from the start of the file.
type input struct {
	data  []byte
	start int64
	ended bool // nothing follows data
}

func (in *input) end() int64 { return in.start + 8*int64(len(in.data)) }

// from returns the bytes from the one that holds place.
func (in *input) from(place int64) []byte { return in.data[(place-in.start)/8:] }

// add appends more. To make room it may forget the bytes before keep.
func (in *input) add(more []byte, keep int64) {
	if len(in.data)+len(more) > cap(in.data) {
		kept, room := in.from(keep), in.data[:0]
		if needed := len(kept) + len(more); needed+needed/8 > cap(room) {
			room = make([]byte, 0, needed+needed/2)
		}
		in.data, in.start = append(room, kept...), keep&^7
	}
	in.data = append(in.data, more...)
}

// read returns n bits from place, at most 56. Zeros follow the data.
func (in *input) read(place int64, n int) uint64 {
	r := prefixcode.Reader{Data: in.data, Position: uint64(place - in.start)}
	return r.Read(uint(n))
}

// A mark starts at any bit, so it covers five whole bytes at least. Of the pairs of
// bytes that start at every fourth byte, one then lies wholly within it.
const pairStride = 4

// markPairs has a bit for each value that such a pair can have.
var markPairs = sync.OnceValue(func() *[1 << 16 / 64]uint64 {
	pairs := new([1 << 16 / 64]uint64)
	for _, mark := range []uint64{blockMark, endMark} {
		for skipped := range 8 * pairStride {
			pair := uint16(mark >> (markBits - 16 - skipped))
			pairs[pair/64] |= 1 << (pair % 64)
		}
	}
	return pairs
})

// nextMark returns the first block mark or end mark at or after place. If there is
// none yet, it returns the place from which to search when there is more data.
func (in *input) nextMark(place int64) (_ int64, found bool) {
	last := in.end() - markBits
	if place > last {
		return place, false
	}
	pairs, data := markPairs(), in.data
	for at := int((place - in.start + 7) / 8); ; at += pairStride {
		at = nextPair(pairs, data, at)
		if at+2 > len(data) {
			return last + 1, false
		}
		pair := in.start + 8*int64(at)
		for start := max(pair-8*pairStride+1, place); start <= min(pair, last); start++ {
			if mark := in.read(start, markBits); mark == blockMark || mark == endMark {
				return start, true
			}
		}
	}
}

// nextPair goes on from data[at] to a pair that may lie in a mark, or to the end.
func nextPair(pairs *[1 << 16 / 64]uint64, data []byte, at int) int {
	for ; at+2 <= len(data); at += pairStride {
		if pair := binary.BigEndian.Uint16(data[at : at+2]); pairs[pair/64]>>(pair%64)&1 != 0 {
			break
		}
	}
	return at
}

// load gives job the input from start to limit, or as much as a block can take.
func (in *input) load(job *decodeJob, start, limit int64) {
	job.start, job.limit = start, min(limit, start+maxBlockBits)
	size := (job.limit+7)/8 - start/8
	job.buffer = slices.Grow(job.buffer[:0], int(size)+inputPadding)
	job.buffer = append(job.buffer, in.from(start)[:size]...)
	job.buffer = append(job.buffer, make([]byte, inputPadding)...)
}
