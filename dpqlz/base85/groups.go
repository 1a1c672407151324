package base85

import (
	"encoding/binary"
	"math"
	"sync"
)

// encodeGroups encodes whole groups while they fit, and returns how many.
func encodeGroups(dst, src []byte) int {
	groups := encodeKernel(dst, src)
	return groups + encodePortable(dst[groups*groupDigits:], src[groups*groupBytes:])
}

// decodeGroups decodes groups of five digits while they fit and are valid, and
// returns how many.
func decodeGroups(dst, src []byte) int {
	groups := decodeKernel(dst, src)
	return groups + decodePortable(dst[groups*groupBytes:], src[groups*groupDigits:])
}

const pairBase = 85 * 85

// digitPairs has the two digits for each value below pairBase.
var digitPairs = sync.OnceValue(func() *[pairBase][2]byte {
	pairs := new([pairBase][2]byte)
	for value := range pairs {
		pairs[value] = [2]byte{alphabet[value/85], alphabet[value%85]}
	}
	return pairs
})

func encodePortable(dst, src []byte) int {
	pairs := digitPairs()
	groups := min(len(src)/groupBytes, len(dst)/groupDigits)
	for i := range groups {
		value := binary.BigEndian.Uint32(src[i*groupBytes : i*groupBytes+groupBytes])
		out := dst[i*groupDigits : i*groupDigits+groupDigits]
		first, firstThree := value/(pairBase*pairBase), value/pairBase
		out[0] = alphabet[first]
		*(*[2]byte)(out[1:]) = pairs[firstThree-first*pairBase]
		*(*[2]byte)(out[3:]) = pairs[value-firstThree*pairBase]
	}
	return groups
}

func decodePortable(dst, src []byte) int {
	groups := min(len(src)/groupDigits, len(dst)/groupBytes)
	for i := range groups {
		in := src[i*groupDigits : i*groupDigits+groupDigits]
		a, b, c := uint64(digitValues[in[0]]), uint64(digitValues[in[1]]), uint64(digitValues[in[2]])
		d, e := uint64(digitValues[in[3]]), uint64(digitValues[in[4]])
		value := a*(85*85*85*85) + b*(85*85*85) + c*(85*85) + d*85 + e
		if a|b|c|d|e == notDigit || value > math.MaxUint32 {
			return i
		}
		binary.BigEndian.PutUint32(dst[i*groupBytes:i*groupBytes+groupBytes], uint32(value))
	}
	return groups
}

const notDigit = 0xFF

// digitValues has each byte's place in the alphabet, or notDigit.
const digitValues = "" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\x3E\xFF\x3F\x40\x41\x42\xFF\x43\x44\x45\x46\xFF\x47\xFF\xFF" +
	"\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\xFF\x48\x49\x4A\x4B\x4C" +
	"\x4D\x0A\x0B\x0C\x0D\x0E\x0F\x10\x11\x12\x13\x14\x15\x16\x17\x18" +
	"\x19\x1A\x1B\x1C\x1D\x1E\x1F\x20\x21\x22\x23\xFF\xFF\xFF\x4E\x4F" +
	"\x50\x24\x25\x26\x27\x28\x29\x2A\x2B\x2C\x2D\x2E\x2F\x30\x31\x32" +
	"\x33\x34\x35\x36\x37\x38\x39\x3A\x3B\x3C\x3D\x51\x52\x53\x54\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"
