package suffix

// The two passes scan the suffix array, and for each suffix that they meet put
// the one that starts a symbol earlier in its bucket: induceL those of type L,
// from the left, and induceS those of type S, from the right. An entry is
// complemented while it waits for induceS. Zero is both an empty slot and the
// first suffix, which induces nothing.
//
// Whether an entry is due cannot be predicted, and a wrong guess would throw away
// the cache misses that are under way. So the passes go window by window, first
// listing the entries that are due and then inducing from them, both without
// such a branch. A suffix that lands in the window itself ends it there.

const maxWindow = 256

// A keeping is a mask for the entries that have been induced from.
type keeping int32

const (
	keepAll   keeping = -1
	keepSeeds keeping = 0 // which are all that is left in the end
)

func induceL[T symbol](text []T, sa, heads []int32, keep keeping) {
	last := len(text) - 1
	sa[heads[text[last]]] = int32(last ^ -oneIf(text[last-1] < text[last]))
	heads[text[last]]++

	var due [maxWindow]uint8
	for from, size := 0, 1; from < len(sa); {
		window := sa[from : from+min(size, len(sa)-from)]
		size = pushL(text, sa, heads, window, from, due[:listPositive(&due, window)], keep)
		from, size = from+size, min(2*size, maxWindow)
	}
}

func listPositive(due *[maxWindow]uint8, window []int32) (n int) {
	for i, p := range window {
		due[uint8(n)] = uint8(i)
		n += oneIf(p > 0)
	}
	return n
}

func pushL[T symbol](text []T, sa, heads, window []int32, from int, due []uint8, keep keeping) int {
	for _, i := range due {
		if int(i) >= len(window) {
			break
		}
		p := int(window[i]) - 1
		window[i] &= int32(keep)
		c, before := text[p], text[p-oneIf(p > 0)]
		at := int(heads[c])
		heads[c]++
		sa[at] = int32(p ^ -oneIf(before < c))
		if uint(at-from) < uint(len(window)) {
			window = window[:at-from]
		}
	}
	return len(window)
}

func induceS[T symbol](text []T, sa, tails []int32, keep keeping) {
	var due [maxWindow]uint8
	for to, size := len(sa), 1; to > 0; {
		from := max(to-size, 0)
		window := sa[from:to]
		size = len(window) - pushS(text, sa, tails, window, from, due[:listNegative(&due, window)], keep)
		to, size = to-size, min(2*size, maxWindow)
	}
}

func listNegative(due *[maxWindow]uint8, window []int32) (n int) {
	for i := len(window) - 1; i >= 0; i-- {
		due[uint8(n)] = uint8(i)
		n += oneIf(window[i] < 0)
	}
	return n
}

func pushS[T symbol](text []T, sa, tails, window []int32, from int, due []uint8, keep keeping) (cut int) {
	for _, i := range due {
		if int(i) < cut {
			break
		}
		p := int(^window[i])
		window[i] = int32(p) & int32(keep)
		p--
		notFirst := oneIf(p > 0)
		c, before := text[p], text[p-notFirst]
		tails[c]--
		at := int(tails[c])
		sa[at] = int32(p ^ -(oneIf(before <= c) & notFirst))
		if at >= from {
			cut = max(cut, at-from+1)
		}
	}
	return cut
}
