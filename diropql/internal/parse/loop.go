package parse

import (
	"slices"
	"sort"
)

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
	distance := int(t & placeMask)
	if t.Kind() == Close {
		distance = -distance
	}
	if t&far == 0 {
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
			if n -= int(g.commands); n < 0 {
				return offset
			}
			offset += int(g.skipped)
		}
	}
	return offset
}
