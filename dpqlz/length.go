package dpqlz

import (
	"math"
	"slices"
)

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

// largestMessage allows the longest codeword for each command and the sentinel,
// and a byte of padding.
func (r *reader) largestMessage(maxProgram int) uint64 {
	longest := uint64(slices.Max(r.header.CodeLengths[:]))
	return min((uint64(maxProgram)+1)*max(longest, 1)/8+1, math.MaxInt/8)
}
