//go:build !purego

package utf8strict

import (
	"math/bits"
	"sync"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
)

// minAVX2 is one vector. No AVX2 kernel works on less, so the call is spared.
const minAVX2 = 32

func widenVector(dst, src []byte) (nDst, nSrc int) {
	switch level := simd.Active(); {
	case level == simd.AVX512:
		return widenAVX512(dst, src)
	case level >= simd.AVX2 && len(src) >= minAVX2:
		return widenAVX2(dst, src, gathers())
	}
	return 0, 0
}

func narrowVector(dst, src []byte) (nDst, nSrc int) {
	switch level := simd.Active(); {
	case level == simd.AVX512:
		return narrowAVX512(dst, src)
	case level >= simd.AVX2 && len(src) >= minAVX2:
		return narrowAVX2(dst, src, packs())
	}
	return 0, 0
}

func validVector(dst, src []byte) int {
	switch level := simd.Active(); {
	case level == simd.AVX512:
		return wholeCharacters(src[:validAVX512(dst, src)])
	case level >= simd.AVX2 && len(src) >= minAVX2:
		return wholeCharacters(src[:validAVX2(dst, src)])
	}
	return 0
}

//go:noescape
func widenAVX512(dst, src []byte) (nDst, nSrc int)

//go:noescape
func narrowAVX512(dst, src []byte) (nDst, nSrc int)

//go:noescape
func validAVX512(dst, src []byte) int

//go:noescape
func widenAVX2(dst, src []byte, table *gatherTable) (nDst, nSrc int)

//go:noescape
func narrowAVX2(dst, src []byte, tables *packTables) (nDst, nSrc int)

//go:noescape
func validAVX2(dst, src []byte) int

// A gatherTable is indexed by which of 11 bytes start a character: eight, and the
// three into which the last of those may reach. An entry is the VPSHUFB control that
// moves each character starting in the eight to a 32-bit lane of its own, last byte
// lowest. Bits 4 to 6 of a control byte, which the shuffle ignores, say which of the
// same bits of its byte are payload. Text in one script uses few of the entries.
type gatherTable [1 << 11][32]byte

var gathers = sync.OnceValue(func() *gatherTable {
	const none, continuationPayload = 0x80, 0x30
	firstPayload := [...]byte{1: 0x70, 2: 0x10, 3: 0, 4: 0}
	table := new(gatherTable)
	for starts := range table {
		lanes := table[starts][:]
		for rest := uint8(starts); rest != 0; rest &= rest - 1 {
			first := bits.TrailingZeros8(rest)
			length := min(1+bits.TrailingZeros(uint(starts)>>(first+1)), utf8.UTFMax)
			copy(lanes, []byte{none, none, none, none})
			lanes[length-1] = byte(first) | firstPayload[length]
			for i := 1; i < length; i++ {
				lanes[length-1-i] = byte(first+i) | continuationPayload
			}
			lanes = lanes[unitSize:]
		}
	}
	return table
})
