package groupcode

import (
	"math"
	"math/bits"

	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

// Lengths are those of a code's codewords, with 0 for a symbol that has none.
type Lengths [prefixcode.MaxSymbols]uint8

// stored returns a symbol's length as a body has it.
func (l *Lengths) stored(symbol int) int {
	if l[symbol] == 0 {
		return absent
	}
	return int(l[symbol])
}

// last returns the last symbol that has a codeword.
func (l *Lengths) last() int {
	last := len(l) - 1
	for l[last] == 0 {
		last--
	}
	return last
}

// step returns the bits for a change of length.
func step(change int) (code uint64, size int) {
	code = uint64(max(2*change+1, -2*change))
	return code, 2*bits.Len64(code) - 1
}

func stepSize(change int) int {
	_, size := step(change)
	return size
}

func (l *Lengths) write(w *prefixcode.Writer) {
	last, previous := l.last(), absent
	w.Write(uint64(last), 8)
	for symbol := range last + 1 {
		code, size := step(l.stored(symbol) - previous)
		w.Write(code, uint(size))
		previous = l.stored(symbol)
	}
}

func readCode(r *prefixcode.Reader, c *prefixcode.Code) bool {
	const maxStepZeros = 4 // enough for a change from 1 to absent
	var room Lengths
	listed := room[:r.Read(8)+1]
	length := absent
	for symbol := range listed {
		zeros := bits.LeadingZeros64(r.Peek())
		if zeros > maxStepZeros {
			return false
		}
		if step := int(r.Read(uint(2*zeros + 1))); step%2 == 1 {
			length += step / 2
		} else {
			length -= step / 2
		}
		if length < 1 || length > absent {
			return false
		}
		listed[symbol] = uint8(length % absent)
	}
	if _, err := prefixcode.CheckLengths(listed); err != nil {
		return false
	}
	c.Assign(listed)
	return true
}

// cost returns the bits for the steps of l, and for the symbols that were counted.
func (r *Rules) cost(l *Lengths, counts *prefixcode.Histogram) (total int) {
	previous := absent
	if r.Complete {
		previous = int(l[0])
	}
	for symbol := range l.last() + 1 {
		total += r.StepSize(l.stored(symbol)-previous) + counts[symbol]*int(l[symbol])
		previous = l.stored(symbol)
	}
	return total
}

// cheapestLengths returns a code for counts, which are not all zero.
//
// Huffman's code is the shortest for the symbols, but its own lengths must be
// stored too. Those of rare symbols jump about by chance, and each jump costs more
// than it saves. So a second code is built from evened-out counts.
func (r *Rules) cheapestLengths(counts *prefixcode.Histogram) Lengths {
	weights := *counts
	if r.Complete {
		for symbol, count := range counts[:r.Alphabet] {
			weights[symbol] = max(4*count, 1)
		}
	}
	huffman := Lengths(weights.Lengths(r.MaxLength))
	evened := r.evenOut(counts, huffman.last())
	if smooth := Lengths(evened.Lengths(r.MaxLength)); r.cost(&smooth, counts) < r.cost(&huffman, counts) {
		return smooth
	}
	return huffman
}

// evenOut returns counts, scaled up, with each rare symbol's replaced by the count
// that its best length stands for.
//
// The best lengths are a shortest path through the symbols, whose states are
// lengths and whose edges cost a step. A codeword of n bits uses up 1/2^n of all
// bit strings. That is charged too, at the rate (Lagrange's multiplier) of
// total/ln 2 bits, at which each symbol alone would choose its entropy.
func (r *Rules) evenOut(counts *prefixcode.Histogram, last int) (evened prefixcode.Histogram) {
	const (
		rare      = 16      // a count below this
		bit       = 16      // the unit of cost, and the scale of the result
		slack     = 6 * bit // a length that costs more than this over the best is not tried
		stateBits = 5
		states    = 20 + 2 // the lengths that Rules allow, 0, and none
	)
	total := 0
	for _, count := range counts {
		total += count
	}
	rate := total * bit / 9 * 13 // 13/9 is near 1/ln 2
	var stepCosts [2 * states]int
	for i := range stepCosts {
		stepCosts[i] = r.StepSize(i-states) * bit
	}

	none := int(r.MaxLength) + 1                    // the state of a symbol without a codeword
	var before [prefixcode.MaxSymbols][states]uint8 // on the best path to each state
	var paths, own [states]int                      // the cost of that path, and of the state alone
	shortest, longest := none, none
	if r.Complete {
		shortest = 1 // the first length is stored as it is
	}
	for symbol, count := range counts[:last+1] {
		least := math.MaxInt
		for length := 1; length < none; length++ {
			own[length] = count*length*bit + rate>>length
			least = min(least, own[length])
		}
		optional := count == 0 && !r.Complete
		own[none] = math.MaxInt
		if optional {
			own[none], least = 0, 0
		}
		reached, from, to := paths, shortest, longest
		shortest = none
		for length := 1; length <= none; length++ {
			if own[length] > least+slack {
				continue
			}
			first, end := from, to
			if optional && length != none && from <= length && length <= to {
				first, end = length, length // a symbol that does not occur is no reason to change
			}
			best := math.MaxInt // a cost, above the length before
			for previous := first; previous <= end; previous++ {
				best = min(best, (reached[previous]+stepCosts[states+length-previous])<<stateBits|previous)
			}
			paths[length], before[symbol][length] = best>>stateBits+own[length]-least, uint8(best%(1<<stateBits))
			shortest, longest = min(shortest, length), length
		}
	}

	length := shortest
	for other := shortest; other <= longest; other++ {
		if paths[other] < paths[length] {
			length = other
		}
	}
	for symbol := last; symbol >= 0; symbol-- {
		evened[symbol] = counts[symbol] * bit
		if counts[symbol] < rare && length != none {
			evened[symbol] = max(total*bit>>length, 1)
		}
		length = int(before[symbol][length])
	}
	return evened
}
