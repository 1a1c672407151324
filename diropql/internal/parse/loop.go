// Package parse holds an outermost loop of a diropql program, as it arrives, in
// at most two bytes for each byte of source.
//
// The loop becomes a list of 16-bit tokens: runs are counted, each bracket knows
// how far away its partner is, and comments are kept apart, as mere lengths.
//
//	source   p     rr iii    ll d      q
//	tokens   p→3   (+2,+3)   (-2,-1)   q←3
//
// Tokens keep the order of the source, so the commands before any of them can be
// counted, and that leads back to an offset.
//
// A bracket has room only for the low 12 bits of the distance. Those tell where a
// far partner stands within its page of 4096 tokens. The page is found as in Guy
// Jacobson's "Space-efficient Static Trees and Graphs" (1989): loops nest, so the
// brackets of one page that lead to the same other page are neighbours, and
// only the first of them, the pioneer, needs a record.
//
// A small .dpqlz file can hold a loop of 268 million tokens, but only by repeating
// itself. A long list is therefore stored as chunks, and equal chunks share memory.
package parse

import (
	"slices"
	"sort"
)

// A Token is a stretch of commands. From the top bit down it is one of:
//
//	0, a move in 7 bits, an amount in 8   a run of l or r, then one of i or d
//	1, far, kind in 2 bits, 12 bits       a run of o and its length, or a bracket
//	                                      and the distance to its partner
type Token uint16

// A Kind is what a Token does.
type Kind uint16

// The kinds of Token.
const (
	Change Kind = 0 // moves, then adds
	Print  Kind = notChange | 0<<pageBits
	Open   Kind = notChange | 1<<pageBits
	Close  Kind = notChange | 2<<pageBits
)

const (
	notChange = 1 << 15
	far       = 1 << 14 // the partner is a page or more away

	// MaxMove is the longest move of one Token, and the longest run of o.
	MaxMove   = 63
	maxAmount = 127
)

func change(move, amount int) Token { return Token(move<<8|amount&0xFF) &^ notChange }

// Kind returns t's kind.
func (t Token) Kind() Kind {
	if t.IsChange() {
		return Change
	}
	return Kind(t &^ (far | placeMask))
}

// These tests are quicker than Kind.

// IsChange reports whether t moves and adds.
func (t Token) IsChange() bool { return t&notChange == 0 }

// IsBracket reports whether t is a p or a q.
func (t Token) IsBracket() bool { return t >= Token(Open) }

// IsOpen reports whether a bracket is a p.
func (t Token) IsOpen() bool { return t&(1<<pageBits) != 0 }

// IsFar reports whether a bracket's partner is a page or more away.
func (t Token) IsFar() bool { return t&far != 0 }

// Move returns how far a Change moves the pointer.
func (t Token) Move() int { return int(int16(t<<1) >> 9) }

// Amount returns what a Change adds to the cell that it moves to.
func (t Token) Amount() int { return int(int8(t)) }

// Count returns how many bytes a Print prints.
func (t Token) Count() int { return int(t & placeMask) }

// Toward returns how far from a bracket its partner is, which for a q is negative.
// If the bracket IsFar, that is right only modulo PageSize.
func (t Token) Toward() int {
	backward := -int(t >> (pageBits + 1) & 1) // all ones for a Close
	return (int(t&placeMask) ^ backward) - backward
}

// ChangeCommands is Commands for a Change.
func (t Token) ChangeCommands() int { return abs(t.Move()) + abs(t.Amount()) }

// abs takes no branch. It is for values that fit in 32 bits.
func abs(n int) int { return (n ^ n>>31) - n>>31 }

// Commands returns how many commands t stands for.
func (t Token) Commands() int {
	switch t.Kind() {
	case Change:
		return t.ChangeCommands()
	case Print:
		return t.Count()
	}
	return 1
}

const (
	pageBits = 12
	// PageSize is the number of tokens in a page.
	PageSize  = 1 << pageBits
	placeMask = PageSize - 1
)

// A Loop is a list of tokens whose brackets match. The zero value is empty.
type Loop struct {
	tokenList
	pioneers [][]pioneer // for each page, in the order of their places
	gaps     [][]gap     // in pages, which are never copied as the list grows
}

// A pioneer gives the partners' page for the far brackets from its place on.
type pioneer struct{ place, page int32 }

// A gap is a stretch of source: so many commands, then so many other bytes.
type gap struct{ commands, skipped uint8 }

// Partner returns the index of the bracket that matches t, the one at index.
func (l *Loop) Partner(t Token, index int) int {
	distance := t.Toward()
	if !t.IsFar() {
		return index + distance
	}
	pioneers := l.pioneers[index>>pageBits]
	page := pioneers[countUpTo(pioneers, index)-1].page
	return int(page)<<pageBits | (index+distance)&placeMask
}

// countUpTo returns how many of a page's pioneers stand at index or before it.
func countUpTo(pioneers []pioneer, index int) int {
	return sort.Search(len(pioneers), func(i int) bool { return int(pioneers[i].place) > index&placeMask })
}

// pushClose adds the q for the p at index open.
func (l *Loop) pushClose(open int) {
	end := l.Len()
	link := Token((end - open) & placeMask)
	if end-open >= PageSize {
		link |= far
		l.linkPages(open, end)
		l.linkPages(end, open)
	}
	l.complete(open, Token(Open)|link)
	l.push(Token(Close) | link)
}

// linkPages makes the far bracket at index lead to its partner's page.
func (l *Loop) linkPages(index, partner int) {
	for len(l.pioneers) <= index>>pageBits {
		l.pioneers = append(l.pioneers, nil)
	}
	pioneers, link := l.pioneers[index>>pageBits], pioneer{int32(index & placeMask), int32(partner >> pageBits)}
	switch i := countUpTo(pioneers, index); {
	case i > 0 && pioneers[i-1].page == link.page:
	case i < len(pioneers) && pioneers[i].page == link.page:
		pioneers[i] = link
	default:
		l.pioneers[index>>pageBits] = slices.Insert(pioneers, i, link)
	}
}

func (l *Loop) pushGap(g gap) {
	if len(l.gaps) == 0 {
		l.gaps = append(l.gaps, nil) // most loops are short, so the first page grows
	} else if len(l.gaps[len(l.gaps)-1]) == PageSize {
		l.gaps = append(l.gaps, make([]gap, 0, PageSize))
	}
	last := &l.gaps[len(l.gaps)-1]
	*last = append(*last, g)
}

// clear empties l, and keeps enough of its memory for a short loop.
func (l *Loop) clear() {
	l.tokenList, l.pioneers = tokenList{tail: l.tail[:0]}, nil
	if len(l.gaps) > 0 {
		clear(l.gaps[1:])
		l.gaps = append(l.gaps[:0], l.gaps[0][:0])
	}
}

// Offset returns where in the loop's source the token at index has its nth
// command, counting from zero.
func (l *Loop) Offset(index, n int) int {
	for at := 0; at < index; {
		tokens, _ := l.Chunk(at)
		for _, t := range tokens[:min(len(tokens), index-at)] {
			n += t.Commands()
		}
		at += len(tokens)
	}
	offset := n
	for _, gaps := range l.gaps {
		for _, g := range gaps {
			n -= int(g.commands)
			if n < 0 {
				return offset
			}
			offset += int(g.skipped)
		}
	}
	return offset
}
