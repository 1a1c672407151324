package dpqlz

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/internal/fault"
)

// A reader takes a file in pieces, and gives up its program once the message is
// whole. Its methods take what they can use of src, which starts at offset.
//
// It leaves two kinds of guess to other files: mail.go finds the message among other
// text, and length.go tells whether the header gives its length in bytes or in bits.
type reader struct {
	search  search
	scanner scanner
	payload payload
	header  Header
	code    *huffman.Code // nil until the header is read

	triedBits bool // see readLengthInBits

	opened   bool
	program  text
	commands int // its length
}

// readHeader finds the message, and reads up to the end of the group that its
// header ends in.
func (r *reader) readHeader(src []byte, offset int64, atEOF bool) (n int, err error) {
	n, err = r.findMessage(src, offset)
	for err == nil && n < len(src) && r.code == nil {
		var more int
		more, err = r.addToHeader(src[n:], offset+int64(n))
		n += more
	}
	if err != nil || r.code != nil || !atEOF {
		return n, err
	}
	end := offset + int64(n)
	if !r.search.inHeader {
		return n, cmp.Or(r.search.firstFault, r.search.noMessage(end))
	}
	if err := r.endEarly(r.headerDigits(), end, "inside the header"); err != nil {
		return n, err
	}
	r.header, r.code, err = parseHeader(&r.payload)
	return n, err
}

// addToHeader takes digits from src, and parses the header if they complete it.
func (r *reader) addToHeader(src []byte, offset int64) (n int, err error) {
	total := r.headerDigits()
	n, err = r.payload.readUpTo(total, total, &r.scanner, src, offset)
	if err == nil && r.payload.digits == r.headerDigits() {
		r.header, r.code, err = parseHeader(&r.payload)
	}
	return n, err
}

// headerDigits returns how far to read. The length comes first, since a short
// message makes the header's last group a short one.
func (r *reader) headerDigits() int64 {
	if len(r.payload.data) < paddingAt {
		return paddingAt / groupBytes * groupDigits
	}
	return min(digitsFor(r.length()), headerGroups*groupDigits)
}

func (r *reader) length() uint64 { return binary.BigEndian.Uint64(r.payload.data[lengthAt:]) }

// open reads until r.opened, which at the end of the input it is, or fails.
func (r *reader) open(src []byte, offset int64, atEOF bool, c *config) (n int, err error) {
	maxProgram := c.maxProgram()
	if r.code == nil {
		n, err = r.readHeader(src, offset, atEOF)
		if err != nil || r.code == nil {
			return n, err
		}
	}
	size, ok := r.messageSize(maxProgram)
	if !ok {
		return n, sizeLimitError(r.payload.offsetOf(lengthAt), maxProgram)
	}
	if c.ignoreTrailingText {
		more, err := r.readLengthInBits(src[n:], offset+int64(n), size, maxProgram)
		n += more
		if err != nil || r.opened {
			return n, err
		}
	}

	total := digitsFor(size)
	more, err := r.payload.readUpTo(total, total, &r.scanner, src[n:], offset+int64(n))
	n += more
	if missing := total - r.payload.digits; err == nil && missing > 0 {
		if !atEOF {
			return n, nil
		}
		err = r.endEarly(total, offset+int64(n), fmt.Sprintf("the header promises %d more characters", missing))
	}
	if err != nil {
		return n, err
	}
	return n, r.unpack(maxProgram)
}

// unpack opens the message, which is whole.
func (r *reader) unpack(maxProgram int) (err error) {
	r.program, err = r.decodeMessage(maxProgram)
	r.opened, r.search = err == nil, search{}
	return err
}

const (
	groupBytes  = 4
	groupDigits = 5

	headerGroups = headerSize/groupBytes + 1
	batchDigits  = 64 * groupDigits
)

// A payload is the header and the message, decoded from Base85 a batch at a
// time. It remembers enough to place a fault in the file.
type payload struct {
	data   []byte
	digits int64 // taken so far

	batch   [batchDigits]byte
	offsets [batchDigits]int64 // of the batch's digits
	batched int

	groupOffsets [headerGroups]int64
}

func (p *payload) reset() { p.data, p.digits, p.batched = p.data[:0], 0, 0 }

// digitsFor returns how many digits a file with a message of this size has.
func digitsFor(messageSize uint64) int64 {
	size := int64(min(messageSize, 1<<60)) + headerSize
	return size + (size+groupBytes-1)/groupBytes
}

// offsetOf returns where in the file the group is that holds data[index], for
// an index up to headerSize.
func (p *payload) offsetOf(index int) int64 { return p.groupOffsets[index/groupBytes] }

// readUpTo takes digits from src until p has want of them, or src runs out.
// It expects total, which must end a group or the file.
func (p *payload) readUpTo(want, total int64, s *scanner, src []byte, offset int64) (n int, err error) {
	for n < len(src) && p.digits < want && err == nil {
		digit, at := src[n], offset+int64(n)
		switch s.classify(digit) {
		case notASCII:
			return n, errorAt(at, ErrInvalidByte, "a character that is not ASCII")
		case filler:
			n++
			continue
		case lateMark:
			digit, at = quoteMark, at-int64(s.gap+1)
		case character:
			n++
		}
		p.batch[p.batched], p.offsets[p.batched] = digit, at
		p.batched++
		p.digits++
		if p.batched == batchDigits || p.digits == total {
			err = p.decodeBatch(total)
		}
	}
	return n, err
}

func (p *payload) decodeBatch(total int64) error {
	for i, group := 0, len(p.data)/groupBytes; i < p.batched && group < headerGroups; i, group = i+groupDigits, group+1 {
		p.groupOffsets[group] = p.offsets[i]
	}
	p.makeRoom(total)
	batch := p.batch[:p.batched]
	p.batched = 0
	for i, b := range batch[:min(len(batch), 4)] {
		if b == 0 || b >= 0x80 { // base85 would take it for a sign of the encoding
			return p.invalidByte(i)
		}
	}

	var err error
	p.data, err = base85.AppendDecode(p.data, batch)
	bad, failed := errors.AsType[*Error](err)
	switch {
	case !failed:
		return nil
	case bad.Err == base85.ErrInvalidByte:
		return p.invalidByte(int(bad.Offset))
	case bad.Err == base85.ErrTruncated && p.digits < total:
		return nil // the caller knows more about the cut
	}
	return errorAt(p.offsets[bad.Offset], ErrCorrupt, "a group of characters that is not Base85")
}

// makeRoom grows p.data with what really comes, not with what a header claims.
// Steps of eight that end at the full size leave little garbage.
func (p *payload) makeRoom(total int64) {
	need := len(p.data) + p.batched
	if need <= cap(p.data) {
		return
	}
	size := total/groupDigits*groupBytes + batchDigits
	for size/8 >= int64(need) {
		size /= 8
	}
	p.data = append(make([]byte, 0, max(int(size), need)), p.data...)
}

func (p *payload) invalidByte(index int) error {
	return fault.Showing(fault.At(codecName, p.offsets[index], ErrInvalidByte), fmt.Sprintf("0x%02X", p.batch[index]))
}
