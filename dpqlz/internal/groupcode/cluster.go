package groupcode

import (
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"math/bits"
	"slices"
)

// A plan chooses the codes for a block, and one of them for each group.
//
// It starts by dealing the groups out by how large their symbols are. Then, in
// turns, each code is fitted to its groups, and each group moves to the code
// that suits it best.
type plan struct {
	lengths   [][256]uint8 // for each code
	selectors []uint8      // for each group

	counts []prefixcode.Histogram // for each code
}

const (
	rounds     = 2 // a third gains about 0.1%
	switchCost = 3 // in bits: about what a change of code adds to the selectors
)

func (p *plan) choose(block []byte) {
	// A code costs some 50 bytes, which a short block cannot earn back.
	codes := min(max(bits.Len(uint(len(block)))-11, 1), maxCodes)
	p.counts = resize(p.counts, codes)
	clear(p.counts)
	p.selectors = resize(p.selectors, (len(block)+groupSize-1)/groupSize)
	p.deal(block)
	p.fit()
	for round := 0; round < rounds && codes > 1; round++ {
		p.regroup(block)
		p.fit()
	}
	p.dropUnused()
}

// deal gives each code an equal share of the groups, in order of magnitude.
func (p *plan) deal(block []byte) {
	var groupsAt [256]int
	for i := range p.selectors {
		p.selectors[i] = magnitude(group(block, i))
		groupsAt[p.selectors[i]]++
	}
	var codeFor [256]uint8
	below := 0
	for m, groups := range groupsAt {
		codeFor[m] = uint8(min((below+groups/2)*len(p.counts)/len(p.selectors), len(p.counts)-1))
		below += groups
	}
	for i, m := range p.selectors {
		p.selectors[i] = codeFor[m]
		p.counts[codeFor[m]].Add(group(block, i))
	}
}

// magnitude is half the number of binary digits in a group's symbols.
func magnitude(symbols []byte) uint8 {
	digits := 0
	for _, symbol := range symbols {
		digits += bits.Len8(symbol)
	}
	return uint8(min(digits/2, 255))
}

func (p *plan) fit() {
	p.lengths = resize(p.lengths, len(p.counts))
	for code := range p.counts {
		p.lengths[code] = p.counts[code].Lengths(maxGroupLength)
	}
}

// regroup moves each group to the code in which it is shortest.
func (p *plan) regroup(block []byte) {
	var prices priceList
	prices.fill(p.lengths)
	previous := uint8(0)
	for i, old := range p.selectors {
		symbols := group(block, i)
		best := prices.cheapest(symbols, previous)
		if best != old {
			from, to := &p.counts[old], &p.counts[best]
			for _, symbol := range symbols {
				from[symbol]--
				to[symbol]++
			}
		}
		p.selectors[i], previous = best, best
	}
}

// dropUnused removes the codes that no group chose.
func (p *plan) dropUnused() {
	var renumbered [maxCodes]uint8
	used := p.lengths[:0]
	for code := range p.lengths {
		if renumbered[code] = uint8(len(used)); slices.Max(p.lengths[code][:]) > 0 {
			used = append(used, p.lengths[code])
		}
	}
	for i, code := range p.selectors {
		p.selectors[i] = renumbered[code]
	}
	p.lengths = used
}

// A priceList has, for each symbol, its length in every code, a byte for each.
// One addition then prices a symbol in all of them.
type priceList [256]uint64

func (l *priceList) fill(lengths [][256]uint8) {
	for symbol := range l {
		for code := range maxCodes {
			length := uint8(absentLength)
			if code < len(lengths) && lengths[code][symbol] > 0 {
				length = lengths[code][symbol]
			}
			l[symbol] |= uint64(length) << (8 * code)
		}
	}
}

// cheapest returns the best code for a group that follows one in previous.
func (l *priceList) cheapest(symbols []byte, previous uint8) uint8 {
	const evenBytes = 0x00FF00FF00FF00FF
	var even, odd uint64                               // the totals of the codes, in 16 bits each
	for ; len(symbols) >= 16; symbols = symbols[16:] { // 16 lengths fit in a byte
		s := (*[16]byte)(symbols)
		sum := l[s[0]] + l[s[1]] + l[s[2]] + l[s[3]] + l[s[4]] + l[s[5]] + l[s[6]] + l[s[7]] +
			l[s[8]] + l[s[9]] + l[s[10]] + l[s[11]] + l[s[12]] + l[s[13]] + l[s[14]] + l[s[15]]
		even, odd = even+sum&evenBytes, odd+sum>>8&evenBytes
	}
	for _, symbol := range symbols {
		even, odd = even+l[symbol]&evenBytes, odd+l[symbol]>>8&evenBytes
	}
	var totals [maxCodes]uint64
	for code := 0; code < maxCodes; code += 2 {
		totals[code], totals[code+1] = even&0xFFFF+switchCost, odd&0xFFFF+switchCost
		even, odd = even>>16, odd>>16
	}
	totals[previous] -= switchCost
	best := totals[0] * maxCodes
	for code, total := range totals {
		best = min(best, total*maxCodes+uint64(code))
	}
	return uint8(best % maxCodes)
}
