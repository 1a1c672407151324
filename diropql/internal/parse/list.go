package parse

import (
	"encoding/binary"
	"hash/maphash"
	"slices"
)

const (
	// maxTail is the most tokens that are kept in one slice. Nearly all loops have fewer.
	maxTail = 1 << 19

	minChunkBits = 11
)

// The bounds of a chunk's length, in tokens.
const (
	MinChunk = 1 << minChunkBits
	MaxChunk = 2 * MinChunk
)

// A tokenList is some chunks, which may share their memory, and then a tail that
// grows. Where a chunk ends depends only on the tokens there, so a stretch that
// recurs is cut in the same way each time (content-defined chunking).
type tokenList struct {
	tail   []Token
	tailAt int // the index of its first token

	chunks  []chunk
	chunkAt []int32            // the chunk that holds each multiple of MinChunk
	known   map[uint64][]Token // finished chunks, by their hashes
	seed    maphash.Seed
}

type chunk struct {
	tokens   []Token
	first    int32 // the index of tokens[0]
	unclosed int32 // how many of its p still wait for their q; it is shared only after that
}

// Len returns the number of tokens.
func (l *tokenList) Len() int { return l.tailAt + len(l.tail) }

// Huge reports whether the list is too long to be one slice.
func (l *tokenList) Huge() bool { return l.tailAt > 0 }

// At returns the token at index.
func (l *tokenList) At(index int) Token {
	if index >= l.tailAt {
		return l.tail[index-l.tailAt]
	}
	c := l.find(index)
	return c.tokens[index-int(c.first)]
}

// Chunk returns the tokens that lie together with the one at index, and the index
// of the first of them.
func (l *tokenList) Chunk(index int) (tokens []Token, first int) {
	if index >= l.tailAt {
		return l.tail, l.tailAt
	}
	c := l.find(index)
	return c.tokens, int(c.first)
}

func (l *tokenList) find(index int) *chunk {
	i := l.chunkAt[index>>minChunkBits]
	if c := &l.chunks[i]; index < int(c.first)+len(c.tokens) {
		return c
	}
	return &l.chunks[i+1]
}

func (l *tokenList) push(t Token) {
	if len(l.tail) == cap(l.tail) {
		l.makeRoom()
	}
	l.tail = append(l.tail, t)
}

func (l *tokenList) makeRoom() {
	if len(l.tail) < maxTail {
		l.tail = append(make([]Token, 0, max(4*len(l.tail), 32)), l.tail...)
		return
	}
	if l.known == nil {
		l.known, l.seed = make(map[uint64][]Token), maphash.MakeSeed()
	}
	rest := l.tail
	for len(rest) > MaxChunk {
		n := chunkLength(rest)
		l.addChunk(rest[:n])
		rest = rest[n:]
	}
	l.tail = append(l.tail[:0], rest...)
}

// chunkLength returns the length, from MinChunk to MaxChunk, at which a hash of the
// last 64 tokens is least.
func chunkLength(tokens []Token) (length int) {
	const window, multiplier = 64, 0x9E3779B97F4A7C15
	hash, least := uint64(0), ^uint64(0)
	for i := MinChunk - window; i < MaxChunk; i++ {
		hash = hash<<1 + uint64(tokens[i])*multiplier
		if i >= MinChunk && hash*multiplier <= least {
			least, length = hash*multiplier, i
		}
	}
	return length
}

// addChunk moves tokens from the front of the tail to a new chunk.
func (l *tokenList) addChunk(tokens []Token) {
	c := chunk{first: int32(l.tailAt)}
	for _, t := range tokens {
		if t == Token(Open) { // with no distance yet
			c.unclosed++
		}
	}
	if c.unclosed > 0 {
		c.tokens = slices.Clone(tokens)
	} else {
		c.tokens = l.share(tokens)
	}
	l.tailAt += len(tokens)
	for len(l.chunkAt)<<minChunkBits < l.tailAt {
		l.chunkAt = append(l.chunkAt, int32(len(l.chunks)))
	}
	l.chunks = append(l.chunks, c)
}

// complete replaces the p at index with t, which knows its partner.
func (l *tokenList) complete(index int, t Token) {
	if index >= l.tailAt {
		l.tail[index-l.tailAt] = t
		return
	}
	c := l.find(index)
	c.tokens[index-int(c.first)] = t
	c.unclosed--
	if c.unclosed == 0 {
		c.tokens = l.share(c.tokens)
	}
}

// share returns a copy of a finished chunk, which is an earlier one if it can be.
func (l *tokenList) share(tokens []Token) []Token {
	var room [2 * MaxChunk]byte
	hash := maphash.Bytes(l.seed, AppendKey(room[:0], tokens))
	if !slices.Equal(l.known[hash], tokens) {
		l.known[hash] = slices.Clone(tokens)
	}
	return l.known[hash]
}

// AppendKey appends bytes that are equal only for equal tokens.
func AppendKey(key []byte, tokens []Token) []byte {
	for _, t := range tokens {
		key = binary.LittleEndian.AppendUint16(key, uint16(t))
	}
	return key
}
