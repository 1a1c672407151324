package phrasesort

import (
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/cycle"
)

// A tour is a text as a walk from stop to stop, which begins and ends at stop 0.
// It implements cycle.Steps.
type tour struct {
	next     []uint32 // a permutation
	phraseAt []uint16 // the phrase that comes after each stop
}

// walk returns the phrases in order, or false if it does not pass every stop.
func (t *tour) walk() ([]uint16, bool) {
	last := slices.Index(t.next, 0)
	sequence, scratch := make([]uint16, len(t.next)), make([]uint16, len(t.next))
	sequence[0] = t.phraseAt[last]
	whole := new(cycle.Walker[uint16]).Walk(sequence[1:], scratch, t, uint32(last))
	slices.Reverse(sequence)
	return sequence, whole
}

func (t *tour) Follow(f *cycle.Front, phrases []uint16, stop uint32) (rest []uint16, next uint32) {
	for at := len(phrases) - 1; ; at-- {
		if phrases[at], stop = t.phraseAt[stop], t.next[stop]; f.Ends(stop) {
			return phrases[:at], stop
		}
	}
}

func (t *tour) Advance(f *cycle.Front, out []uint16) (ended uint32) {
	next, phraseAt, at := t.next, t.phraseAt[:len(t.next)], uint32(0)
	for cursor := range f.Rows {
		stop := f.Rows[cursor]
		f.Rows[cursor], out[at] = next[stop], phraseAt[stop]
		at += f.Stride
	}
	return f.Ended()
}
