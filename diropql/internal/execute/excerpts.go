package execute

import "github.com/transcodec/transcodec/diropql/internal/parse"

const (
	// shortSkip is the longest loop, in tokens, that an excerpt holds whole.
	shortSkip = 8
	// maxCopied is the length beyond which an excerpt is read where it lies.
	maxCopied = 128

	maxExcerpts = 1 << 21
	maxCopies   = 1 << 23 // in tokens
)

// An excerptCache keeps the exact interpreter fast in a huge loop. There, each jump
// over an inner loop would land far from the last, and wait for main memory: 50
// times the usual cost of a command. So the code between such jumps is copied, in
// the order in which it first runs, and each copy remembers what came after it.
type excerptCache struct {
	list    []excerpt // the first is none
	copies  []parse.Token
	byFirst map[int32]int32
	current int32
}

// An excerpt is some tokens that only the last of them can jump out of.
type excerpt struct {
	first, length int32
	copyAt        int32    // if length is at most maxCopied
	next          [2]int32 // the excerpts that have followed it
}

// window returns tokens that include the one at index, the index of the first of
// them, and the work that it took to find them.
func (r *Runner) window(index int) (tokens []parse.Token, first, work int) {
	if r.Work < r.excerptsAt {
		tokens, first = r.loop.Chunk(index)
		return tokens[:min(len(tokens), index-first+parse.PageSize)], first, 0 // so that exact looks at its work
	}
	c := &r.excerpts
	if !c.follow(int32(index)) {
		c.link(r.loop, int32(index))
		work = excerptWork
	}
	e := &c.list[c.current]
	if e.length <= maxCopied {
		tokens = c.copies[e.copyAt:]
	} else {
		tokens, first = r.loop.Chunk(index)
		tokens = tokens[index-first:]
	}
	return tokens[:e.length], index, work
}

// follow moves on to the excerpt at index, if that has followed the current one before.
func (c *excerptCache) follow(index int32) bool {
	for _, next := range &c.list[c.current].next {
		if c.list[next].first == index {
			c.current = next
			return true
		}
	}
	return false
}

// link moves on to the excerpt at index, which it makes if need be.
func (c *excerptCache) link(loop *parse.Loop, index int32) {
	next, known := c.byFirst[index]
	if !known {
		tokens, first := loop.Chunk(int(index))
		tokens = tokens[int(index)-first:]
		tokens = tokens[:excerptLength(tokens[:min(len(tokens), parse.PageSize)])]
		next = int32(len(c.list))
		c.list = appendDoubling(c.list, excerpt{first: index, length: int32(len(tokens)), copyAt: int32(len(c.copies))})
		if len(tokens) <= maxCopied {
			c.copies = appendDoubling(c.copies, tokens...)
		}
		c.byFirst[index] = next
	}
	e := &c.list[c.current]
	e.next, c.current = [2]int32{next, e.next[0]}, next
}

// appendDoubling leaves less garbage than append, which grows a long slice by a quarter.
func appendDoubling[T excerpt | parse.Token](list []T, more ...T) []T {
	if len(list)+len(more) > cap(list) {
		list = append(make([]T, 0, max(2*cap(list), maxCopied)), list...)
	}
	return append(list, more...)
}

// excerptLength counts the tokens up to the first bracket that is not part of a
// short loop among them, and that bracket too.
func excerptLength(tokens []parse.Token) int {
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.Kind() == parse.Open && t.Distance() <= shortSkip && i+t.Distance() < len(tokens):
			i += t.Distance()
		case t.Kind() == parse.Open, t.Kind() == parse.Close:
			return i + 1
		}
	}
	return len(tokens)
}

// full reports whether one more call of the exact interpreter might outgrow the cache.
func (c *excerptCache) full() bool {
	const mostAdded = (sliceWork+parse.PageSize)/excerptWork + 2
	return len(c.list)+mostAdded > maxExcerpts || len(c.copies)+mostAdded*maxCopied > maxCopies
}

// resetExcerpts empties the cache, and does without it for so much work.
func (r *Runner) resetExcerpts(wait int64) {
	c := &r.excerpts
	if c.byFirst == nil {
		c.byFirst = make(map[int32]int32)
	}
	clear(c.byFirst)
	c.list, c.copies, c.current = append(c.list[:0], excerpt{first: -1}), c.copies[:0], 0
	r.excerptsAt = r.Work + wait
}
