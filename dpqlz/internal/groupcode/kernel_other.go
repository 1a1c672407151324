//go:build !amd64 || purego

package groupcode

func (l *priceList) extendForBytes(symbols []byte, p *path) choice {
	return extendPortable(l, symbols, p)
}

func (l *priceList) extendForBzip2(symbols []uint16, p *path) choice {
	return extendPortable(l, symbols, p)
}
