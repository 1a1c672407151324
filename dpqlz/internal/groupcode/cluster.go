package groupcode

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

// A plan chooses the codes for a block, and one of them for each group, by
// Lloyd's algorithm (k-means).
//
// It starts by dealing the groups out by how large their symbols are. Then, in
// rounds, each code is fitted to its groups, and each group moves to the code
// that suits it best. Whole-bit lengths would soon stop all movement, so the
// early rounds price symbols by their entropy. A sample of the groups does for those.
type plan struct {
	lengths   []lengths // for each code
	selectors []uint8   // for each group

	counts []prefixcode.Histogram // for each code
}

const (
	// Twice the rounds would gain less than 0.1%.
	sampleRounds = 4
	fullRounds   = 2
	mergeRound   = 2 // by when the codes have drawn apart

	sampleSize = 1024 // groups, or up to twice as many
	sampleRun  = 8    // groups in a row, so that changes of code are priced too
	undealt    = maxCodes

	// symbolsForTwoCodes is the least that might earn back a second code. Each
	// doubling starts with one more.
	symbolsForTwoCodes = 512
)

func (p *plan) choose(block []byte) {
	codes := min(1+bits.Len(uint(len(block)/symbolsForTwoCodes)), maxCodes)
	p.counts, p.lengths = resize(p.counts, codes), resize(p.lengths, codes)
	clear(p.counts)
	p.selectors = resize(p.selectors, (len(block)+groupSize-1)/groupSize)
	every := max(len(p.selectors)/sampleSize, 1)
	p.deal(block, every)

	for round := 0; round < sampleRounds+fullRounds && len(p.counts) > 1; round++ {
		prices := newPriceList()
		for code := range p.counts {
			if round < sampleRounds {
				prices.setByEntropy(code, &p.counts[code])
			} else {
				prices.setByLengths(code, &p.counts[code])
			}
		}
		if round == sampleRounds {
			every = 1
		}
		p.regroup(block, &prices, every)
		if round == mergeRound && every == 1 {
			p.mergeAlike()
		}
	}
	p.fit()
}

// sample yields the groups of one run in every so many.
func (p *plan) sample(every int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < len(p.selectors) && yield(i); {
			if i++; i%sampleRun == 0 {
				i += (every - 1) * sampleRun
			}
		}
	}
}

// deal gives each code an equal share of the sample, in order of magnitude.
func (p *plan) deal(block []byte, every int) {
	for i := range p.selectors {
		p.selectors[i] = undealt
	}
	var groupsAt [256]int
	groups := 0
	for i := range p.sample(every) {
		p.selectors[i] = magnitude(group(block, i))
		groupsAt[p.selectors[i]]++
		groups++
	}
	var codeFor [256]uint8
	below := 0
	for m, here := range groupsAt {
		codeFor[m] = uint8(min((below+here/2)*len(p.counts)/groups, len(p.counts)-1))
		below += here
	}
	for i := range p.sample(every) {
		p.selectors[i] = codeFor[p.selectors[i]]
		p.counts[p.selectors[i]].Add(group(block, i))
	}
}

// magnitude is the number of binary digits in every other one of a group's symbols.
func magnitude(symbols []byte) uint8 {
	digits := 0
	for i := 0; i < len(symbols); i += 2 {
		digits += bits.Len8(symbols[i])
	}
	return uint8(min(digits, 255))
}

// regroup moves each group of the sample to the code in which it is cheapest.
func (p *plan) regroup(block []byte, prices *priceList, every int) {
	previous := uint8(0)
	for i := range p.sample(every) {
		symbols, old := group(block, i), p.selectors[i]
		best := prices.cheapest(symbols, previous)
		if old == undealt {
			p.counts[best].Add(symbols)
		} else if best != old {
			move(symbols, &p.counts[old], &p.counts[best])
		}
		p.selectors[i], previous = best, best
	}
}

func move(symbols []byte, from, to *prefixcode.Histogram) {
	for _, symbol := range symbols {
		from[symbol]--
		to[symbol]++
	}
}

// fit makes the codes that some group has chosen, and drops the others.
func (p *plan) fit() {
	var renumbered [maxCodes]uint8
	p.lengths = p.lengths[:0]
	for code := range p.counts {
		if renumbered[code] = uint8(len(p.lengths)); slices.Max(p.counts[code][:]) > 0 {
			p.lengths = append(p.lengths, cheapestLengths(&p.counts[code]))
		}
	}
	for i, code := range p.selectors {
		p.selectors[i] = renumbered[code]
	}
}
