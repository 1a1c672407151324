// Package cycle follows a long walk through a permutation, with many cache misses
// under way at once.
//
// Each step of such a walk depends on the one before, and misses the cache. So the
// walk is cut at marked rows into legs. Nobody knows yet where in the walk a leg
// lies, but each can be walked from its mark to the next, side by side with
// others, into scratch space. Afterwards the legs are joined. With rows 0, 3 and 6
// marked:
//
//	walk  0 5 2 6 1 3 7 4
//	legs  0 5 2, then 6    3 7 4, the end    6 1, then 3
//
// This is the list ranking of David Helman and Joseph JáJá.
package cycle

import (
	"math/bits"
	"slices"
)

// Cursors is how many legs are under way at once.
const Cursors = 32

const (
	minMarkBits = 7  // at most one row in 1<<minMarkBits is marked
	legBits     = 14 // there are at most 1<<legBits legs
)

// Marks marks one row in each group of 1<<Marks. Its place in the group varies, or
// the marks of a text that repeats would all fall in one repetition.
type Marks uint8

func (m Marks) row(group uint32) uint32 { return group<<m | group&(1<<m-1) }

// has reports whether row is marked: whether its place in its group is the low
// bits of that group's number.
func (m Marks) has(row uint32) bool { return (row^row>>(m&31))&(1<<(m&31)-1) == 0 }

// A Front is where the cursors are, and where their legs end.
type Front struct {
	Rows   [Cursors]uint32
	Stride uint32 // between the values of two cursors
	End    uint32 // of the whole walk
	Marks  Marks
}

// Ends reports whether a leg ends at row.
func (f *Front) Ends(row uint32) bool { return f.Marks.has(row) || row == f.End }

// Ended returns a bit for each cursor that is at the end of its leg.
func (f *Front) Ended() (ended uint32) {
	for cursor := range f.Rows {
		if f.Ends(f.Rows[cursor]) {
			ended |= 1 << cursor
		}
	}
	return ended
}

// Steps is a permutation of rows, with a value for each.
type Steps[T byte | uint16] interface {
	// Follow steps on from row until f.Ends, and fills values from the last. It
	// returns what is left of them, and the row that it has come to.
	Follow(f *Front, values []T, row uint32) (rest []T, next uint32)
	// Advance takes one step with every cursor, and writes their values to out. It
	// returns f.Ended().
	Advance(f *Front, out []T) (ended uint32)
}

// A Walker keeps its memory from one walk to the next. The zero value is ready to use.
type Walker[T byte | uint16] struct {
	front Front
	legs  []leg
}

// A leg is a stretch of the walk that starts at a marked row.
type leg struct {
	from, to uint32 // where its values lie in the scratch space
	next     uint32 // the row at which the walk goes on
}

// Walk goes from row 0 to end, the row that leads back to 0, and fills values from
// the last to the first with those of the rows before end. It reports whether
// those were all the other rows. There is one row more than values, and scratch
// has a place for each.
func (w *Walker[T]) Walk(values, scratch []T, steps Steps[T], end uint32) bool {
	return w.WalkFrom(values, scratch, steps, 0, end) == 0
}

// WalkFrom is Walk from any row. It returns how many values it has left unfilled,
// which is the number of rows that lie on other cycles.
func (w *Walker[T]) WalkFrom(values, scratch []T, steps Steps[T], start, end uint32) (unfilled int) {
	marks := Marks(max(bits.Len(uint(len(values)))-legBits, minMarkBits))
	w.front.Marks, w.front.End = marks, end
	w.legs = slices.Grow(w.legs[:0], len(scratch)>>marks+1)[:len(scratch)>>marks+1]
	clear(w.legs)
	w.walkLegs(scratch, steps)

	// In a permutation the walk gets to end, and passes no row twice.
	for row := start; row != end; {
		l := w.legs[row>>marks]
		if marks.has(row) && l.from < l.to {
			rest := len(values) - int(l.to-l.from)
			copy(values[rest:], scratch[l.from:l.to])
			values, row = values[:rest], l.next
		} else {
			values, row = steps.Follow(&w.front, values, row)
		}
	}
	return len(values)
}

// walkLegs walks legs until there are too few left to keep all cursors busy.
// Each cursor fills its own share of scratch, from the end.
func (w *Walker[T]) walkLegs(scratch []T, steps Steps[T]) {
	f := &w.front
	groups := uint32(len(scratch) >> f.Marks)
	if groups < 2*Cursors {
		return
	}
	// Shares of an odd number of cache lines do not compete for one cache set.
	const cacheLine = 64
	f.Stride = (uint32(len(scratch))/Cursors/cacheLine - 1 | 1) * cacheLine

	var legs [Cursors]*leg
	group := uint32(0)
	startLeg := func(cursor int, at uint32) {
		if f.Marks.row(group) == f.End {
			group++
		}
		f.Rows[cursor], legs[cursor] = f.Marks.row(group), &w.legs[group]
		legs[cursor].to = at
		group++
	}
	for cursor := range Cursors {
		startLeg(cursor, uint32(cursor+1)*f.Stride)
	}
	left := f.Stride
	for left > 0 && group+Cursors < groups {
		left--
		for ended := steps.Advance(f, scratch[left:]); ended != 0; ended &= ended - 1 {
			cursor := bits.TrailingZeros32(ended)
			at := uint32(cursor)*f.Stride + left
			legs[cursor].from, legs[cursor].next = at, f.Rows[cursor]
			startLeg(cursor, at)
		}
	}
	for cursor, l := range legs {
		l.from, l.next = uint32(cursor)*f.Stride+left, f.Rows[cursor]
	}
}
