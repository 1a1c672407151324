//go:build !amd64 || purego

package groupcode

func (l *priceList) cheapest(symbols []byte, previous uint8) uint8 {
	return l.cheapestPortable(symbols, previous)
}
