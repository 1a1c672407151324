package groupcode

import (
	"cmp"

	"github.com/transcodec/transcodec/dpqlz/internal/entropy"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

// A price is what something costs in each of the codes, in 16 bits for each. One
// addition then serves four of them.
type price [maxCodes / 4]uint64

const (
	priceBit   = 16               // the unit; a whole group's price must fit in 16 bits
	switchCost = 5 * priceBit / 2 // about what a change of code adds to the selectors
	eachCode   = 0x0001_0001_0001_0001
)

func (p *price) set(code int, cost int32) {
	word, shift := &p[uint(code)/4], uint(code)%4*16
	*word = *word&^(0xFFFF<<shift) | uint64(cost)<<shift
}

type priceList struct {
	symbols   [prefixcode.MaxSymbols]price
	selectors [maxCodes]price // after a group in each code
}

// reset makes a list in which no code can win until it is set.
func (l *priceList) reset() {
	const forbidding = 2 * absent * priceBit * eachCode
	for symbol := range l.symbols {
		l.symbols[symbol] = price{forbidding, forbidding}
	}
	for code := range l.selectors {
		l.selectors[code] = price{switchCost * eachCode, switchCost * eachCode}
		l.selectors[code].set(code, 0)
	}
}

// setByLengths prices a code as Huffman's for counts.
func (l *priceList) setByLengths(code int, counts *prefixcode.Histogram, longest uint8) {
	for symbol, length := range counts.Lengths(prefixcode.MaxLength) {
		l.symbols[symbol].set(code, int32(cmp.Or(min(length, longest), absent))*priceBit)
	}
}

// setByEntropy counts each symbol a quarter more, as the next group may have it.
func (l *priceList) setByEntropy(code int, counts *prefixcode.Histogram) {
	logs, quarters := entropy.Table(), len(counts)
	for _, count := range counts {
		quarters += 4 * count
	}
	whole := logs.Log2(uint32(quarters))
	for symbol, count := range counts {
		cost := (whole - logs.Log2(uint32(4*count+1))) / (entropy.Bit / priceBit)
		l.symbols[symbol].set(code, min(max(cost, priceBit), absent*priceBit))
	}
}

// cheapestPortable returns the first of the best codes for a group that follows
// one in previous.
func cheapestPortable[S prefixcode.Symbol](l *priceList, symbols []S, previous uint8) uint8 {
	low, high := l.selectors[previous][0], l.selectors[previous][1]
	for ; len(symbols) >= 4; symbols = symbols[4:] {
		a, b, c, d := &l.symbols[symbols[0]], &l.symbols[symbols[1]], &l.symbols[symbols[2]], &l.symbols[symbols[3]]
		low, high = low+a[0]+b[0]+c[0]+d[0], high+a[1]+b[1]+c[1]+d[1]
	}
	for _, symbol := range symbols {
		low, high = low+l.symbols[symbol][0], high+l.symbols[symbol][1]
	}
	// With the code below its total, the least of all tells both.
	best := ^uint64(0)
	for code := range uint64(4) {
		best = min(best, low&0xFFFF*maxCodes+code, high&0xFFFF*maxCodes+code+4)
		low, high = low>>16, high>>16
	}
	return uint8(best % maxCodes)
}
