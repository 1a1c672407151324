package groupcode

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/entropy"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/swar"
)

// A Plan chooses the codes for a block, and one of them for each group, by
// Lloyd's algorithm (k-means).
//
// It starts by dealing the groups out by how large their symbols are. Then, in
// rounds, each code is fitted to its groups, and the groups move to the codes that
// suit them best. Whole-bit lengths would soon stop all movement, so most rounds
// price symbols by their entropy. A sample of the groups does for all but the last two.
type Plan[S prefixcode.Symbol] struct {
	Lengths   []Lengths // for each code
	Selectors []uint8   // for each group

	rules   Rules
	block   []S
	counts  []prefixcode.Histogram // for each code
	prices  priceList
	sample  []int    // the groups that a round looks at, in order
	choices []choice // for each of those
}

// Rules are what a format allows, and what it charges for a code.
type Rules struct {
	GroupSize int // at most 64
	// A block has at most MaxCodes codes, which is at most 8. It needs selectors even
	// for one code if MinCodes is above 1, and it is for the caller to add the others.
	MinCodes, MaxCodes int
	MaxLength          uint8 // of a codeword; at most 20
	// Alphabet is the number of symbols. If Complete is set, every code must have a
	// codeword for each, and its first length is stored as it is. Otherwise no
	// codeword counts as MaxLength+1, and so does the length before the first.
	Alphabet int
	Complete bool
	// StepSize returns the bits for a change of length from one symbol to the next.
	StepSize func(change int) int
}

// Group returns the i-th group of the block. The last may be short.
func (p *Plan[S]) Group(i int) []S {
	return p.block[i*p.rules.GroupSize : min((i+1)*p.rules.GroupSize, len(p.block))]
}

const (
	sampleSize = 1500     // groups, or up to twice as many
	sampleRun  = 8        // groups in a row, so that changes of code are priced too
	undealt    = maxCodes // the selector of a group that has no code yet

	// symbolsForTwoCodes is the least that might earn back a second code. Each
	// doubling starts with one more.
	symbolsForTwoCodes = 512
)

// Choose makes p the plan for block, which is not empty. Many more rounds would gain
// less than 0.1%.
func (p *Plan[S]) Choose(block []S, r Rules) {
	p.block, p.rules, p.prices.alphabet = block, r, r.Alphabet
	p.counts = resize(p.counts, min(1+bits.Len(uint(len(block)/symbolsForTwoCodes)), maxCodes))
	clear(p.counts)
	p.Selectors = resize(p.Selectors, (len(block)+r.GroupSize-1)/r.GroupSize)
	byEntropy, byLengths := (*priceList).setByEntropy, (*priceList).setByLengths

	every := max(len(p.Selectors)/sampleSize, 1)
	p.takeSample(every)
	p.deal()
	p.regroup(byEntropy)
	p.regroup(byEntropy)
	p.regroup(byEntropy)
	if len(p.counts) > r.MaxCodes || every > 1 {
		p.regroup(byLengths)
	}
	p.mergeAlike()
	p.regroup(byEntropy)
	p.takeSample(1)
	p.regroup(byEntropy)
	p.regroup(byLengths)
	p.fit()
}

// takeSample takes the groups of one run in every so many.
func (p *Plan[S]) takeSample(every int) {
	p.sample = p.sample[:0]
	for i := range p.Selectors {
		if i/sampleRun%every == 0 {
			p.sample = append(p.sample, i)
		}
	}
}

// deal gives each code an equal share of the sample, in order of magnitude.
func (p *Plan[S]) deal() {
	for i := range p.Selectors {
		p.Selectors[i] = undealt
	}
	var groupsAt [256]int
	for _, i := range p.sample {
		p.Selectors[i] = magnitude(p.Group(i))
		groupsAt[p.Selectors[i]]++
	}
	var codeFor [256]uint8
	below := 0
	for m, here := range groupsAt {
		codeFor[m] = uint8(min((below+here/2)*len(p.counts)/len(p.sample), len(p.counts)-1))
		below += here
	}
	for _, i := range p.sample {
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

// regroup prices the codes, and moves the groups of the sample to those in which
// they are cheapest, with the changes of code counted in.
func (p *Plan[S]) regroup(setPrices func(l *priceList, code int, counts *prefixcode.Histogram)) {
	if len(p.counts) == 1 && !slices.Contains(p.Selectors, undealt) {
		return
	}
	p.prices.reset()
	for code := range p.counts {
		setPrices(&p.prices, code, &p.counts[code])
	}
	var behind price
	p.choices = p.choices[:0]
	for _, i := range p.sample {
		p.choices = append(p.choices, extend(&p.prices, p.Group(i), &behind))
	}
	code := p.choices[len(p.choices)-1].best
	for at, i := range slices.Backward(p.sample) {
		if c := p.choices[at]; c.left>>code&1 != 0 {
			code = c.best
		}
		switch old := p.Selectors[i]; old {
		case code: // the group stays
		case undealt:
			prefixcode.Count(&p.counts[code], p.Group(i))
		default:
			move(p.Group(i), &p.counts[old], &p.counts[code])
		}
		p.Selectors[i] = code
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
			p.Lengths = append(p.Lengths, p.rules.cheapestLengths(&p.counts[code]))
		}
	}
	for i, code := range p.Selectors {
		p.Selectors[i] = renumbered[code]
	}
}

// Rough prices, for estimates. A step between two lengths takes a bit at least.
const (
	bitsPerChange   = 2  // of code, from one group to the next
	bitsPerCode     = 40 // before its steps, and for its longer selectors
	bitsPerCodeword = 2  // beyond that one bit
)

// mergeAlike merges the two codes whose merging saves most or loses least, until
// the format allows their number. If the sample is the whole block, it goes on as
// long as that saves anything. A code costs its lengths and longer selectors, which
// a short block earns back only if its groups really differ.
func (p *Plan[S]) mergeAlike() {
	var alone [maxCodes]int
	for code := range p.counts {
		alone[code] = estimate(&p.counts[code], new(prefixcode.Histogram))
	}
	for len(p.counts) > 1 {
		var changes [maxCodes][maxCodes]int
		for at, i := range p.sample[1:] {
			changes[p.Selectors[p.sample[at]]][p.Selectors[i]]++
		}
		kept, gone, merged, best := 0, 0, 0, math.MinInt
		for b := range p.counts {
			for a := range b {
				together := estimate(&p.counts[a], &p.counts[b])
				saved := alone[a] + alone[b] - together + (changes[a][b]+changes[b][a])*bitsPerChange
				if len(p.counts) == 2 && p.rules.MinCodes == 1 {
					saved += len(p.Selectors) // one code needs no selectors
				}
				if saved > best {
					kept, gone, merged, best = a, b, together, saved
				}
			}
		}
		if len(p.counts) <= p.rules.MaxCodes && (best <= 0 || len(p.sample) < len(p.Selectors)) {
			return
		}
		alone[kept], alone[gone] = merged, alone[len(p.counts)-1]
		p.merge(uint8(kept), uint8(gone))
	}
}

// merge gives the groups of gone to kept, and its number to the last code.
func (p *Plan[S]) merge(kept, gone uint8) {
	last := uint8(len(p.counts) - 1)
	for symbol, count := range p.counts[gone] {
		p.counts[kept][symbol] += count
	}
	p.counts[gone], p.counts = p.counts[last], p.counts[:last]
	for i, code := range p.Selectors {
		switch code {
		case gone:
			p.Selectors[i] = kept
		case last:
			p.Selectors[i] = gone
		}
	}
}

// estimate returns about how many bits one code would take for the symbols of a
// and b, with its own lengths.
func estimate(a, b *prefixcode.Histogram) int {
	logs := entropy.Table()
	total, present, last, sum := 0, 0, 0, int64(0)
	for symbol := range a {
		if count := a[symbol] + b[symbol]; count > 0 {
			total, present, last = total+count, present+1, symbol
			sum += int64(count) * int64(logs.Log2(uint32(count)))
		}
	}
	coded := (int64(total)*int64(logs.Log2(uint32(total))) - sum) / entropy.Bit
	return int(coded) + bitsPerCode + last + present*bitsPerCodeword
}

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
