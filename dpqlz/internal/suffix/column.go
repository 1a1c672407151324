package suffix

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
