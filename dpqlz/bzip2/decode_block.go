package bzip2

import (
	"bytes"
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
	textSize int // before its runs are expanded
	size     int // and after
	// The block's output is out, and then what rest expands to. A block can stand
	// for 46 MB, so it is not always expanded in full.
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

// inputPadding lets a group of short codewords be read a word at a time, before the
// position is checked.
const inputPadding = 128 + 8

// A blockDecoder is the memory in which blocks are decoded, one at a time.
type blockDecoder struct {
	selectors []uint8
	codes     [maxCodes]prefixcode.Code
	ranks     rankReader
	inverter  blocksort.Inverter
	text      []byte
	checksum  checksum
	scratch   [16 << 10]byte
}

var spareBlockDecoders = sync.Pool{New: func() any { return new(blockDecoder) }}

// decode reads the block of job, and sets the results. It takes the mark on trust.
func (d *blockDecoder) decode(job *decodeJob) {
	job.size = 0
	origin := job.start &^ 7
	r := prefixcode.Reader{Data: job.buffer, Position: uint64(job.start-origin) + markBits, End: uint64(job.limit - origin)}
	job.checksum = uint32(r.Read(checksumBits))
	isRandomized := r.Read(1) == 1
	index := int(r.Read(indexBits))
	used := readByteSet(&r)

	var column []byte
	job.flaw = badCodes
	if len(used) > 0 && d.readCodes(&r, len(used)+2) {
		column, job.flaw = d.ranks.read(&r, &d.codes, d.selectors, uint(len(used)+1))
	}
	job.textSize = len(column)
	defer clear(column)
	job.end = origin + int64(r.Position)
	switch {
	case r.Position > r.End, job.flaw != noFlaw && r.Position+maxLength > r.End:
		job.flaw = overrun // the flaw may lie in bits that the job does not have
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
		job.flaw = d.expandAndCheck(job)
	}
}

// roomFor returns a size that seldom has to grow again when blocks vary.
func roomFor(size int) int {
	if size < 64<<10 {
		return size
	}
	return min(1<<bits.Len(uint(size)), maxBlockSize)
}

// expandAndCheck makes the job's output from d.text, and checks it.
func (d *blockDecoder) expandAndCheck(job *decodeJob) flaw {
	size := roomFor(len(d.text))
	room := size + size/2 + minExpandRoom
	job.buffer = slices.Grow(job.buffer[:0], room)[:room]
	out, rest := expand(job.buffer, d.text)
	// The next job overwrites d.text, so what did not fit is kept behind the output.
	if len(out)+len(rest) > cap(job.buffer) {
		out = append(make([]byte, 0, room+size), out...)
	}
	job.buffer = append(out, rest...)
	job.out, job.rest = job.buffer[:len(out)], job.buffer[len(out):]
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
		if bytes.IndexByte(d.selectors, uint8(i)) >= 0 {
			dropSurplus(room[:alphabet])
			d.codes[i].Assign(room[:alphabet])
		}
	}
	return true
}

// readLengths undoes writeLengths.
func readLengths(r *prefixcode.Reader, lengths []uint8) bool {
	current := uint8(r.Read(firstLengthBits))
	window, left := uint64(0), uint64(0) // the bits at hand, and their number
	for symbol := 0; symbol < len(lengths); {
		if current < 1 || current > maxLength {
			return false
		}
		if left < 2 {
			window, left = r.Peek(), prefixcode.MaxLength
		}
		// There is no branch on the kind of step, which cannot be predicted.
		changes, down := window>>63, window>>62&1
		lengths[symbol] = current
		current += uint8(changes - 2*(changes&down))
		symbol += int(1 - changes)
		window, left, r.Position = window<<(1+changes), left-1-changes, r.Position+1+changes
	}
	return true
}

// dropSurplus clears the lengths of the symbols for which no codeword is left once
// the shorter ones are dealt. libbz2 accepts such a code, and never finds them.
func dropSurplus(lengths []uint8) {
	used := uint(0) // of all strings of maxLength bits
	for _, length := range lengths {
		used += 1 << maxLength >> (length % 32)
	}
	if used <= 1<<maxLength {
		return
	}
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

// A rankReader turns a block's codewords into ranks.
//
// Whether a symbol is a digit of a run cannot be predicted, so there is no branch
// on it. The column starts as zeros, and a digit only moves on in it.
type rankReader struct {
	column [maxBlockSize + 1]byte // all zeros between blocks
	size   uint                   // of the ranks so far
	weight uint                   // how many zeros the next digit stands for, if it is 0
	end    uint                   // the symbol that ends the block
}

// read reads groups up to the symbol end. It returns the part of the column that it
// has used, which the caller must clear.
func (s *rankReader) read(r *prefixcode.Reader, codes *[maxCodes]prefixcode.Code, selectors []uint8, end uint) ([]byte, flaw) {
	s.size, s.weight, s.end = 0, 1, end
	used := func() []byte { return s.column[:min(s.size, uint(len(s.column)))] }
	for _, selector := range selectors {
		code := &codes[selector]
		for left := groupSize; left > 0; left-- {
			if r.Position > r.End {
				return used(), overrun
			}
			var position uint
			position, left = s.readShort(code, (*[inputPadding]byte)(r.Data[r.Position/8:]), uint(r.Position%8), left)
			r.Position = r.Position&^7 + uint64(position)
			if left == 0 {
				break
			}
			entry := code.Match(r.Peek())
			r.Position += uint64(entry.Length())
			switch {
			case entry == 0:
				return used(), badCodeword
			case s.size > maxBlockSize:
				return used(), tooLong
			case entry.Symbol() == end:
				return used(), noFlaw
			}
			s.size, s.weight = s.put(entry.Symbol(), s.size, s.weight)
		}
	}
	return used(), badCodes // there are too few selectors
}

// readShort reads up to left symbols from the given bit of data. It stops at one that
// needs more than a look-up, or that may end the block. It calls nothing, so that
// its variables stay in registers.
func (s *rankReader) readShort(code *prefixcode.Code, data *[inputPadding]byte, position uint, left int) (_ uint, _ int) {
	const perWindow = prefixcode.MaxLength / prefixcode.LookupBits
	size, weight := s.size, s.weight
	for left > 0 {
		window := binary.BigEndian.Uint64(data[position/8%(inputPadding-8):]) << (position % 8)
		for stop := max(left-perWindow, 0); left > stop; left-- {
			entry := code.Lookup(window)
			if entry == 0 || entry.Symbol() == s.end || size > maxBlockSize {
				s.size, s.weight = size, weight
				return position, left
			}
			window <<= entry.Length()
			position += entry.Length()
			size, weight = s.put(entry.Symbol(), size, weight)
		}
	}
	s.size, s.weight = size, weight
	return position, 0
}

// put takes one symbol, and returns the new size and weight. The symbols 0 and 1 are
// digits, for weight and twice weight zeros. Any other is a rank plus one.
func (s *rankReader) put(symbol, size, weight uint) (_, _ uint) {
	s.column[size] = byte(max(symbol, 1) - 1)
	step, weight := weight+weight*symbol, 2*weight
	if symbol > 1 {
		step, weight = 1, 1
	}
	return size + step, weight
}
