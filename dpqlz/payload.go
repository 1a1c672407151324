package dpqlz

import (
	"errors"
	"fmt"

	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/internal/fault"
)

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
		if p.digits++; p.batched == batchDigits || p.digits == total {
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
