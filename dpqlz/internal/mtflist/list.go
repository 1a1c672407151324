// Package mtflist keeps the list of the move-to-front transform. A symbol's rank
// is its place in the list, which is the number of other symbols that have been
// used since it last was. Package mtf has an example.
package mtflist

import (
	"bytes"
	"encoding/binary"

	"github.com/transcodec/transcodec/internal/swar"
)

// A List holds every byte once, the most recently used first.
type List struct{ order [256]byte }

// near is how much of the list is searched and moved a word at a time. Most
// ranks are so small that a call to do it would cost more than the work.
const near = 32

// New returns the list that starts with the distinct bytes of alphabet, and
// goes on with the others in ascending order.
func New(alphabet string) List {
	var l List
	if alphabet == "" {
		for at := 0; at < len(l.order); at += 8 {
			binary.LittleEndian.PutUint64(l.order[at:], 0x0706050403020100+swar.Repeat(byte(at)))
		}
		return l
	}
	var listed [256]bool
	n := 0
	add := func(c byte) {
		if !listed[c] {
			listed[c], l.order[n] = true, c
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
func (l *List) Front() byte { return l.order[0] }

// Rank returns the place of symbol in the list, and moves it to the front.
func (l *List) Rank(symbol byte) byte {
	carry := uint64(symbol)
	for at := byte(0); at < near; at += 8 {
		word := l.word(at)
		if found := find(word, symbol); found != 0 {
			l.setWord(at, pushInto(word, carry, found^(found-1)))
			return at + byte(swar.Index(found))
		}
		l.setWord(at, word<<8|carry)
		carry = word >> 56
	}
	far := l.order[near:]
	beyond := bytes.IndexByte(far, symbol)
	copy(far[1:], far[:beyond])
	far[0] = byte(carry)
	return byte(near + beyond)
}

// Symbol returns the symbol at the given place, and moves it to the front.
func (l *List) Symbol(rank byte) byte {
	symbol := l.order[rank]
	if rank >= near {
		copy(l.order[1:], l.order[:rank])
		l.order[0] = symbol
		return symbol
	}
	carry, at := uint64(symbol), byte(0)
	for ; at+8 <= rank; at += 8 {
		word := l.word(at)
		l.setWord(at, word<<8|carry)
		carry = word >> 56
	}
	l.setWord(at, pushInto(l.word(at), carry, 0x100<<(rank%8*8)-1))
	return symbol
}

// Skip leaves the list as Encode would after data, without finding any ranks:
// the symbols of data come first, by their last places in it.
func (l *List) Skip(data []byte) {
	var seen [256]bool
	recent := make([]byte, 0, 256)
	for i := len(data) - 1; i >= 0 && len(recent) < 256; i-- {
		if symbol := data[i]; !seen[symbol] {
			seen[symbol], recent = true, append(recent, symbol)
		}
	}
	*l = New(string(recent) + string(l.order[:]))
}

// Rename finishes a Decode that ran ahead on stand, a list that started as New("")
// in place of l. Which places a Decode moves does not depend on what they hold,
// so its symbols are places in l. Rename replaces them, and leaves l as it would
// be after that Decode.
func (l *List) Rename(symbols []byte, stand List) {
	for i, place := range symbols {
		symbols[i] = l.order[place]
	}
	for i, place := range stand.order {
		stand.order[i] = l.order[place]
	}
	*l = stand
}

// word returns eight bytes of the near part, the first in its low bits.
func (l *List) word(at byte) uint64 { return binary.LittleEndian.Uint64(l.order[at%near:]) }

func (l *List) setWord(at byte, word uint64) { binary.LittleEndian.PutUint64(l.order[at%near:], word) }

// find returns 0 if word lacks symbol. Otherwise the lowest bit that is set is
// the top one of that byte.
func find(word uint64, symbol byte) uint64 { return swar.FirstZero(word ^ swar.Repeat(symbol)) }

// pushInto moves up the low bytes of word that mask covers, losing the highest,
// and puts first below them.
func pushInto(word, first, mask uint64) uint64 { return swar.Blend(mask, word<<8|first, word) }

// Encode writes the Rank of each byte of src to dst, which may be src itself.
func (l *List) Encode(dst, src []byte) {
	n := l.encodeKernel(dst[:len(src)], src)
	dst, src = dst[n:len(src)], src[n:]
	head := l.word(0)
	for len(src) >= 8 && len(dst) >= 8 {
		in, out := (*[8]byte)(src), (*[8]byte)(dst)
		src, dst = src[8:], dst[8:]
		if binary.LittleEndian.Uint64(in[:]) == swar.Repeat(byte(head)) {
			*out = [8]byte{}
			continue
		}
		for i := range in {
			symbol := in[i]
			if found := find(head, symbol); found != 0 {
				head = pushInto(head, uint64(symbol), found^(found-1))
				out[i] = byte(swar.Index(found))
			} else {
				l.setWord(0, head)
				out[i] = l.Rank(symbol)
				head = l.word(0)
			}
		}
	}
	l.setWord(0, head)
	for i, symbol := range src {
		dst[i] = l.Rank(symbol)
	}
}

// Decode writes the Symbol for each byte of src to dst, which may be src itself.
func (l *List) Decode(dst, src []byte) {
	n := l.decodeKernel(dst[:len(src)], src)
	dst, src = dst[n:len(src)], src[n:]
	head := l.word(0)
	for len(src) >= 8 && len(dst) >= 8 {
		in, out := (*[8]byte)(src), (*[8]byte)(dst)
		src, dst = src[8:], dst[8:]
		if *in == [8]byte{} {
			binary.LittleEndian.PutUint64(out[:], swar.Repeat(byte(head)))
			continue
		}
		for i := range in {
			if rank := in[i]; rank < 8 {
				shift := rank * 8 & 63
				head = pushInto(head, head>>shift&0xFF, 0x100<<shift-1)
			} else {
				l.setWord(0, head)
				l.Symbol(rank)
				head = l.word(0)
			}
			out[i] = byte(head)
		}
	}
	l.setWord(0, head)
	for i, rank := range src {
		dst[i] = l.Symbol(rank)
	}
}
