//go:build !purego

package groupcode

import (
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/simd"
)

func (l *priceList) extendForBytes(symbols []byte, p *path) choice {
	if len(symbols) == groupSize && simd.Active() >= simd.AVX2 {
		return extendAVX2(&l.symbols, (*[groupSize]byte)(symbols), p)
	}
	return extendPortable(l, symbols, p)
}

func (l *priceList) extendForBzip2(symbols []uint16, p *path) choice {
	if len(symbols) == Bzip2GroupSize && simd.Active() >= simd.AVX2 {
		return extendWideAVX2(&l.symbols, (*[Bzip2GroupSize]uint16)(symbols), p)
	}
	return extendPortable(l, symbols, p)
}

// extendWideAVX2 does not check that the symbols are below MaxSymbols.
//
//go:noescape
func extendWideAVX2(prices *[prefixcode.MaxSymbols]price, symbols *[Bzip2GroupSize]uint16, p *path) (c choice)

//go:noescape
func extendAVX2(prices *[prefixcode.MaxSymbols]price, symbols *[groupSize]byte, p *path) (c choice)
