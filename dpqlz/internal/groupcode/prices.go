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

// A priceList has each symbol's price.
type priceList struct {
	symbols  [len(price{})][prefixcode.MaxSymbols]uint64
	alphabet int // how many symbols can occur
}

func (l *priceList) set(symbol, code int, cost int32) {
	word, shift := &l.symbols[uint(code)/4][symbol], uint(code)%4*16
	*word = *word&^(0xFFFF<<shift) | uint64(cost)<<shift
}

// reset makes a list in which no code can win until it is set.
func (l *priceList) reset() {
	const forbidding = 2 * absent * priceBit * eachCode
	for symbol := range l.alphabet {
		l.symbols[0][symbol], l.symbols[1][symbol] = forbidding, forbidding
	}
}

// setByLengths prices a code as Huffman's for counts.
func (l *priceList) setByLengths(code int, counts *prefixcode.Histogram) {
	for symbol, length := range counts.Lengths(prefixcode.MaxLength) {
		l.set(symbol, code, int32(cmp.Or(min(length, maxLength), absent))*priceBit)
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
		l.set(symbol, code, min(max(cost, priceBit), absent*priceBit))
	}
}

// A choice is what the search notes at a group.
type choice struct {
	best uint8 // the first code with the lowest total up to here
	// left has a bit for each code that the next group should reach by a change
	// from best, and not by staying in it.
	left uint8
}

// extend takes the search for the cheapest selectors (Viterbi's algorithm) through
// one group. For each code, behind has the price of the best way to be in that code
// at the group, above that of the best way of all. It is at most changePrice.
func extend[S prefixcode.Symbol](l *priceList, symbols []S, behind *price) choice {
	low, high, lows, highs := behind[0], behind[1], &l.symbols[0], &l.symbols[1]
	for ; len(symbols) >= 8; symbols = symbols[8:] {
		a, b, c, d := symbols[0], symbols[1], symbols[2], symbols[3]
		low += lows[a] + lows[b] + lows[c] + lows[d]
		high += highs[a] + highs[b] + highs[c] + highs[d]
		a, b, c, d = symbols[4], symbols[5], symbols[6], symbols[7]
		low += lows[a] + lows[b] + lows[c] + lows[d]
		high += highs[a] + highs[b] + highs[c] + highs[d]
	}
	for _, symbol := range symbols {
		low, high = low+lows[symbol], high+highs[symbol]
	}
	// With the code below its total, the least of all tells both.
	least := func(totals uint64) uint64 {
		return min(totals&0xFFFF*maxCodes, totals>>16&0xFFFF*maxCodes+1, totals>>32&0xFFFF*maxCodes+2, totals>>48*maxCodes+3)
	}
	best := min(least(low), least(high)+4)
	lowLeft := settle(&behind[0], low-best/maxCodes*eachCode)
	highLeft := settle(&behind[1], high-best/maxCodes*eachCode)
	return choice{best: uint8(best % maxCodes), left: highLeft<<4 | lowLeft}
}

// settle sets four codes of behind to totals, or to changePrice where that is no
// more. It returns a bit for each code of the latter kind.
func settle(behind *uint64, totals uint64) (left uint8) {
	const (
		change = changePrice * eachCode
		gather = 0x0001_0002_0004_0008 // a product with it brings the four bits together
	)
	changes := ((totals | eachCode<<15) - change) >> 15 & eachCode
	*behind = swar.Blend(changes*0xFFFF, change, totals)
	return uint8(changes * gather >> 48)
}
