// Package mtflist keeps the list of the move-to-front transform.
package mtflist

import (
	"encoding/binary"
	"math/bits"
)

// A List holds every byte once, the most recently used first.
type List struct {
	// Each word holds eight bytes, the first in its low bits, so that they are
	// searched and moved together. Most ranks are within the first word.
	words [32]uint64
}

const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// New returns the list that starts with the distinct bytes of alphabet, and
// goes on with the others in ascending order.
func New(alphabet string) List {
	var l List
	var listed [256]bool
	n := 0
	add := func(c byte) {
		if !listed[c] {
			listed[c] = true
			l.words[n/8] |= uint64(c) << (n % 8 * 8)
			n++
		}
	}
	for i := range len(alphabet) {
		add(alphabet[i])
	}
	for c := range 256 {
		add(byte(c))
	}
	return l
}

// Front returns the symbol of rank 0.
func (l *List) Front() byte { return byte(l.words[0]) }

// Rank returns the place of symbol in the list, and moves it to the front.
func (l *List) Rank(symbol byte) byte {
	carry := uint64(symbol)
	for i := 0; ; i++ {
		word := &l.words[i%32]
		if found := find(*word, symbol); found != 0 {
			*word = pushInto(*word, carry, found^(found-1))
			return byte(8*i + bits.TrailingZeros64(found)/8)
		}
		*word, carry = *word<<8|carry, *word>>56
	}
}

// Symbol returns the symbol at the given place, and moves it to the front.
func (l *List) Symbol(rank byte) byte {
	word, shift := &l.words[rank/8], rank%8*8
	symbol := byte(*word >> shift)
	carry := uint64(symbol)
	for i, before := range l.words[:rank/8] {
		l.words[i], carry = before<<8|carry, before>>56
	}
	*word = pushInto(*word, carry, 0x100<<shift-1)
	return symbol
}

// find returns 0 if word lacks symbol. Otherwise the lowest bit that is set is
// the top one of that byte.
func find(word uint64, symbol byte) uint64 {
	word ^= uint64(symbol) * lowBits
	return (word - lowBits) &^ word & highBits
}

// pushInto moves up the low bytes of word that mask covers, losing the highest,
// and puts first below them.
func pushInto(word, first, mask uint64) uint64 { return word&^mask | (word<<8|first)&mask }

// Encode writes the Rank of each byte of src to dst, which may be src itself.
func (l *List) Encode(dst, src []byte) {
	dst = dst[:len(src)]
	head := l.words[0]
	for len(src) >= 8 && len(dst) >= 8 {
		in, out := (*[8]byte)(src), (*[8]byte)(dst)
		src, dst = src[8:], dst[8:]
		if binary.LittleEndian.Uint64(in[:]) == head&0xFF*lowBits {
			*out = [8]byte{}
			continue
		}
		for i := range in {
			symbol := in[i]
			if found := find(head, symbol); found != 0 {
				head = pushInto(head, uint64(symbol), found^(found-1))
				out[i] = byte(bits.TrailingZeros64(found) / 8)
			} else {
				l.words[0] = head
				out[i] = l.Rank(symbol)
				head = l.words[0]
			}
		}
	}
	l.words[0] = head
	for i, symbol := range src {
		dst[i] = l.Rank(symbol)
	}
}

// Decode writes the Symbol for each byte of src to dst, which may be src itself.
func (l *List) Decode(dst, src []byte) {
	dst = dst[:len(src)]
	head := l.words[0]
	for len(src) >= 8 && len(dst) >= 8 {
		in, out := (*[8]byte)(src), (*[8]byte)(dst)
		src, dst = src[8:], dst[8:]
		if *in == [8]byte{} {
			binary.LittleEndian.PutUint64(out[:], head&0xFF*lowBits)
			continue
		}
		for i := range in {
			if rank := in[i]; rank < 8 {
				shift := rank * 8 & 63
				head = pushInto(head, head>>shift&0xFF, 0x100<<shift-1)
			} else {
				l.words[0] = head
				l.Symbol(rank)
				head = l.words[0]
			}
			out[i] = byte(head)
		}
	}
	l.words[0] = head
	for i, rank := range src {
		dst[i] = l.Symbol(rank)
	}
}
