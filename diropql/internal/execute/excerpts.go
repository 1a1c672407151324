package execute

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/transcodec/transcodec/diropql/internal/parse"
)

const (
	// shortSkip is the longest loop, in tokens, that an excerpt holds whole.
	shortSkip = 8
	// maxCopied is the length beyond which an excerpt is read where it lies.
	maxCopied = 128

	// The cache is full once it has an excerpt for every tokensPerExcerpt of the loop.
	// With so many excerpts most jumps are short, and prefetch serves as well. Filling it
	// thus takes no longer than parsing the loop did, and counts no work of its own.
	tokensPerExcerpt = 64
	maxExcerpts      = 1 << 21
	maxCopies        = 1 << 23 // in tokens
	// excerptPause is how much work is done without the cache after it has been full.
	excerptPause = 1 << 30
)

// An excerptCache keeps the exact interpreter fast in a huge loop. There, each jump
// over an inner loop would land far from the last, and wait for main memory: 50
// times the usual cost of a command. So the code between such jumps is copied, in
// the order in which it first runs, and each copy remembers what came after it.
type excerptCache struct {
	list    []excerpt // from index 1
	copies  []parse.Token
	byFirst map[int32]int32

	// For the pauses; see prefetch.
	landings []lineSet   // for each chunk, at its first index divided by parse.MinChunk
	fetched  parse.Token // only keeps the compiler from dropping the reads
}

// An excerpt is some tokens that only the last of them can jump out of.
type excerpt struct {
	first, length int32
	copyAt        int32    // if length is at most maxCopied
	next          [2]int32 // for each exit, the excerpt that it leads to, or 0 if that is not yet known
}

// The exits of an excerpt.
const (
	fallThrough = iota
	jump
)

// never is a total of work that is not reached.
const never = math.MaxInt64

// noteFarTurn is told of each long jump back. Until the first, code in a huge loop
// has run only once, and excerpts would gain nothing.
func (r *Runner) noteFarTurn() {
	if r.excerptsAt == never && r.loop.Huge() {
		r.resetExcerpts(0)
	}
}

// noExcerpt leads nowhere, and is never changed.
var noExcerpt excerpt

// moveWindow moves w to r.token, which the program has come to from w.
func (r *Runner) moveWindow(w *window) {
	if r.excerpts.full(r.loop) {
		r.resetExcerpts(excerptPause)
	}
	if r.Work < r.excerptsAt {
		tokens, first := r.loop.Chunk(r.token)
		end := min(len(tokens), r.token-first+parse.PageSize) // where exact looks at its work
		*w = window{tokens: tokens[:end], first: first, excerpt: &noExcerpt}
		if r.excerptsAt != never && len(tokens) <= parse.MaxChunk {
			w.landings = r.excerpts.prefetch(w)
		}
		return
	}
	c, exit := &r.excerpts, jump
	if r.token == w.first+len(w.tokens) {
		exit = fallThrough
	}
	next := w.excerpt.next[exit]
	if next == 0 {
		next = c.byFirst[int32(r.token)]
		if w.excerpt != &noExcerpt {
			w.excerpt.next[exit] = cmp.Or(next, int32(len(c.list))) // before add moves the list
		}
		if next == 0 {
			next = c.add(r.loop, r.token)
		}
	}
	e := &c.list[next]
	*w = window{first: r.token, excerpt: e}
	if e.length <= maxCopied {
		w.tokens = c.copies[e.copyAt:][:e.length]
	} else {
		w.tokens = tokensFrom(r.loop, r.token)[:e.length]
	}
}

// tokensFrom returns some tokens that start with the one at index.
func tokensFrom(loop *parse.Loop, index int) []parse.Token {
	tokens, first := loop.Chunk(index)
	return tokens[index-first : min(len(tokens), index-first+parse.PageSize)]
}

// add makes the excerpt that starts at index, and returns its number.
func (c *excerptCache) add(loop *parse.Loop, index int) int32 {
	tokens := tokensFrom(loop, index)
	tokens = tokens[:excerptLength(tokens)]
	c.byFirst[int32(index)] = int32(len(c.list))
	c.list = append(withRoom(c.list, 1), excerpt{first: int32(index), length: int32(len(tokens)), copyAt: int32(len(c.copies))})
	if len(tokens) <= maxCopied {
		c.copies = append(withRoom(c.copies, len(tokens)), tokens...)
	}
	return int32(len(c.list) - 1)
}

// excerptLength counts the tokens up to the first bracket that is not part of a
// short loop among them, and that bracket too.
func excerptLength(tokens []parse.Token) int {
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.Kind() == parse.Open && !t.IsFar() && t.Toward() <= shortSkip && i+t.Toward() < len(tokens):
			i += t.Toward()
		case t.IsBracket():
			return i + 1
		}
	}
	return len(tokens)
}

// full reports whether the cache may lack room for another excerpt of loop.
func (c *excerptCache) full(loop *parse.Loop) bool {
	return len(c.list) > min(loop.Len()/tokensPerExcerpt, maxExcerpts-1) || len(c.copies)+maxCopied > maxCopies
}

// resetExcerpts empties the cache, and does without it for so much work.
func (r *Runner) resetExcerpts(wait int64) {
	c := &r.excerpts
	if c.byFirst == nil {
		c.byFirst = make(map[int32]int32)
		c.landings = make([]lineSet, r.loop.Len()/parse.MinChunk+1)
	}
	clear(c.byFirst)
	c.list, c.copies = append(c.list[:0], excerpt{}), c.copies[:0]
	r.excerptsAt = r.Work + wait
}

// tokensPerLine is how many tokens a line of the processor's cache holds.
const tokensPerLine = 32

// A lineSet has a bit for each cache line of a chunk.
type lineSet [parse.MaxChunk / tokensPerLine / 64]uint64

func (s *lineSet) add(index int) {
	line := uint(index) % parse.MaxChunk / tokensPerLine
	s[line/64] |= 1 << (line % 64)
}

// prefetch reads the lines of w's chunk in which jumps landed on the last visit, and
// returns the set in which to note them this time. The processor waits for all of
// these reads together, where the jumps would wait for one after another.
func (c *excerptCache) prefetch(w *window) *lineSet {
	landings := &c.landings[w.first/parse.MinChunk]
	var fetched parse.Token
	for i, word := range landings {
		for ; word != 0; word &= word - 1 {
			line := 64*i + bits.TrailingZeros64(word)
			fetched |= w.tokens[min(line*tokensPerLine, len(w.tokens)-1)]
		}
	}
	c.fetched, *landings = fetched, lineSet{}
	return landings
}
