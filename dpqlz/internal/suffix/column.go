package suffix

// maxPackedLen is the length of the longest text whose positions leave a byte
// free in an entry.
const maxPackedLen = 1 << 24

// Column fills rows, which must be as long as text, so that the low byte of each is
// the byte before the suffix of that rank. The whole text has none before it, and
// Column returns its rank.
//
// It is faster than Sort, since an entry carries that byte from the start, below
// its position. The passes then know without a look at the text whether an entry
// is due, and where the suffix that it induces goes. The one look that is left,
// for the new entry's own byte, holds up nothing.
func (s *Sorter) Column(text []byte, rows []int32) (rank int) {
	if len(text) < 2 || len(text) > maxPackedLen {
		s.Sort(text, rows)
		return Gather(text, rows)
	}
	lms, m, b := sortLMS(s, text, rows, 256, s.workspace(len(text), s.byteBuckets[:]), &s.dictionary)
	c := column{text: text, rows: rows}
	copy(c.heads[:], b.heads())
	copy(c.tails[:], b.tails())
	starts, ends := c.heads, c.tails

	var counts [256]int32 // of the LMS suffixes in each bucket
	entries, i := rows[len(rows)-m:], 0
	for p := range lms.all {
		entries[i] = int32(p<<8) | int32(text[p-1])
		counts[text[p]]++
		i++
	}
	lookUp(rows[:m], entries)
	for bucket := 255; bucket >= 0; bucket-- {
		m -= int(counts[bucket])
		copy(rows[ends[bucket]-counts[bucket]:ends[bucket]], rows[m:])
	}

	last := len(text) - 1
	rows[c.heads[text[last]]] = int32(last<<8) | int32(text[last-1])
	c.heads[text[last]]++
	for bucket := range 256 {
		c.induceL(byte(bucket), starts[bucket], ends[bucket]-counts[bucket], ends[bucket])
	}
	for bucket := 255; bucket >= 0; bucket-- {
		c.induceS(byte(bucket), starts[bucket], ends[bucket])
	}
	return c.rank
}

// A column is the state of the two passes over packed entries.
type column struct {
	text         []byte
	rows         []int32
	heads, tails [256]int32
	rank         int
	due          [windowSize]int32
}

// induceL scans a bucket's L suffixes, which grow in number as it does, and then
// its LMS suffixes. The one before any of those is of type L unless it starts
// with a smaller byte.
func (c *column) induceL(bucket byte, from, firstLMS, end int32) {
	for from < c.heads[bucket] {
		to := min(c.heads[bucket], from+windowSize)
		c.pushL(selectAtLeast(&c.due, c.rows[from:to], bucket))
		from = to
	}
	c.pushL(c.rows[firstLMS:end])
}

// induceS scans a bucket's S suffixes, which grow in number as it does, and then
// its L suffixes. The one before is of type S if it starts with a smaller byte,
// or with the same byte as an S suffix.
func (c *column) induceS(bucket byte, start, to int32) {
	for to > c.tails[bucket] {
		from := max(c.tails[bucket], to-windowSize)
		c.pushS(selectBelow(&c.due, c.rows[from:to], int(bucket)+1))
		to = from
	}
	for to > start {
		from := max(start, to-windowSize)
		c.pushS(selectBelow(&c.due, c.rows[from:to], int(bucket)))
		to = from
	}
}

func selectAtLeast(due *[windowSize]int32, window []int32, least byte) []int32 {
	n := 0
	for _, entry := range window {
		due[n&(windowSize-1)] = entry
		n += oneIf(byte(entry) >= least)
	}
	return due[:n]
}

func selectBelow(due *[windowSize]int32, window []int32, limit int) []int32 {
	n := 0
	for _, entry := range window {
		due[n&(windowSize-1)] = entry
		n += oneIf(int(byte(entry)) < limit)
	}
	return due[:n]
}

// pushL puts the suffix before each entry's at the head of its bucket.
func (c *column) pushL(due []int32) {
	text, rows := c.text, c.rows
	for _, entry := range due {
		at := c.heads[byte(entry)]
		if before := uint(uint32(entry)>>8) - 2; before < uint(len(text)) {
			rows[at] = (entry-1<<8)&^0xFF | int32(text[before])
		} else if entry>>8 == 1 {
			rows[at], c.rank = 0, int(at)
		} else {
			continue
		}
		c.heads[byte(entry)] = at + 1
	}
}

// pushS is pushL from the right.
func (c *column) pushS(due []int32) {
	text, rows := c.text, c.rows
	for i := len(due) - 1; i >= 0; i-- {
		entry := due[i]
		at := c.tails[byte(entry)] - 1
		if before := uint(uint32(entry)>>8) - 2; before < uint(len(text)) {
			rows[at] = (entry-1<<8)&^0xFF | int32(text[before])
		} else if entry>>8 == 1 {
			rows[at], c.rank = 0, int(at)
		} else {
			continue
		}
		c.tails[byte(entry)] = at
	}
}

// Gather turns a suffix array into what Column gives.
func Gather(text []byte, sa []int32) (rank int) {
	for i, p := range sa {
		if p == 0 {
			rank = i
			continue
		}
		sa[i] = int32(text[p-1])
	}
	return rank
}
