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

const (
	// minPackedLen repays a visit to every bucket.
	minPackedLen = 256
	// maxPackedLen is the length of the longest text whose positions leave a byte
	// free in an entry.
	maxPackedLen = 1 << 24
)

// Column fills rows, which must be as long as text, so that the low byte of each is
// the byte before the suffix of that rank. The whole text has none before it, and
// Column returns its rank. If text has at most 16 MiB, the three bytes above are
// the suffix's position.
//
// It is faster than Sort, since an entry carries that byte from the start, below
// its position. The passes then know without a look at the text whether an entry
// is due, and where the suffix that it induces goes. The one look that is left,
// for the new entry's own byte, holds up nothing.
func (s *Sorter) Column(text []byte, rows []int32) (rank int) {
	if len(text) < minPackedLen || len(text) > maxPackedLen {
		s.Sort(text, rows)
		return Gather(text, rows)
	}
	l := byteLevel(text, rows)
	m := l.sortLMS(s, s.workspace(len(text), s.byteBuckets[:]))
	var starts [257]int32
	copy(starts[:], l.buckets.edges(passL))
	starts[256] = int32(len(text))

	var counts [256]int32 // of the LMS suffixes in each bucket
	entries, i := rows[len(rows)-m:], 0
	for p := range l.lms.all {
		entries[i] = pack(text, p)
		counts[text[p]]++
		i++
	}
	lookUp(rows[:m], entries)
	for bucket := 255; bucket >= 0; bucket-- {
		m -= int(counts[bucket])
		copy(rows[starts[bucket+1]-counts[bucket]:starts[bucket+1]], rows[m:])
	}

	c := column{text: text, rows: rows, due: &s.due, edges: [256]int32(starts[:])}
	last := len(text) - 1
	rows[c.edges[text[last]]] = pack(text, last)
	c.edges[text[last]]++
	for bucket := range int32(256) {
		c.induceL(bucket, starts[bucket], starts[bucket+1]-counts[bucket], starts[bucket+1])
	}
	copy(c.edges[:], l.buckets.edges(passS))
	for bucket := int32(255); bucket >= 0; bucket-- {
		c.induceS(bucket, starts[bucket], starts[bucket+1])
	}
	return c.rank
}

// pack returns the entry for a suffix other than the first, whose entry is 0.
func pack(text []byte, suffix int) int32 { return int32(suffix<<8) | int32(text[suffix-1]) }

// A column is the state of the two passes over packed entries. They go bucket by
// bucket, and end a window where the bucket's entries do, so nothing lands in it.
type column struct {
	text  []byte
	rows  []int32
	edges [256]int32 // the next free place in each bucket
	due   *dueList
	rank  int
}

// induceL scans a bucket's L suffixes, which grow in number as it does, and then
// its LMS suffixes. The suffix before any of those is of type L unless it starts
// with a smaller byte.
func (c *column) induceL(bucket, from, firstLMS, end int32) {
	for edge := &c.edges[bucket]; from < *edge; {
		if to := min(*edge, from+windowSize); to-from >= minProgress {
			c.induce(c.rows[from:to], passL, bucket-1)
			from = to
			continue
		}
		if entry := c.rows[from]; entry&0xFF >= bucket {
			c.place(entry, passL)
		}
		from++
	}
	for from = firstLMS; from < end; from += windowSize {
		c.induce(c.rows[from:min(from+windowSize, end)], passL, bucket-1)
	}
}

// induceS scans a bucket's S suffixes, which grow in number as it does, and then
// its L suffixes. The suffix before is of type S if it starts with a smaller byte,
// or with the same byte as an S suffix.
func (c *column) induceS(bucket, start, to int32) {
	for edge := &c.edges[bucket]; to > *edge+1; {
		if from := max(*edge+1, to-windowSize); to-from >= minProgress {
			c.induce(c.rows[from:to], passS, 0xFF-(bucket+1))
			to = from
			continue
		}
		to--
		if entry := c.rows[to]; entry&0xFF <= bucket {
			c.place(entry, passS)
		}
	}
	for ; to > start; to -= windowSize {
		c.induce(c.rows[max(to-windowSize, start):to], passS, 0xFF-bucket)
	}
}

// induce induces from the entries of window whose byte is above floor. For passS
// the byte is complemented first, and so counts down from 0xFF.
func (c *column) induce(window []int32, d direction, floor int32) {
	due := c.due.list(window, d, 0xFF, floor)
	for _, entry := range due[pushPackedKernel(c, due, d):] {
		c.place(entry, d)
	}
}

// place puts the suffix before that of entry in its bucket.
func (c *column) place(entry int32, d direction) {
	edge, suffix := &c.edges[byte(entry)], int(uint32(entry)>>8)-1
	switch {
	case suffix > 0:
		c.rows[*edge] = pack(c.text, suffix)
	case suffix == 0:
		c.rows[*edge], c.rank = 0, int(*edge)
	default:
		return
	}
	*edge += d.step()
}

// Gather turns a suffix array into what Column gives.
func Gather(text []byte, sa []int32) (rank int) {
	for i, p := range sa {
		if p == 0 {
			rank = i
			continue
		}
		sa[i] = pack(text, int(p))
	}
	return rank
}
