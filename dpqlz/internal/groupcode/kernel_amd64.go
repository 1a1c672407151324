//go:build !purego

package groupcode

import (
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/simd"
)

func (l *priceList) cheapestForBytes(symbols []byte, previous uint8) uint8 {
	if len(symbols) == groupSize && simd.Active() >= simd.AVX2 {
		return cheapestAVX2(&l.symbols, (*[groupSize]byte)(symbols), &l.selectors[previous])
	}
	return cheapestPortable(l, symbols, previous)
}

func (l *priceList) cheapestForBzip2(symbols []uint16, previous uint8) uint8 {
	if len(symbols) == Bzip2GroupSize && simd.Active() >= simd.AVX2 {
		return cheapestWideAVX2(&l.symbols, (*[Bzip2GroupSize]uint16)(symbols), &l.selectors[previous])
	}
	return cheapestPortable(l, symbols, previous)
}

// cheapestWideAVX2 does not check that the symbols are below MaxSymbols.
//
//go:noescape
func cheapestWideAVX2(prices *[prefixcode.MaxSymbols]price, symbols *[Bzip2GroupSize]uint16, selector *price) uint8

//go:noescape
func cheapestAVX2(prices *[prefixcode.MaxSymbols]price, symbols *[groupSize]byte, selector *price) uint8
