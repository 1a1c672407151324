//go:build !amd64 || purego

package groupcode

func (l *priceList) cheapestForBytes(symbols []byte, previous uint8) uint8 {
	return cheapestPortable(l, symbols, previous)
}

func (l *priceList) cheapestForBzip2(symbols []uint16, previous uint8) uint8 {
	return cheapestPortable(l, symbols, previous)
}
