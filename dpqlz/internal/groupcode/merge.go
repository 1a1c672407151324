package groupcode

import (
	"github.com/transcodec/transcodec/dpqlz/internal/entropy"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

// Rough prices, for estimates. A step between two lengths takes a bit at least.
const (
	bitsPerChange   = 2  // of code, from one group to the next
	bitsPerCode     = 40 // before its steps, and for its longer selectors
	bitsPerCodeword = 2  // beyond that one bit
)

// mergeAlike merges the two codes whose merging saves most, as long as it saves
// anything. A code costs its lengths and longer selectors, which a short block
// earns back only if its groups really differ. Every group must have been dealt.
func (p *Plan[S]) mergeAlike() {
	var alone [maxCodes]int
	for code := range p.counts {
		alone[code] = estimate(&p.counts[code], new(prefixcode.Histogram))
	}
	for len(p.counts) > 1 {
		var changes [maxCodes][maxCodes]int
		for i, code := range p.Selectors[1:] {
			changes[p.Selectors[i]][code]++
		}
		kept, gone, merged, most := 0, 0, 0, 0
		for b := range p.counts {
			for a := range b {
				together := estimate(&p.counts[a], &p.counts[b])
				saved := alone[a] + alone[b] - together + (changes[a][b]+changes[b][a])*bitsPerChange
				if len(p.counts) == 2 && p.alphabet == 0 {
					saved += len(p.Selectors) // one code needs no selectors
				}
				if saved > most {
					kept, gone, merged, most = a, b, together, saved
				}
			}
		}
		if most == 0 {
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
