package groupcode

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

// A Plan chooses the codes for a block, and one of them for each group, by
// Lloyd's algorithm (k-means).
//
// It starts by dealing the groups out by how large their symbols are. Then, in
// rounds, each code is fitted to its groups, and each group moves to the code
// that suits it best. Whole-bit lengths would soon stop all movement, so the
// early rounds price symbols by their entropy. A sample of the groups does for those.
type Plan[S prefixcode.Symbol] struct {
	Lengths   []Lengths // for each code
	Selectors []uint8   // for each group

	rules
	block    []S
	counts   []prefixcode.Histogram // for each code
	prices   priceList
	cheapest func(l *priceList, group []S, previous uint8) uint8
}

// rules are what a format allows.
type rules struct {
	groupSize, codes int
	maxLength        uint8
	// alphabet is 0 for the huffman stage, whose codes may leave symbols out.
	// In bzip2 every code has a codeword for each of so many symbols.
	alphabet int
}

// The limits of the bzip2 format.
const (
	Bzip2GroupSize = 50
	Bzip2MaxCodes  = 6
	Bzip2MaxLength = 20
)

// ChooseForBzip2 makes p the plan for a bzip2 block whose symbols are below
// alphabet. Each of its codes is complete.
func ChooseForBzip2(p *Plan[uint16], block []uint16, alphabet int) {
	p.choose(block, rules{Bzip2GroupSize, Bzip2MaxCodes, Bzip2MaxLength, alphabet}, (*priceList).cheapestForBzip2)
}

// Group returns the i-th group of the block. The last may be short.
func (p *Plan[S]) Group(i int) []S {
	return p.block[i*p.groupSize : min((i+1)*p.groupSize, len(p.block))]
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

func (p *Plan[S]) choose(block []S, r rules, cheapest func(*priceList, []S, uint8) uint8) {
	p.block, p.rules, p.cheapest = block, r, cheapest
	codes := min(1+bits.Len(uint(len(block)/symbolsForTwoCodes)), r.codes)
	p.counts, p.Lengths = resize(p.counts, codes), resize(p.Lengths, codes)
	clear(p.counts)
	p.Selectors = resize(p.Selectors, (len(block)+r.groupSize-1)/r.groupSize)
	every := max(len(p.Selectors)/sampleSize, 1)
	p.deal(every)

	for round := 0; round < sampleRounds+fullRounds && len(p.counts) > 1; round++ {
		p.prices.reset()
		for code := range p.counts {
			if round < sampleRounds {
				p.prices.setByEntropy(code, &p.counts[code])
			} else {
				p.prices.setByLengths(code, &p.counts[code], r.maxLength)
			}
		}
		if round == sampleRounds {
			every = 1
		}
		p.regroup(every)
		if round == mergeRound && every == 1 {
			p.mergeAlike()
		}
	}
	p.fit()
}

// sample yields the groups of one run in every so many.
func (p *Plan[S]) sample(every int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < len(p.Selectors) && yield(i); {
			if i++; i%sampleRun == 0 {
				i += (every - 1) * sampleRun
			}
		}
	}
}

// deal gives each code an equal share of the sample, in order of magnitude.
func (p *Plan[S]) deal(every int) {
	for i := range p.Selectors {
		p.Selectors[i] = undealt
	}
	var groupsAt [256]int
	groups := 0
	for i := range p.sample(every) {
		p.Selectors[i] = magnitude(p.Group(i))
		groupsAt[p.Selectors[i]]++
		groups++
	}
	var codeFor [256]uint8
	below := 0
	for m, here := range groupsAt {
		codeFor[m] = uint8(min((below+here/2)*len(p.counts)/groups, len(p.counts)-1))
		below += here
	}
	for i := range p.sample(every) {
		p.Selectors[i] = codeFor[p.Selectors[i]]
		prefixcode.Count(&p.counts[p.Selectors[i]], p.Group(i))
	}
}

// magnitude is the number of binary digits in every other one of a group's symbols.
func magnitude[S prefixcode.Symbol](symbols []S) uint8 {
	digits := 0
	for i := 0; i < len(symbols); i += 2 {
		digits += bits.Len32(uint32(symbols[i]))
	}
	return uint8(min(digits, 255))
}

// regroup moves each group of the sample to the code in which it is cheapest.
func (p *Plan[S]) regroup(every int) {
	previous := uint8(0)
	for i := range p.sample(every) {
		symbols, old := p.Group(i), p.Selectors[i]
		best := p.cheapest(&p.prices, symbols, previous)
		if old == undealt {
			prefixcode.Count(&p.counts[best], symbols)
		} else if best != old {
			move(symbols, &p.counts[old], &p.counts[best])
		}
		p.Selectors[i], previous = best, best
	}
}

func move[S prefixcode.Symbol](symbols []S, from, to *prefixcode.Histogram) {
	for _, symbol := range symbols {
		from[symbol]--
		to[symbol]++
	}
}

// fit makes the codes that some group has chosen, and drops the others.
func (p *Plan[S]) fit() {
	var renumbered [maxCodes]uint8
	p.Lengths = p.Lengths[:0]
	for code := range p.counts {
		renumbered[code] = uint8(len(p.Lengths))
		if slices.Max(p.counts[code][:]) > 0 {
			p.Lengths = append(p.Lengths, p.cheapestLengths(&p.counts[code]))
		}
	}
	for i, code := range p.Selectors {
		p.Selectors[i] = renumbered[code]
	}
}
