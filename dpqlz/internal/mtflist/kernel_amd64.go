//go:build !purego

package mtflist

import (
	"sync"

	"github.com/transcodec/transcodec/internal/simd"
)

// The kernels take whole chunks. In each they go straight from one symbol that
// moves to the next, since whether a symbol repeats cannot be predicted.
const (
	chunkSize = 64
	// minKernelInput repays the loading of the list.
	minKernelInput = 4 * chunkSize
	// signBit makes a signed comparison of ranks act as an unsigned one.
	signBit = 0x80
)

// tables are the kernels' constants.
type tables struct {
	// From 256-n on, 0x7F but for signBit at n. A signed minimum with it resets one rank.
	resets [2 * 256]byte
	// From 255-n on, ones up to and including n, and then zeros.
	prefixes [2 * 256]byte
	// For each of the first 32 ranks, the two shuffles that move it to the front.
	// A shuffle stays within a half of its vector, so the second is for the bytes
	// that cross over, and is given the halves swapped.
	moves [32][2][32]byte
}

var kernelTables = sync.OnceValue(func() *tables {
	const zero = 0x80 // in a shuffle
	t := new(tables)
	for i := range 256 {
		t.resets[i], t.resets[256+i], t.prefixes[i] = 0x7F, 0x7F, 0xFF
	}
	t.resets[256] = signBit
	for rank := range t.moves {
		for to := range 32 {
			from := to
			if to == 0 {
				from = rank
			} else if to <= rank {
				from--
			}
			crosses := (from ^ to) / 16
			t.moves[rank][crosses][to], t.moves[rank][1-crosses][to] = byte(from%16), zero
		}
	}
	return t
})

// encodeKernel starts on Encode, and returns how far it got. It keeps each
// symbol's rank in place of the list. A move then adds one to all lower ranks,
// which takes the same few steps whatever the rank.
func (l *List) encodeKernel(dst, src []byte) (n int) {
	if len(src) < minKernelInput || simd.Active() < simd.AVX2 {
		return 0
	}
	var ranks [256]byte
	for rank, symbol := range l.order {
		ranks[symbol] = byte(rank) ^ signBit
	}
	for front := l.Front(); len(src)-n >= chunkSize; {
		size := len(simd.Limit(src[n:])) &^ (chunkSize - 1)
		last := src[n+size-1]
		encodeAVX2(&dst[n], &src[n], size, &ranks, &kernelTables().resets, front)
		n, front = n+size, last
	}
	for symbol, rank := range ranks {
		l.order[rank^signBit] = byte(symbol)
	}
	return n
}

// decodeKernel starts on Decode, and returns how far it got.
func (l *List) decodeKernel(dst, src []byte) (n int) {
	for len(src)-n >= chunkSize && simd.Active() >= simd.AVX2 {
		size, t := len(simd.Limit(src[n:]))&^(chunkSize-1), kernelTables()
		decodeAVX2(&dst[n], &src[n], size, &l.order, &t.prefixes, &t.moves)
		n += size
	}
	return n
}

//go:noescape
func encodeAVX2(dst, src *byte, size int, ranks *[256]byte, resets *[2 * 256]byte, front byte)

//go:noescape
func decodeAVX2(dst, src *byte, size int, order *[256]byte, prefixes *[2 * 256]byte, moves *[32][2][32]byte)
