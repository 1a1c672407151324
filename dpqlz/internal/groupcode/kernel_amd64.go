//go:build !purego

package groupcode

import "github.com/transcodec/transcodec/internal/simd"

func (l *priceList) cheapest(symbols []byte, previous uint8) uint8 {
	if len(symbols) == groupSize && simd.Active() >= simd.AVX2 {
		return cheapestAVX2(&l.symbols, (*[groupSize]byte)(symbols), &l.selectors[previous])
	}
	return l.cheapestPortable(symbols, previous)
}

//go:noescape
func cheapestAVX2(prices *[256]price, symbols *[groupSize]byte, selector *price) uint8
