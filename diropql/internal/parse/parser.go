package parse

import (
	"encoding/binary"
	"math"

	"github.com/transcodec/transcodec/internal/swar"
)

// MaxNesting is how many loops may be open at once.
const MaxNesting = 10000

// A Budget is what a loop may still use of a program's limits.
type Budget struct{ Steps, Output int64 }

func (b Budget) exceeded() bool { return b.Steps|b.Output < 0 }

// A Parser turns source into a Loop.
//
// It drops what the budget cannot reach, as if it were a comment. The cheapest
// way to a command enters the loops that are open there and skips all others.
// If even that is too dear, the program stops before it gets there.
type Parser struct {
	Loop
	left    Budget // after the cheapest way to here
	open    []bracket
	dropped int // loops that are open, but were not kept

	commands, skipped int // of the gap that is not yet recorded
}

type bracket struct {
	index int
	left  Budget // after the p
}

// Start readies p for a loop, whose source must begin with its p.
func (p *Parser) Start(b Budget) {
	p.clear()
	p.left, p.commands, p.skipped = b, 0, 0
}

// Depth returns the number of open loops.
func (p *Parser) Depth() int { return len(p.open) + p.dropped }

// Add takes source until no loop is open, and returns how much it took. It also
// stops before a p that is nested too deeply.
func (p *Parser) Add(source []byte) (n int) {
	for n < len(source) {
		command := source[n]
		switch {
		case command == 'p':
			if p.Depth() == MaxNesting {
				return n
			}
			p.openLoop()
			n++
		case command == 'q':
			p.closeLoop()
			n++
			if len(p.open) == 0 {
				return n
			}
		case p.left.exceeded():
			run := untilBracket(source[n:])
			p.skipped += run
			n += run
		case command == 'd' || command == 'i' || command == 'l' || command == 'o' || command == 'r':
			run := 1
			if n+1 < len(source) && source[n+1] == command {
				run = swar.RunLength(source[n:])
			}
			n += p.addRun(command, run)
		default:
			run := CommentLength(source[n:])
			p.skipped += run
			n += run
		}
	}
	return n
}

var isCommand = [256]bool{'d': true, 'i': true, 'l': true, 'o': true, 'p': true, 'q': true, 'r': true}

// CommentLength returns the length of the comment that source starts with.
func CommentLength(source []byte) int {
	n := 1
	for n < len(source) && !isCommand[source[n]] {
		n++
	}
	return n
}

// untilBracket returns the number of bytes before the first p or q.
func untilBracket(source []byte) (n int) {
	const differingBit = 'p' ^ 'q'
	for ; len(source)-n >= 8; n += 8 {
		word := binary.LittleEndian.Uint64(source[n:]) | swar.Repeat(differingBit)
		if marks := swar.FirstZero(word ^ swar.Repeat('q')); marks != 0 {
			return n + swar.Index(marks)
		}
	}
	for n < len(source) && source[n]|differingBit != 'q' {
		n++
	}
	return n
}

func (p *Parser) openLoop() {
	if p.left.exceeded() {
		p.dropped++
		p.skipped++
		return
	}
	p.keep(1)
	p.open = append(p.open, bracket{p.Len(), p.left})
	p.push(Token(Open))
}

func (p *Parser) closeLoop() {
	if p.dropped > 0 {
		p.dropped--
		p.skipped++
		return
	}
	opening := p.open[len(p.open)-1]
	p.keep(1)
	p.open, p.left = p.open[:len(p.open)-1], opening.left
	p.pushClose(opening.index)
}

// addRun adds up to n copies of command, and returns how many. The first that
// exceeds the budget is the last, and is kept, since the error points at it.
func (p *Parser) addRun(command byte, n int) int {
	n = int(min(int64(n-1), p.left.Steps)) + 1
	if command == 'o' {
		n = int(min(int64(n-1), p.left.Output)) + 1
		p.left.Output -= int64(n)
	}
	p.keep(n)
	switch last := &p.tail[len(p.tail)-1]; command {
	case 'o':
		p.addPrints(last, n)
	case 'r':
		p.addMoves(last, n, 1)
	case 'l':
		p.addMoves(last, n, -1)
	case 'i':
		p.addAmounts(last, n, 1)
	default:
		p.addAmounts(last, n, -1)
	}
	return n
}

// These three lengthen the last token if they can, and put the rest in new ones.

func (p *Parser) addPrints(last *Token, n int) {
	if last.Kind() == Print {
		taken := min(n, MaxMove-last.Count())
		*last, n = *last+Token(taken), n-taken
	}
	for ; n > 0; n -= MaxMove {
		p.push(Token(Print) + Token(min(n, MaxMove)))
	}
}

func (p *Parser) addMoves(last *Token, n, sign int) {
	if moved := last.Move() * sign; last.Kind() == Change && last.Amount() == 0 && moved > 0 {
		taken := min(n, MaxMove-moved)
		*last, n = change((moved+taken)*sign, 0), n-taken
	}
	for ; n > 0; n -= MaxMove {
		p.push(change(min(n, MaxMove)*sign, 0))
	}
}

func (p *Parser) addAmounts(last *Token, n, sign int) {
	if added := last.Amount() * sign; last.Kind() == Change && added >= 0 {
		taken := min(n, maxAmount-added)
		*last, n = change(last.Move(), (added+taken)*sign), n-taken
	}
	for ; n > 0; n -= maxAmount {
		p.push(change(0, min(n, maxAmount)*sign))
	}
}

// keep counts n commands that are about to become tokens.
func (p *Parser) keep(n int) {
	if p.skipped > 0 {
		p.endGap()
	}
	p.commands += n
	p.left.Steps -= int64(n)
}

func (p *Parser) endGap() {
	for ; p.commands > math.MaxUint8; p.commands -= math.MaxUint8 {
		p.pushGap(gap{math.MaxUint8, 0})
	}
	for p.skipped > 0 {
		skipped := min(p.skipped, math.MaxUint8)
		p.pushGap(gap{uint8(p.commands), uint8(skipped)})
		p.commands, p.skipped = 0, p.skipped-skipped
	}
}
