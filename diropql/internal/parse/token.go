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

// IsChange reports whether t's kind is Change, more quickly than Kind does.
func (t Token) IsChange() bool { return t&notChange == 0 }

// Move returns how far a Change moves the pointer.
func (t Token) Move() int { return int(int16(t<<1) >> 9) }

// Amount returns what a Change adds to the cell that it moves to.
func (t Token) Amount() int { return int(int8(t)) }

// Count returns how many bytes a Print prints.
func (t Token) Count() int { return int(t & placeMask) }

// Distance returns how many tokens away a bracket's partner is, or PageSize if it
// is that far or further.
func (t Token) Distance() int { return min(int(t&(far|placeMask)), PageSize) }

// ChangeCommands is Commands for a Change.
func (t Token) ChangeCommands() int { return abs(t.Move()) + abs(t.Amount()) }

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
