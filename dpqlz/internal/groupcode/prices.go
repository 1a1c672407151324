package groupcode

import (
	"cmp"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/entropy"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/swar"
)

// A price is what something costs in each of the codes, in 16 bits for each. One
// addition then serves four of them.
type price [maxCodes / 4]uint64

const (
	priceBit    = 16               // the unit; a whole group's price must fit in 16 bits
	changePrice = 7 * priceBit / 4 // about what a change of code adds to the selectors
	eachCode    = 0x0001_0001_0001_0001
)

func (p *price) set(code int, cost int32) {
	word, shift := &p[uint(code)/4], uint(code)%4*16
	*word = *word&^(0xFFFF<<shift) | uint64(cost)<<shift
}

type priceList struct {
	symbols  [prefixcode.MaxSymbols]price
	alphabet int // how many of them can occur
}

// reset makes a list in which no code can win until it is set.
func (l *priceList) reset() {
	const forbidding = 2 * absent * priceBit * eachCode
	for symbol := range l.alphabet {
		l.symbols[symbol] = price{forbidding, forbidding}
	}
}

// setByLengths prices a code as Huffman's for counts.
func (l *priceList) setByLengths(code int, counts *prefixcode.Histogram) {
	for symbol, length := range counts.Lengths(prefixcode.MaxLength) {
		l.symbols[symbol].set(code, int32(cmp.Or(min(length, maxLength), absent))*priceBit)
	}
}

// setByEntropy counts each symbol a quarter more, as the next group may have it.
func (l *priceList) setByEntropy(code int, histogram *prefixcode.Histogram) {
	counts := histogram[:l.alphabet]
	logs, quarters := entropy.Table(), len(counts)
	for _, count := range counts {
		quarters += 4 * count
	}
	// A codeword has a bit at least, so the other symbols share half of all bit strings.
	quarters = min(quarters, 2*(quarters-4*slices.Max(counts)))
	whole := logs.Log2(uint32(quarters))
	for symbol, count := range counts {
		cost := (whole - logs.Log2(uint32(4*count+1))) / (entropy.Bit / priceBit)
		l.symbols[symbol].set(code, min(max(cost, priceBit), absent*priceBit))
	}
}

// A path is the state of the search for the cheapest selectors (Viterbi's
// algorithm). For each code it has the price of the best way to be in that code at
// the next group, above that of the best way of all. That is at most change, the
// price of a change of code.
type path struct{ behind, change price }

// A choice is what the search notes at a group.
type choice struct {
	best uint8 // the first code with the lowest total up to here
	// left has a bit for each code that the next group should reach by a change
	// from best, and not by staying in it.
	left uint8
}

// extendPortable takes the search through one group.
func extendPortable[S prefixcode.Symbol](l *priceList, symbols []S, p *path) choice {
	low, high := p.behind[0], p.behind[1]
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
		best = min(best, low>>(16*code)&0xFFFF*maxCodes+code, high>>(16*code)&0xFFFF*maxCodes+code+4)
	}
	c := choice{best: uint8(best % maxCodes)}
	for i, totals := range (price{low, high}) {
		const top, gather = eachCode << 15, 0x0001_0002_0004_0008 // a product with which brings four bits together
		behind := totals - best/maxCodes*eachCode
		left := ((behind | top) - p.change[i]) >> 15 & eachCode
		p.behind[i] = swar.Blend(left*0xFFFF, p.change[i], behind)
		c.left |= uint8(left*gather>>48) << (4 * i)
	}
	return c
}
