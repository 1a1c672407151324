package optimize

import (
	"iter"
	"math/bits"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// flags are what is known of the 64 cells around the current one, a bit for each.
type flags struct {
	zero, one uint64
	unstored  uint64 // those of one that still hold 0
}

// currentBit is the bit of the current cell.
const currentBit = 32

// flagBit returns the bit of the cell at a distance, or 0 if that is too far.
func flagBit(distance int) uint64 { return 1 << uint(distance+currentBit) }

// seenFrom returns a set as it is around the cell at a distance.
func seenFrom(set uint64, distance int) uint64 {
	if distance < 0 {
		return set << -distance
	}
	return set >> distance
}

// distances yields how far from the current cell each cell of a set lies.
func distances(set uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for set != 0 && yield(bits.TrailingZeros64(set)-currentBit) {
			set &= set - 1
		}
	}
}

// Unstored yields the distances, from the current cell, of the cells that the ops
// take to be 1 but have left at 0.
func (p *Place) Unstored() iter.Seq[int] { return distances(p.unstored) }

// meet returns what both know. Only a store is needed to get there from f.
func (f flags) meet(g flags) flags {
	return flags{f.zero & g.zero, f.one & g.one, f.unstored & g.unstored}
}

func (f flags) count() int { return bits.OnesCount64(f.zero|f.one) + bits.OnesCount64(f.unstored) }

// A version is a block, compiled for some flags.
type version struct {
	flags
	entry *Op
}

// A token gets versions for whatever flags arrive until it has freeVersions. It
// then gets them only for what is common to several, and in the end for no flags.
const (
	freeVersions = 4
	maxVersions  = 8
)

// Code holds the blocks of a program's outermost loops. The zero value is empty.
type Code struct {
	compiler
	versions versions // of the current loop
	// Generated programs repeat their loops, so short ones are kept by their text.
	earlier map[string]versions
	key     []byte

	Size int // in ops, or as much memory
}

// versions has the blocks of a loop by the index of their first token.
type versions map[int][]version

// Use makes source the current loop. The mode must always be the same.
func (c *Code) Use(source *parse.Loop, mode cell.Mode) {
	c.source, c.mode = source, mode
	if source.Len() > parse.PageSize {
		c.versions = make(versions)
		return
	}
	tokens, _ := source.Chunk(0)
	c.key = parse.AppendKey(c.key[:0], tokens)
	c.versions = c.earlier[string(c.key)]
	if c.versions == nil {
		if c.earlier == nil {
			c.earlier = make(map[string]versions)
		}
		const bytesPerOp = 64
		c.versions, c.Size = make(versions), c.Size+1+len(c.key)/bytesPerOp
		c.earlier[string(c.key)] = c.versions
	}
}

// Clear drops all blocks.
func (c *Code) Clear() { c.versions, c.earlier, c.slab, c.Size = make(versions), nil, nil, 0 }

// Resolve returns the ops for a place that has no Distance and nothing Owed, and
// how many tokens it had to compile for that. They may replace the place's Stub.
func (c *Code) Resolve(p *Place) (entry *Op, tokens int) {
	versions := c.versions[p.Token]
	want := choose(versions, p.flags)
	for _, v := range versions {
		if v.flags == want {
			entry = v.entry
		}
	}
	if entry == nil {
		const stubs = 2
		var ops []Op
		ops, tokens = c.compile(p.Token, want)
		entry, c.Size = &ops[0], c.Size+len(ops)+stubs
		c.versions[p.Token] = append(versions, version{want, entry})
	}
	for distance := range distances(p.unstored &^ want.unstored) {
		entry = &Op{Action: Action{Kind: Add, At: offset(distance), Amount: 1}, Next: entry, Place: p}
		c.Size++
	}
	return entry, tokens
}

// choose returns the flags of the version, old or new, that is to serve for known.
func choose(versions []version, known flags) (best flags) {
	if len(versions) < freeVersions {
		return known
	}
	for _, v := range versions {
		common := known.meet(v.flags)
		if common.count() > best.count() && (common == v.flags || len(versions) < maxVersions) {
			best = common
		}
	}
	return best
}
