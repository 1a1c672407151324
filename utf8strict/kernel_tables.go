//go:build (amd64 || arm64) && !purego

package utf8strict

import (
	"sync"
	"unicode/utf8"
)

// The vector kernels check UTF-8 by the lookup algorithm of John Keiser and Daniel
// Lemire, "Validating UTF-8 in less than one instruction per byte" (2021).
//
// Nearly every fault shows in two neighbouring bytes, and in just three of their
// nibbles. Each kind of pair below has a bit. A table for each nibble holds the
// kinds that its value may belong to, so three byte shuffles and two ANDs leave
// the kinds that a pair does belong to. For ED A0:
//
//	E  missingSecond | overlongThree | surrogatePair
//	D  anyLowNibble | badFirst | surrogatePair
//	A  anySecond | unled | surrogatePair | aboveMax
//
// Only surrogatePair is in all three. The last kind, unled, is no fault in itself.
// It must be found just where the byte two back is E0 or above, or the byte three
// back is F0 or above. Saturating subtractions bring those tests into the top bit,
// which is unled's, and an XOR then leaves zero in every byte that is right.
//
// The kinds are the gaps in the Unicode Standard's table 3-7, "Well-Formed UTF-8
// Byte Sequences".
const (
	//                           first byte  second byte
	missingSecond = 1 << iota // C0 to FF    not 80 to BF
	overlongTwo               // C0, C1      any
	overlongThree             // E0          80 to 9F
	surrogatePair             // ED          A0 to BF
	overlongFour              // F0          80 to 8F
	aboveMax                  // F4          90 to BF
	badFirst                  // F5 to FF    any
	unled                     // 00 to BF    80 to BF

	anyLowNibble = missingSecond | unled
	anySecond    = overlongTwo | badFirst
)

// nibbleTables holds the tables for a pair's first three nibbles, in their order.
var nibbleTables = [3][16]byte{{
	unled, unled, unled, unled, unled, unled, unled, unled, unled, unled, unled, unled,
	0xC: missingSecond | overlongTwo,
	0xD: missingSecond,
	0xE: missingSecond | overlongThree | surrogatePair,
	0xF: missingSecond | overlongFour | aboveMax | badFirst,
}, {
	0x0: anyLowNibble | overlongTwo | overlongThree | overlongFour,
	0x1: anyLowNibble | overlongTwo,
	0x2: anyLowNibble, anyLowNibble,
	0x4: anyLowNibble | aboveMax,
	0x5: anyLowNibble | badFirst, anyLowNibble | badFirst, anyLowNibble | badFirst, anyLowNibble | badFirst,
	0x9: anyLowNibble | badFirst, anyLowNibble | badFirst, anyLowNibble | badFirst, anyLowNibble | badFirst,
	0xD: anyLowNibble | badFirst | surrogatePair,
	0xE: anyLowNibble | badFirst, anyLowNibble | badFirst,
}, {
	0x0: anySecond | missingSecond, anySecond | missingSecond, anySecond | missingSecond, anySecond | missingSecond,
	0x4: anySecond | missingSecond, anySecond | missingSecond, anySecond | missingSecond, anySecond | missingSecond,
	0x8: anySecond | unled | overlongThree | overlongFour,
	0x9: anySecond | unled | overlongThree | aboveMax,
	0xA: anySecond | unled | surrogatePair | aboveMax,
	0xB: anySecond | unled | surrogatePair | aboveMax,
	0xC: anySecond | missingSecond, anySecond | missingSecond, anySecond | missingSecond, anySecond | missingSecond,
}}

var _ = nibbleTables // only assembly reads it, which linters do not see

// wholeCharacters returns the length of checked without a last character that is
// cut. The check finds that fault only at the byte that should have gone on with it.
func wholeCharacters(checked []byte) int {
	switch n := len(checked); {
	case n >= 1 && checked[n-1] >= 0xC0:
		return n - 1
	case n >= 2 && checked[n-2] >= 0xE0:
		return n - 2
	case n >= 3 && checked[n-3] >= 0xF0:
		return n - 3
	default:
		return n
	}
}

// To write UTF-8, a kernel spells each character at the end of a lane of fixed
// width, and one byte shuffle closes the gaps. A packTable gives that shuffle, and
// the number of bytes that it keeps, for each combination of lengths in 16 bytes.
//
// The index holds each character's length less one: the low bits of all lanes,
// from the first, and then their high bits if the lanes are of four bytes.
type packTable struct {
	shuffles [256][16]byte
	sizes    [256]int
}

type packTables struct{ twoByteLanes, fourByteLanes packTable }

var packs = sync.OnceValue(func() *packTables {
	tables := new(packTables)
	tables.twoByteLanes.fill(2)
	tables.fourByteLanes.fill(utf8.UTFMax)
	return tables
})

func (t *packTable) fill(width int) {
	lanes := len(t.shuffles[0]) / width
	for index := range t.shuffles {
		shuffle := t.shuffles[index][:0]
		for lane := range lanes {
			low, high := index>>lane&1, index>>(lanes+lane)&1
			for i := width - (1 + low + 2*high); i < width; i++ {
				shuffle = append(shuffle, byte(width*lane+i))
			}
		}
		t.sizes[index] = len(shuffle)
	}
}
