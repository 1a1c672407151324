package dpqlz

import (
	"math"
	"slices"
)

// Some writers give the length of the message in bits, and nothing in the header says
// so. A reader takes it as bytes, unless one of three things shows otherwise: bytes
// would be too many, the file ends where bits would end it, or white space follows
// there and the message up to that point is sound.

// messageSize returns the size of the message in bytes as far as the header shows
// it, or false if no program within the limit has so long a message.
func (r *reader) messageSize(maxProgram int) (size uint64, ok bool) {
	size, largest := r.header.Length, r.largestMessage(maxProgram)
	if size > largest && size%8 == 0 && digitsFor(size/8) >= r.payload.digits {
		size /= 8
	}
	return size, size <= largest
}

// readLengthInBits reads as far as the message would go if size counted bits, and
// opens it if it ends there. It is for a message that other text may follow.
func (r *reader) readLengthInBits(src []byte, offset int64, size uint64, maxProgram int) (n int, err error) {
	digits := digitsFor(size / 8)
	if r.triedBits || size%8 != 0 || r.payload.digits > digits {
		return 0, nil
	}
	n, err = r.payload.readUpTo(digits, digitsFor(size), &r.scanner, src, offset)
	if err != nil || n == len(src) {
		return n, err
	}
	r.triedBits = true
	if src[n] <= ' ' {
		r.tryToOpen(maxProgram)
	}
	return n, nil
}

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

// tryToOpen opens the digits so far if they are a whole message, and otherwise
// changes nothing.
func (r *reader) tryToOpen(maxProgram int) {
	trial := *r
	trial.payload.data = slices.Clone(r.payload.data)
	if trial.payload.decodeBatch(trial.payload.digits) == nil && trial.unpack(maxProgram) == nil {
		*r = trial
	}
}

// largestMessage allows the longest codeword for each command and the sentinel,
// and a byte of padding.
func (r *reader) largestMessage(maxProgram int) uint64 {
	longest := uint64(slices.Max(r.header.CodeLengths[:]))
	return min((uint64(maxProgram)+1)*max(longest, 1)/8+1, math.MaxInt/8)
}
