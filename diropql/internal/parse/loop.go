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
	pages []page // may be more than are in use
	len   int

	gaps [][]gap // in pages too
}

type page struct {
	tokens   []Token
	pioneers []pioneer // in the order of their places
}

// A pioneer gives the partners' page for the far brackets from its place on.
type pioneer struct{ place, page int32 }

// A gap is a stretch of source: so many commands, then so many other bytes.
type gap struct{ commands, skipped uint8 }

// Len returns the number of tokens.
func (l *Loop) Len() int { return l.len }

// At returns the token at index.
func (l *Loop) At(index int) Token { return *l.slot(index) }

func (l *Loop) slot(index int) *Token { return &l.pages[index>>pageBits].tokens[index&placeMask] }

// Page returns the tokens of the page that index is in, and the index of the first.
func (l *Loop) Page(index int) (tokens []Token, first int) {
	return l.pages[index>>pageBits].tokens, index &^ placeMask
}

// Partner returns the index of the bracket that matches t, the one at index.
func (l *Loop) Partner(t Token, index int) int {
	if t&far != 0 {
		index = l.farPage(index)
	}
	return index&^placeMask | int(t&placeMask)
}

// farPage returns the start of the page that the far bracket at index leads to.
func (l *Loop) farPage(index int) int {
	p := &l.pages[index>>pageBits]
	return int(p.pioneers[p.upTo(index)-1].page) << pageBits
}

// upTo returns how many pioneers stand at index or before it.
func (p *page) upTo(index int) int {
	return sort.Search(len(p.pioneers), func(i int) bool { return int(p.pioneers[i].place) > index&placeMask })
}

func (l *Loop) push(t Token) {
	if l.len == len(l.pages)*PageSize {
		l.pages = append(l.pages, page{tokens: newPage[Token](len(l.pages))})
	}
	p := &l.pages[l.len>>pageBits]
	p.tokens = append(p.tokens, t)
	l.len++
}

// newPage returns room for a whole page, unless it is the first: most loops are short.
func newPage[T Token | gap](number int) []T {
	if number == 0 {
		return make([]T, 0, 32)
	}
	return make([]T, 0, PageSize)
}

// link makes the bracket at index lead to the one at partner.
func (l *Loop) link(index, partner int) {
	*l.slot(index) |= Token(partner & placeMask)
	if index>>pageBits == partner>>pageBits {
		return
	}
	*l.slot(index) |= far
	p, link := &l.pages[index>>pageBits], pioneer{int32(index & placeMask), int32(partner >> pageBits)}
	switch i := p.upTo(index); {
	case i > 0 && p.pioneers[i-1].page == link.page:
	case i < len(p.pioneers) && p.pioneers[i].page == link.page:
		p.pioneers[i] = link
	default:
		p.pioneers = slices.Insert(p.pioneers, i, link)
	}
}

func (l *Loop) pushGap(g gap) {
	last := len(l.gaps) - 1
	if last < 0 || len(l.gaps[last]) == PageSize {
		l.gaps, last = append(l.gaps, newPage[gap](last+1)), last+1
	}
	l.gaps[last] = append(l.gaps[last], g)
}

// clear empties l, and keeps its pages of tokens for the next loop.
func (l *Loop) clear() {
	for i := 0; i*PageSize < l.len; i++ {
		l.pages[i] = page{tokens: l.pages[i].tokens[:0]}
	}
	if l.len = 0; len(l.gaps) > 0 {
		clear(l.gaps[1:])
		l.gaps = append(l.gaps[:0], l.gaps[0][:0])
	}
}

// Offset returns where in the loop's source the token at index has its nth
// command, counting from zero.
func (l *Loop) Offset(index, n int) int {
	for i := range index {
		n += l.At(i).Commands()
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
