package dpqlz

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/internal/phrasesort"
)

// A reader takes a file in pieces, and gives up its program once the message is
// whole. Its methods take what they can use of src, which starts at offset.
type reader struct {
	scanner scanner
	payload payload
	header  Header
	code    *huffman.Code // nil until the header is read

	opened  bool
	program phrasesort.Text
}

// readHeader reads up to the end of the group that the header ends in.
func (r *reader) readHeader(src []byte, offset int64, atEOF bool) (n int, err error) {
	if n, err = r.scanner.findMagic(src, offset, atEOF); err != nil || !r.scanner.found {
		return n, err
	}
	// The length comes first, since a short message makes that group a short one.
	for r.payload.digits < r.headerDigits() {
		total := r.headerDigits()
		more, err := r.payload.readUpTo(total, &r.scanner, src[n:], offset+int64(n))
		if n += more; err != nil {
			return n, err
		}
		if r.payload.digits < total {
			if !atEOF {
				return n, nil
			}
			if err := r.endEarly(total, offset+int64(n), "inside the header"); err != nil {
				return n, err
			}
			break
		}
	}
	r.header, r.code, err = parseHeader(&r.payload)
	return n, err
}

func (r *reader) headerDigits() int64 {
	if len(r.payload.data) < paddingAt {
		return paddingAt / groupBytes * groupDigits
	}
	return min(digitsFor(r.length()), headerGroups*groupDigits)
}

func (r *reader) length() uint64 { return binary.BigEndian.Uint64(r.payload.data[lengthAt:]) }

// endEarly judges a file that ends at offset with fewer digits than total. It
// is whole if its length was given in bits.
func (r *reader) endEarly(total, offset int64, where string) error {
	p := &r.payload
	if len(p.data) >= paddingAt && r.length()%8 == 0 && p.digits == digitsFor(r.length()/8) {
		return p.decodeBatch(p.digits)
	}
	if err := p.decodeBatch(total); err != nil {
		return err
	}
	return errorAt(offset, ErrTruncated, where)
}

// open reads until r.opened, which at the end of the input it is, or fails.
func (r *reader) open(src []byte, offset int64, atEOF bool, maxProgram int) (n int, err error) {
	if r.code == nil {
		if n, err = r.readHeader(src, offset, atEOF); err != nil || r.code == nil {
			return n, err
		}
	}
	size, largest := r.header.Length, r.largestMessage(maxProgram)
	if size > largest && size%8 == 0 && digitsFor(size/8) >= r.payload.digits {
		size /= 8 // it can only be in bits
	}
	if size > largest {
		return n, sizeLimitError(r.payload.offsetOf(lengthAt), maxProgram)
	}

	total := digitsFor(size)
	more, err := r.payload.readUpTo(total, &r.scanner, src[n:], offset+int64(n))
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
	r.program, err = r.decodeMessage(maxProgram)
	r.opened = err == nil
	return n, err
}

// largestMessage allows the longest codeword for each command and the sentinel,
// and a byte of padding.
func (r *reader) largestMessage(maxProgram int) uint64 {
	longest := uint64(slices.Max(r.header.CodeLengths[:]))
	return min((uint64(maxProgram)+1)*max(longest, 1)/8+1, math.MaxInt/8)
}

// readTrailer checks what follows the message.
func (r *reader) readTrailer(src []byte, offset int64) (n int, err error) {
	for i, b := range src {
		if r.scanner.classify(b) != filler {
			return i, errorAt(offset+int64(i), ErrTrailingData, "")
		}
	}
	return len(src), nil
}
