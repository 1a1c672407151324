package suffix

import "math/bits"

// A bitmap is a set of positions in a text.
type bitmap []uint64

func bitmapWords(n int) int { return n/64 + 1 }

// findLMS returns the LMS suffixes of text, in the first words of room.
func findLMS[T symbol](text []T, room []uint64) bitmap {
	lms := bitmap(room[:bitmapWords(len(text))])
	isS, following := 0, -1 // the last suffix is of type L
	for w := len(lms) - 1; w >= 0; w-- {
		word, part := uint64(0), text[64*w:64*w+min(64, len(text)-64*w)]
		for i := len(part) - 1; i >= 0; i-- {
			c := int(part[i])
			isS, following = oneIf(c-following < isS), c
			word = 2*word + uint64(isS)
		}
		lms[w] = word
	}
	before := uint64(1) // the first suffix follows nothing
	for w, word := range lms {
		lms[w], before = word&^(word<<1|before), word>>63
	}
	return lms
}

func (b bitmap) count() (n int) {
	for _, word := range b {
		n += bits.OnesCount64(word)
	}
	return n
}

// all yields the positions in ascending order.
func (b bitmap) all(yield func(int) bool) {
	for w, word := range b {
		for ; word != 0; word &= word - 1 {
			if !yield(64*w + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// list writes the positions to dst.
func (b bitmap) list(dst []int32) {
	i := 0
	for p := range b.all {
		dst[i] = int32(p)
		i++
	}
}

// after returns the first position beyond p, or 0 if there is none.
func (b bitmap) after(p int) int {
	w := uint(p) / 64
	word := b[w] & (^uint64(1) << (uint(p) % 64))
	for ; word == 0; word = b[w] {
		w++
		if w == uint(len(b)) {
			return 0
		}
	}
	return 64*int(w) + bits.TrailingZeros64(word)
}
