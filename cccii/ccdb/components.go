package ccdb

import (
	"math"
	"math/bits"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
)

// Components returns c's direct parts, in the order of its [Character.Expression]:
// 相 and 心 for 想, and 木 twice for 林. A part that has no character of its own is
// replaced by its parts. A stroke has none.
//
// Parts go by shape, not by origin, and down to strokes: 日 is 口 and 一. Some are
// not entries of the database, but Character{Rune: part} has their components.
func (c Character) Components() []rune { return slices.Collect(decompositionOf(c.Rune).parts) }

// Expression returns c's layout as an Ideographic Description Sequence (The Unicode
// Standard, section 18.2): "⿱相心" for 想, which is 相 above 心.
//
// It returns "" for a stroke, and for the few characters that no such sequence
// describes, such as 北, which mirrors its part. A part of that kind that has no
// character of its own is written "？". [Character.Components] still has their parts.
func (c Character) Expression() string {
	description, _, _ := strings.Cut(strings.TrimPrefix(string(decompositionOf(c.Rune)), c.String()), " ")
	if description == hankey.Undescribed {
		return ""
	}
	return description
}

// A decomposition is a line of decompositions, or "" for a character without parts.
type decomposition string

func decompositionOf(r rune) decomposition {
	// Bytes of UTF-8 sort as runes do, so the lines can be searched by halves.
	lineAround := func(at int) string {
		return lineAfter(decompositions, strings.LastIndexByte(decompositions[:at], '\n'))
	}
	whole := string(r)
	line := lineAround(sort.Search(len(decompositions), func(at int) bool { return lineAround(at) >= whole }))
	if !strings.HasPrefix(line, whole) {
		return ""
	}
	return decomposition(line)
}

// parts yields the components in d.
func (d decomposition) parts(yield func(rune) bool) {
	_, size := utf8.DecodeRuneInString(string(d))
	for _, r := range d[max(size, strings.IndexByte(string(d), ' ')+1):] {
		if isOperator := '⿰' <= r && r <= '⿻'; !isOperator && !yield(r) {
			return
		}
	}
}

// ByComponents returns the characters that contain all of the parts, at any depth:
// 木 and 目 find 相, and 想 too. A part that is given twice must be there twice, and
// a character is not a part of itself. The forms of a radical are alike, so 水 finds
// 氵, 言 finds 讠, and 肉 finds 月, even where that is the moon.
//
// The first call builds an index, of about a megabyte.
func ByComponents(parts ...rune) []Character {
	graphOnce.Do(graph.build)
	wanted := graph.demands(parts)
	if wanted == nil {
		return nil
	}
	failed := make([]uint64, len(graph.pairs)) // a bit for each character
	for some := range slices.Chunk(wanted, lanes) {
		graph.sieve(failed, some)
	}

	count := 0
	for _, word := range failed {
		count += bits.OnesCount64(^word)
	}
	found := slices.Grow([]Character(nil), count)
	for i, word := range failed {
		for passed := ^word; passed != 0; passed &= passed - 1 {
			found = append(found, graph.characters[i*wordBits+bits.TrailingZeros64(passed)])
		}
	}
	return found
}

const wordBits = 64

// A componentGraph makes each character a pair of nodes, and each node a pair of
// earlier nodes: 想 is (相, 心) and 相 is (木, 目). So one pass over the nodes counts
// how often each holds a part, with one addition a node, and a second pass does
// the same for the characters. Most of these are no part of another, and need no node.
type componentGraph struct {
	nodes  []pair // nodes[0] is empty
	nodeOf map[rune]node

	characters []Character      // in the order of their runes
	pairs      [][wordBits]pair // one for each of the characters, and then empty ones
}

type (
	node uint16
	pair [2]node
)

var (
	graph     componentGraph
	graphOnce sync.Once
)

func (g *componentGraph) build() {
	g.nodes, g.nodeOf = []pair{{}}, make(map[rune]node)
	for line := range strings.SplitSeq(decompositions, "\n") {
		r, _ := utf8.DecodeRuneInString(line)
		if c, ok := Lookup(r); ok {
			i := len(g.characters)
			if i%wordBits == 0 {
				g.pairs = append(g.pairs, [wordBits]pair{})
			}
			g.characters = append(g.characters, c)
			g.pairs[i/wordBits][i%wordBits] = g.pairUp(decomposition(line))
		}
	}
}

// pairUp returns d as a pair. Three parts are ((a, b), c), and so on.
func (g *componentGraph) pairUp(d decomposition) (p pair) {
	for part := range d.parts {
		if g.nodeOf[part] == 0 {
			g.nodeOf[part] = g.add(g.pairUp(decompositionOf(part)))
		}
		if p[0] != 0 {
			p[1] = g.add(p)
		}
		p = pair{p[1], g.nodeOf[part]}
	}
	return p
}

func (g *componentGraph) add(p pair) node {
	g.nodes = append(g.nodes, p)
	return node(len(g.nodes) - 1)
}

// A demand asks for so many of a part, in any of its forms.
type demand struct {
	forms []node
	count uint8
}

// demands returns what parts asks for, or nil if no character can have it.
func (g *componentGraph) demands(parts []rune) (all []demand) {
	if len(parts) > math.MaxInt8 {
		return nil
	}
	for _, part := range parts {
		forms := g.forms(part)
		switch i := slices.IndexFunc(all, func(d demand) bool { return slices.Equal(d.forms, forms) }); {
		case forms == nil:
			return nil
		case i < 0:
			all = append(all, demand{forms, 1})
		default:
			all[i].count++
		}
	}
	return all
}

// forms returns the nodes of part and of its other forms, in order.
func (g *componentGraph) forms(part rune) (nodes []node) {
	alike := string(part)
	for radical := range strings.SplitSeq(radicalForms, "\n") {
		if strings.ContainsRune(radical, part) {
			alike += radical
		}
	}
	for _, r := range alike {
		if n := g.nodeOf[r]; n != 0 {
			nodes = append(nodes, n)
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// A tally holds a count in each byte, so that one addition serves eight demands.
// No character has 128 strokes, so a count leaves its byte's top bit clear. Adding
// 128-n then sets that bit just if the count is n or more.
type tally uint64

const lanes, topBit = 8, 0x80

// A scratch has a tally for every value of a node, which spares bounds checks.
type scratch [math.MaxUint16 + 1]tally

var scratches sync.Pool

// sieve sets the bits of the characters that fail any of up to eight demands.
func (g *componentGraph) sieve(failed []uint64, wanted []demand) {
	tallies, ok := scratches.Get().(*scratch)
	if !ok {
		tallies = new(scratch)
	}
	defer scratches.Put(tallies)
	clear(tallies[:len(g.nodes)])

	var bias, topBits tally
	for lane, d := range wanted {
		bias |= tally(topBit-d.count) << (8 * lane)
		topBits |= topBit << (8 * lane)
		for _, n := range d.forms {
			tallies[n] |= 1 << (8 * lane)
		}
	}
	for n, p := range g.nodes {
		// A form counts once, even if it holds another, as 玉 holds 王.
		own := tallies[node(n)]
		tallies[node(n)] = (tallies[p[0]]+tallies[p[1]])&^(own*0xFF) | own
	}
	for i := range g.pairs {
		failed[i] |= tallies.lacking(&g.pairs[i], bias, topBits)
	}
}

// lacking returns a bit for each pair whose tally, with bias, lacks one of topBits.
func (t *scratch) lacking(pairs *[wordBits]pair, bias, topBits tally) (word uint64) {
	for i := wordBits - 1; i >= 0; i-- {
		p := &pairs[i]
		var bit uint64 // set without a branch, which would be mispredicted
		if (t[p[0]]+t[p[1]]+bias)&topBits != topBits {
			bit = 1
		}
		word = 2*word + bit
	}
	return word
}
