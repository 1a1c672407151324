package suffix

// The passes need no table of types, since an entry's sign has that of the suffix
// before it. An entry is positive if that is of type L, and complemented if it is
// of type S. Zero is both an empty place and the first suffix, which induces nothing.
//
// Whether an entry is due in a pass cannot be predicted, and a wrong guess would
// throw away the cache misses that are under way. So a pass goes window by window:
// it lists the entries that are due, and then induces from them, both without
// such a branch. A suffix that lands in the window itself was not listed, and ends
// the window there. In a run of one symbol that happens at every step, so a window
// that gets nowhere is finished an entry at a time.

const (
	windowSize  = 1024
	minProgress = 16
	shortText   = 2 * windowSize
)

// A direction is that of a pass. As a mask, it makes the due entries positive.
type direction int32

const (
	passL direction = 0  // from the left, filling each bucket from its start
	passS direction = -1 // from the right, filling each bucket from its end
)

func (d direction) step() int32 { return int32(d) | 1 }

// A pass is one scan of the suffix array.
type pass struct {
	direction direction
	sa        []int32
	edges     []int32 // the next free place in each bucket
	from, to  int     // the window
}

// A pusher induces from due entries until one lands in the window. It returns how
// many it took, and where the last landed. It may stop sooner, but takes at least one.
type pusher[T symbol] func(p *pass, text []T, due []int32) (taken, landed int)

// induce makes a pass over l.sa.
func induce[T symbol](s *Sorter, l *level[T], d direction) {
	p := &s.pass
	*p = pass{direction: d, sa: l.sa, edges: l.buckets.edges(d)}
	if d == passL {
		p.place(predecessor(l.text, len(l.text), d)) // the end of the text sorts first
	}
	if len(l.sa) <= shortText { // most suffixes would land in the window
		p.from = len(l.sa) & int(d)
		p.to = p.from
		scanRest(p, l.text, 0, len(l.sa))
		return
	}
	for left := len(l.sa); left > 0; left -= p.to - p.from {
		size := min(left, windowSize)
		p.from = left - size
		if d == passL {
			p.from = len(l.sa) - left
		}
		p.to = p.from + size
		from, to := p.from, p.to
		induceWindow(p, l, &s.due)
		if p.to-p.from < min(size, minProgress) {
			scanRest(p, l.text, from, to)
		}
	}
}

// induceWindow induces from the window, which it may cut short.
func induceWindow[T symbol](p *pass, l *level[T], room *dueList) {
	due := room.list(p.sa[p.from:p.to], p.direction, -1, 0)
	for done := 0; done < len(due); {
		taken, landed := l.push(p, l.text, due[done:])
		done += taken
		if landed < p.from || landed >= p.to {
			continue
		}
		if p.direction == passL {
			p.to = landed
		} else {
			p.from = landed + 1
		}
		due = room.list(p.sa[p.from:p.to], p.direction, -1, 0)
	}
}

// scanRest widens a finished window to sa[from:to], an entry at a time.
func scanRest[T symbol](p *pass, text []T, from, to int) {
	sa := p.sa
	for i := p.to; i < to; i++ {
		if suffix := sa[i]; suffix > 0 {
			p.place(predecessor(text, int(suffix), passL))
		}
	}
	for i := p.from - 1; i >= from; i-- {
		if suffix := ^sa[i]; suffix > 0 {
			p.place(predecessor(text, int(suffix), passS))
		}
	}
	p.from, p.to = from, to
}

// An induction is a suffix on its way to its bucket.
type induction struct{ bucket, entry int32 }

// predecessor returns the induction of the suffix before the given one. The one
// before that, in turn, is of type S if it starts with a smaller symbol, or with
// the same symbol as an S suffix.
func predecessor[T symbol](text []T, suffix int, d direction) induction {
	suffix--
	notFirst := oneIf(suffix > 0)
	first := int32(text[suffix])
	return induction{first, int32(suffix ^ -(oneIf(int32(text[suffix-notFirst]) < first-int32(d)) & notFirst))}
}

func (p *pass) place(in induction) {
	at := p.edges[in.bucket]
	p.edges[in.bucket], p.sa[at] = at+p.direction.step(), in.entry
}

// pushPortable is a pusher. It reads the text in a loop of its own, which is short
// enough for the processor to have many reads under way.
func pushPortable[T symbol](p *pass, text []T, due []int32) (taken, landed int) {
	var room [windowSize / 16]induction
	inductions, d := room[:min(len(due), len(room))], p.direction
	for i, entry := range due[:len(inductions)] {
		inductions[i] = predecessor(text, int(entry^int32(d)), d)
	}
	sa, edges, from, size := p.sa, p.edges, p.from, uint(p.to-p.from)
	for i, in := range inductions {
		at := edges[in.bucket]
		edges[in.bucket], sa[at] = at+d.step(), in.entry
		if uint(int(at)-from) < size {
			return i + 1, int(at)
		}
	}
	return len(inductions), -1
}

// A dueList is room for the due entries of a window, and for a kernel to look
// ahead beyond them.
type dueList [windowSize + 32]int32

// list returns the entries of window, in the order of d, for which
// (entry ^ d) & mask is above floor.
func (l *dueList) list(window []int32, d direction, mask, floor int32) []int32 {
	n, window := listKernel(l, window, d, mask, floor)
	if d == passL {
		for _, entry := range window {
			l[n&(windowSize-1)] = entry
			n += oneIf(entry&mask > floor)
		}
		return l[:n]
	}
	for i := len(window) - 1; i >= 0; i-- {
		l[n&(windowSize-1)] = window[i]
		n += oneIf(^window[i]&mask > floor)
	}
	return l[:n]
}
