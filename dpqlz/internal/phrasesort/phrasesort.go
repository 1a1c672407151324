// Package phrasesort computes the Burrows-Wheeler transform of a diropql program,
// and its inverse, with the same results as package blocksort but far less work.
//
// A program that prints text is a long series of a few different phrases, each
// a run or two of letters and then an o. Only the rows that start with an o
// need real sorting, and that is a sort of phrases, not of letters. The rows
// that start with any longer ending of a phrase are a subset of those, in the
// same order. So they follow from dealing out lists, with no jumps in memory. For
// the program iio do iio, with $ for its end, and the last column to the right:
//
//	o$        i      io$        i      iio$        o
//	odoiio$   i      iodoiio$   i      iiodoiio$   $
//	oiio$     d      doiio$     o
//
// The rows on the left are sorted. Those of them that end in i give the rows that
// start with io, and the one that ends in d gives that of do; and so on, until the
// letter before is the end of another phrase. The inverse deals in the same way, and
// then walks from phrase to phrase.
//
// The idea is close to that of Christina Boucher and others, "Prefix-Free Parsing
// for Building Big BWTs".
//
// Both directions notice early when a program is not of that kind, and hand it
// to blocksort. A program must consist of the seven commands.
package phrasesort

import "github.com/transcodec/transcodec/dpqlz/internal/blocksort"

const (
	// A phrase ends with the first of these that it comes to.
	delimiter = 'o'
	sentinel  = 0

	// maxPhrases is how many different phrases a uint16 can number.
	maxPhrases = 1 << 16
)

func endsPhrase(letter byte) bool { return letter == delimiter || letter == sentinel }

// A span is where a phrase lies in a dictionary.
type span struct{ from, to uint32 }

// A Text is a program that is spelled out only as it is read.
type Text struct {
	dictionary []byte
	phrases    []span
	sequence   []uint16 // indexes into phrases
	unread     []byte   // what comes before sequence
}

// stride is longer than most phrases. Copying so much whatever the length is
// faster than copying exactly, for the branches that it saves.
const stride = 96

// Next moves as much of the text as fits to dst, all of which it may overwrite,
// and returns how much that was.
func (t *Text) Next(dst []byte) (n int) {
	for {
		copied := copy(dst[n:], t.unread)
		n, t.unread = n+copied, t.unread[copied:]
		if len(t.unread) > 0 {
			return n
		}
		n += t.copyShort(dst[n:])
		if len(t.sequence) == 0 {
			return n
		}
		p := t.phrases[t.sequence[0]]
		t.unread, t.sequence = t.dictionary[p.from:p.to], t.sequence[1:]
	}
}

func (t *Text) copyShort(dst []byte) (n int) {
	dictionary, phrases, sequence := t.dictionary[:cap(t.dictionary)], t.phrases, t.sequence
	for ; len(sequence) > 0 && len(dst)-n >= stride; sequence = sequence[1:] {
		p := phrases[sequence[0]]
		from := dictionary[p.from:]
		if p.to-p.from > stride || len(from) < stride {
			break
		}
		copied := [stride]byte(from)
		*(*[stride]byte)(dst[n:]) = copied
		n += int(p.to - p.from)
	}
	t.sequence = sequence
	return n
}

// Done reports whether all of the text has been read.
func (t *Text) Done() bool { return len(t.unread) == 0 && len(t.sequence) == 0 }

// fill sets all of dst to value.
func fill[T byte | uint16](dst []T, value T) {
	const byLoop = 32
	for i := range min(len(dst), byLoop) {
		dst[i] = value
	}
	for done := byLoop; done < len(dst); done *= 2 {
		copy(dst[done:], dst[:done])
	}
}

// A Column gathers a last column for the inverse transform: as runs if they
// are long, and letter by letter if not.
type Column struct {
	size    int
	runs    *runTable
	tree    *tree // of the runs, if the column is to be inverted by phrases
	spelled []byte
}

// minMeanRun keeps the runs' tables about as small as the column spelled out.
const minMeanRun = 8

// NewColumn returns a Column for size letters in so many runs.
func NewColumn(size, runs int) *Column {
	if runs > size/minMeanRun {
		return &Column{size: size, spelled: make([]byte, 0, size)}
	}
	return &Column{size: size, runs: &runTable{make([]byte, 0, runs), make([]uint32, 1, runs+1)}}
}

// Add appends a run of n letters, at least one.
func (c *Column) Add(letter byte, n int) {
	if t := c.runs; t != nil {
		t.letters, t.starts = append(t.letters, letter), append(t.starts, uint32(t.size()+n))
		return
	}
	from := len(c.spelled)
	c.spelled = c.spelled[:from+n]
	fill(c.spelled[from:], letter)
}

// FindPhrases prepares to invert the full column by its phrases, and reports whether
// it has at most so many, and they recur enough to be of use. The inverse then takes
// 18 bytes for each phrase of the program, and otherwise five for each letter.
func (c *Column) FindPhrases(most int) bool {
	if c.runs != nil {
		c.tree = growTree(c.runs, most)
	}
	return c.tree != nil
}

// Invert returns the program, or false if the column is the transform of none.
// The column must be full and have one sentinel, at index, and is used up. The
// program may be kept in spare, if that is about the right size.
func (c *Column) Invert(index int, spare []byte) (Text, bool) {
	if c.tree != nil {
		return c.tree.invert()
	}
	if excess := cap(spare) - (c.size - 1); excess < 0 || excess > c.size/2 {
		spare = make([]byte, c.size-1)
	}
	if runs := c.runs; runs != nil {
		c.runs, c.spelled = nil, make([]byte, 0, c.size)
		for run, letter := range runs.letters {
			c.Add(letter, int(runs.length(run)))
		}
	}
	text := spare[:c.size-1]
	return Text{unread: text}, new(blocksort.Inverter).Invert(text, c.spelled, index)
}

// A runTable is a last column, as runs of one letter.
type runTable struct {
	letters []byte
	starts  []uint32 // the first row of each run, and then the end
}

func (t *runTable) size() int { return int(t.starts[len(t.letters)]) }

func (t *runTable) length(run int) uint32 { return t.starts[run+1] - t.starts[run] }

// firstRows returns the first row that starts with each letter, or would.
func (t *runTable) firstRows() (rows [256]uint32) {
	for run, letter := range t.letters {
		rows[letter] += t.length(run)
	}
	row := uint32(0)
	for letter, count := range rows {
		rows[letter], row = row, row+count
	}
	return rows
}

// targets returns the row that starts one letter before each run's first row.
// The run's other rows lead to those after it.
func (t *runTable) targets(firstRows [256]uint32) []uint32 {
	targets := make([]uint32, len(t.letters))
	for run, letter := range t.letters {
		targets[run] = firstRows[letter]
		firstRows[letter] += t.length(run)
	}
	return targets
}
