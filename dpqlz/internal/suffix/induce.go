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
// In a run of one symbol that happens at every step, so a window that gets
// nowhere is followed by a stretch of plain scanning.

const (
	windowSize  = 256
	minProgress = 8
)

// A keeping is a mask for the entries that have been induced from.
type keeping int32

const (
	allSuffixes   keeping = -1
	onlyLMS keeping = 0 // which are all that is left in the end
)

func induceL[T symbol](text []T, sa, heads []int32, keep keeping) {
	placeL(text, sa, heads, len(text)-1)
	var due [windowSize]uint8
	for from := 0; from < len(sa); {
		window := sa[from : from+min(windowSize, len(sa)-from)]
		n := 0
		for i, p := range window {
			due[uint8(n)] = uint8(i)
			n += oneIf(p > 0)
		}
		done := pushL(text, sa, heads, window, from, due[:n], keep)
		if done < minProgress {
			for ; done < len(window); done++ {
				if p := window[done]; p > 0 {
					window[done] &= int32(keep)
					placeL(text, sa, heads, int(p)-1)
				}
			}
		}
		from += done
	}
}

// pushL induces from the due entries of the window that starts at sa[from], and
// returns how far it got.
func pushL[T symbol](text []T, sa, heads, window []int32, from int, due []uint8, keep keeping) (done int) {
	for _, i := range due {
		if int(i) >= len(window) {
			break
		}
		p := window[i]
		window[i] &= int32(keep)
		if landed := placeL(text, sa, heads, int(p)-1) - from; uint(landed) < uint(len(window)) {
			window = window[:landed]
		}
	}
	return len(window)
}

// placeL puts the suffix p at the head of its bucket, and returns that place.
func placeL[T symbol](text []T, sa, heads []int32, p int) int {
	c := text[p]
	at := heads[c]
	heads[c]++
	sa[at] = int32(p ^ -oneIf(text[p-oneIf(p > 0)] < c))
	return int(at)
}

func induceS[T symbol](text []T, sa, tails []int32, keep keeping) {
	var due [windowSize]uint8
	for to := len(sa); to > 0; {
		from := max(to-windowSize, 0)
		window := sa[from:to]
		n := 0
		for i := len(window) - 1; i >= 0; i-- {
			due[uint8(n)] = uint8(i)
			n += oneIf(window[i] < 0)
		}
		left := pushS(text, sa, tails, window, from, due[:n], keep)
		if len(window)-left < minProgress {
			for ; left > 0; left-- {
				if p := ^window[left-1]; p > 0 {
					window[left-1] = p & int32(keep)
					placeS(text, sa, tails, int(p)-1)
				}
			}
		}
		to = from + left
	}
}

// pushS is pushL from the right. It returns how much of the window is left.
func pushS[T symbol](text []T, sa, tails, window []int32, from int, due []uint8, keep keeping) (left int) {
	for _, i := range due {
		if int(i) < left {
			break
		}
		p := ^window[i]
		window[i] = p & int32(keep)
		if landed := placeS(text, sa, tails, int(p)-1) - from; landed >= left {
			left = landed + 1
		}
	}
	return left
}

// placeS puts the suffix p at the tail of its bucket, and returns that place.
func placeS[T symbol](text []T, sa, tails []int32, p int) int {
	c, notFirst := text[p], oneIf(p > 0)
	at := tails[c] - 1
	tails[c] = at
	sa[at] = int32(p ^ -(oneIf(text[p-notFirst] <= c) & notFirst))
	return int(at)
}
