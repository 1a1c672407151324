package dpqlz

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/internal/fault"
)

// A reader takes a file in pieces, and gives up its program once the message is
// whole. Its methods take what they can use of src, which starts at offset.
type reader struct {
	finder   finder
	inHeader bool  // of what may be a message
	doubt    error // what was wrong with the first that might have been

	scanner scanner
	payload payload
	header  Header
	code    *huffman.Code // nil until the header is read

	triedBits bool
	opened    bool
	program   text
	commands  int // its length
}

// readHeader finds the message, and reads up to the end of the group that its
// header ends in. A magic without the rest of the opening may be a damaged file
// or a mere mention, so its fault counts only if no message follows.
func (r *reader) readHeader(src []byte, offset int64, atEOF bool) (n int, err error) {
	for ; n < len(src) && r.code == nil && !r.finder.found(); n++ {
		at := offset + int64(n)
		if !r.inHeader && r.finder.pastPreface(at) {
			return n, cmp.Or(r.doubt, errorAt(0, ErrNoMagic, "at most 64 KiB of text may come before it"))
		}
		if s, atHeader := r.finder.next(src[n], at); atHeader {
			r.scanner, r.inHeader = s, true
			r.payload.reset()
		}
		if !r.inHeader {
			continue
		}
		if _, err := r.addToHeader(src[n:n+1], at); err != nil {
			if r.finder.matched > len(magic) { // digits of the opening that are unevenly wide
				return n, err
			}
			r.inHeader, r.doubt = false, cmp.Or(r.doubt, err)
		}
	}
	for n < len(src) && r.code == nil {
		more, err := r.addToHeader(src[n:], offset+int64(n))
		if n += more; err != nil {
			return n, err
		}
	}
	end := offset + int64(n)
	switch {
	case r.code != nil || !atEOF:
		return n, nil
	case !r.inHeader:
		return n, cmp.Or(r.doubt, r.finder.noMessage(end))
	}
	if err = r.endEarly(r.headerDigits(), end, "inside the header"); err == nil {
		r.header, r.code, err = parseHeader(&r.payload)
	}
	return n, err
}

// addToHeader takes digits from src, and parses the header if they complete it.
func (r *reader) addToHeader(src []byte, offset int64) (n int, err error) {
	total := r.headerDigits()
	if n, err = r.payload.readUpTo(total, total, &r.scanner, src, offset); err == nil && r.payload.digits == r.headerDigits() {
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
func (r *reader) open(src []byte, offset int64, atEOF bool, c *config) (n int, err error) {
	maxProgram := c.maxProgram()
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
	if inBits := digitsFor(size / 8); c.ignoreTrailingText && size%8 == 0 && !r.triedBits && r.payload.digits <= inBits {
		more, err := r.payload.readUpTo(inBits, total, &r.scanner, src[n:], offset+int64(n))
		if n += more; err != nil {
			return n, err
		}
		if r.triedBits = n < len(src); r.triedBits && src[n] <= ' ' && r.openEarly(maxProgram) {
			return n, nil
		}
	}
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

// openEarly opens the digits so far, if they are a whole message. That is the only
// sign of a length in bits when text follows. It changes nothing if they are not.
func (r *reader) openEarly(maxProgram int) bool {
	trial := *r
	trial.payload.data = slices.Clone(r.payload.data)
	if trial.payload.decodeBatch(trial.payload.digits) != nil || trial.unpack(maxProgram) != nil {
		return false
	}
	*r = trial
	return true
}

// unpack opens the message, which is whole.
func (r *reader) unpack(maxProgram int) (err error) {
	r.program, err = r.decodeMessage(maxProgram)
	r.opened, r.finder = err == nil, finder{}
	return err
}

// largestMessage allows the longest codeword for each command and the sentinel,
// and a byte of padding.
func (r *reader) largestMessage(maxProgram int) uint64 {
	longest := uint64(slices.Max(r.header.CodeLengths[:]))
	return min((uint64(maxProgram)+1)*max(longest, 1)/8+1, math.MaxInt/8)
}

// readTrailer checks what follows the message.
func (r *reader) readTrailer(src []byte, offset int64, atEOF bool, c *config) (n int, err error) {
	if c.ignoreTrailingText {
		for ; n < len(src) && !r.finder.found(); n++ {
			r.finder.next(src[n], offset+int64(n))
		}
		if r.finder.found() || atEOF && r.finder.matched > len(magic) {
			return n, errorAt(r.finder.start, ErrTrailingData, "a second message starts here; read it on its own")
		}
		return n, nil
	}
	for i, b := range src {
		if r.scanner.classify(b) != filler && b != ctrlZ {
			return i, fault.Advising(fault.At(codecName, offset+int64(i), ErrTrailingData), "%s skips text such as a signature, but no second message", "IgnoreTrailingText")
		}
	}
	return len(src), nil
}
