package ccdb

import (
	"slices"
	"sort"
	"strings"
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
