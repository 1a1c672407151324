package bzip2

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

// A decodeJob is what may be a block: the input from one block mark to the next
// mark. Places are in bits from the start of the input.
type decodeJob struct {
	start, limit int64
	// buffer holds that input and then inputPadding. The output takes its place.
	buffer []byte

	flaw     flaw
	end      int64 // of the block
	checksum uint32
	textSize int // before its runs are spelled out
	size     int // and after
	// The block's output is out, and then what rest expands to. A block can stand
	// for 46 MB, so it is not always spelled out in full.
	out, rest []byte
}

// A flaw is why a block cannot be read, in the words of the error's hint.
type flaw string

const (
	noFlaw      flaw = ""
	overrun     flaw = "the block that starts there does not end where it should"
	randomized  flaw = "it is damaged, or from before bzip2 0.9.5; the bzip2 program can read those"
	badCodes    flaw = "the block that starts there has invalid Huffman codes"
	badCodeword flaw = "the block that starts there has an invalid codeword"
	tooLong     flaw = "the block that starts there holds more than its level allows"
	badText     flaw = "the block that starts there is ill formed"
	badChecksum flaw = "the block that starts there does not match its checksum"
)

// inputPadding lets a whole group be read before the position is checked.
const inputPadding = groupSize*maxLength/8 + 16

// A blockDecoder is the memory in which blocks are decoded, one at a time.
type blockDecoder struct {
	selectors []uint8
	codes     [maxCodes]prefixcode.Code
	column    [maxBlockSize + 1]byte // all zeros between blocks
	inverter  blocksort.Inverter
	text      []byte
	checksum  checksum
	scratch   [16 << 10]byte
}

var spareBlockDecoders = sync.Pool{New: func() any { return new(blockDecoder) }}

func (d *blockDecoder) decode(job *decodeJob) {
	job.textSize, job.size = 0, 0
	origin := job.start &^ 7
	r := prefixcode.Reader{Data: job.buffer, Position: uint64(job.start-origin) + markBits, End: uint64(job.limit - origin)}
	job.checksum = uint32(r.Read(checksumBits))
	isRandomized := r.Read(1) == 1
	index := int(r.Read(indexBits))
	used := readByteSet(&r)

	job.flaw = badCodes
	if len(used) > 0 && d.readCodes(&r, len(used)+2) {
		job.textSize, job.flaw = d.readRanks(&r, uint(len(used)+1))
	}
	column := d.column[:job.textSize]
	defer clear(column)
	job.end = origin + int64(r.Position)
	switch {
	case r.Position > r.End, job.flaw != noFlaw && r.Position+maxLength > r.End:
		job.flaw = overrun
	case job.flaw != noFlaw:
	case isRandomized:
		job.flaw = randomized
	case index >= len(column):
		job.flaw = badText
	default:
		list := mtflist.New(used)
		list.Decode(column, column)
		d.text = slices.Grow(d.text[:0], roomFor(len(column)))[:len(column)]
		d.inverter.Reserve(roomFor(len(column)))
		d.inverter.InvertCyclic(d.text, column, index)
		job.flaw = d.spell(job)
	}
}

// roomFor returns a size that seldom has to grow again when blocks vary.
func roomFor(size int) int { return min(1<<bits.Len(uint(size)), maxBlockSize) }

// spell makes the job's output from d.text, and checks it.
func (d *blockDecoder) spell(job *decodeJob) flaw {
	size := roomFor(len(d.text))
	room := size + size/2 + minExpandRoom
	job.buffer = slices.Grow(job.buffer[:0], room+size)[:room]
	out, rest := expand(job.buffer, d.text)
	job.out, job.rest = out, append(job.buffer[room:], rest...)
	d.checksum.add(out)
	more, ok := d.checksum.addText(rest, d.scratch[:])
	job.size = len(out) + more
	switch sum := d.checksum.take(); {
	case !ok:
		return badText
	case sum != job.checksum:
		return badChecksum
	}
	return noFlaw
}

// readByteSet undoes writeByteSet.
func readByteSet(r *prefixcode.Reader) string {
	used := make([]byte, 0, 256)
	for filled := bits.Reverse16(uint16(r.Read(16))); filled != 0; filled &= filled - 1 {
		for row := bits.Reverse16(uint16(r.Read(16))); row != 0; row &= row - 1 {
			used = append(used, byte(16*bits.TrailingZeros16(filled)+bits.TrailingZeros16(row)))
		}
	}
	return string(used)
}

// readCodes reads the selectors and the codes. There may be more selectors than
// groups, as lbzip2 writes them.
func (d *blockDecoder) readCodes(r *prefixcode.Reader, alphabet int) bool {
	codes, selectors := int(r.Read(codeCountBits)), int(r.Read(selectorCountBits))
	if codes < minCodes || codes > maxCodes {
		return false
	}
	d.selectors = d.selectors[:0]
	for range selectors {
		place := bits.LeadingZeros64(^r.Peek())
		if place >= codes || r.Position > r.End {
			return false
		}
		r.Position += uint64(place) + 1
		d.selectors = append(d.selectors, uint8(place))
	}
	recent := mtflist.New("")
	recent.Decode(d.selectors, d.selectors)

	var room [prefixcode.MaxSymbols]uint8
	for i := range codes {
		if !readLengths(r, room[:alphabet]) {
			return false
		}
		dropSurplus(room[:alphabet])
		d.codes[i].Assign(room[:alphabet])
	}
	return true
}

// readLengths undoes writeLengths.
func readLengths(r *prefixcode.Reader, lengths []uint8) bool {
	current := uint8(r.Read(firstLengthBits))
	for symbol := 0; symbol < len(lengths); {
		if current < 1 || current > maxLength {
			return false
		}
		switch r.Peek() >> 62 {
		case 0b10:
			current, r.Position = current+1, r.Position+2
		case 0b11:
			current, r.Position = current-1, r.Position+2
		default:
			lengths[symbol] = current
			symbol, r.Position = symbol+1, r.Position+1
		}
	}
	return true
}

// dropSurplus clears the lengths of the symbols for which no codeword is left once
// the shorter ones are dealt. libbz2 accepts such a code, and never finds them.
func dropSurplus(lengths []uint8) {
	var counts, kept [maxLength + 1]int
	for _, length := range lengths {
		counts[length]++
	}
	for length, free := 1, 2; length <= maxLength; length++ {
		kept[length] = min(counts[length], free)
		free = 2 * (free - kept[length])
	}
	for symbol, length := range lengths {
		if kept[length] == 0 {
			lengths[symbol] = 0
		} else {
			kept[length]--
		}
	}
}

// readRanks reads symbols up to end, and puts their ranks in d.column. It returns
// how much of that it has used.
func (d *blockDecoder) readRanks(r *prefixcode.Reader, end uint) (size int, _ flaw) {
	s := rankReader{position: uint(r.Position), weight: 1, end: end}
	flaw := badCodes // if there are too few selectors
	for _, selector := range d.selectors {
		if uint64(s.position) > r.End {
			break
		}
		if stopped, why := s.readGroup(&d.column, &d.codes[selector], r.Data); stopped {
			flaw = why
			break
		}
	}
	r.Position = uint64(s.position)
	return int(min(s.size, uint(len(d.column)))), flaw
}

// A rankReader turns codewords into ranks.
type rankReader struct {
	position uint // in the input, in bits
	size     uint // of the ranks so far
	weight   uint // how many zeros the next digit stands for, if it is 0
	end      uint // the symbol that ends the block
}

// readGroup reads one group, unless the block ends or is flawed.
//
// Whether a symbol is a digit of a run cannot be predicted, so there is no branch
// on it. The column starts as zeros, and a digit only moves on in it.
func (s *rankReader) readGroup(column *[maxBlockSize + 1]byte, code *prefixcode.Code, data []byte) (stopped bool, _ flaw) {
	const perWindow = prefixcode.MaxLength / prefixcode.LookupBits // which divides groupSize
	position, size, weight := s.position, s.size, s.weight
	peek := func() uint64 { return binary.BigEndian.Uint64(data[position/8:position/8+8]) << (position % 8) }
	for range groupSize / perWindow {
		window := peek()
		for range perWindow {
			entry := code.Lookup(window)
			window <<= entry.Length()
			position += entry.Length()
			if entry == 0 {
				entry = code.Match(peek())
				position += entry.Length()
				window = peek()
				if entry == 0 {
					s.position, s.size = position, size
					return true, badCodeword
				}
			}
			symbol := entry.Symbol()
			if symbol == s.end || size > maxBlockSize {
				s.position, s.size = position, size
				if size > maxBlockSize {
					return true, tooLong
				}
				return true, noFlaw
			}
			isDigit := uint(int(symbol-2) >> (bits.UintSize - 1)) // all ones, or 0
			column[size] = byte((symbol - 1) &^ isDigit)
			size += (weight<<(symbol&1)-1)&isDigit + 1
			weight = (2*weight-1)&isDigit + 1
		}
	}
	s.position, s.size, s.weight = position, size, weight
	return false, noFlaw
}
