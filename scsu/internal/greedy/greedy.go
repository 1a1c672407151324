// Package greedy is the default encoder. It goes through the text once, chooses each
// tag from the next few characters and from what it remembers, and never goes back.
//
// Most characters need no choice: they are ASCII or in the active window, or wide in
// Unicode mode, and a kernel takes the whole run. For any other character, quoting it
// and moving to a state that suits it mostly cost the same, so the rules ask which
// state the text ahead wants. In "naïve λόγος — ok", with Latin-1 active:
//
//	naïve   6E 61 EF 76 65 20   a run, with the space
//	λ       1C FB CB            no window holds it, and ό would share one: define that
//	όγος    DC C3 CF D2 20      a run
//	—       05 14               a static window holds it, and nothing near it follows: quote
//	ok      20 6F 6B            a run
//
// The choices are all in rules.go; history.go has what they remember, and lookahead.go
// what they may see. Each form of text has its loop, in utf16.go and utf8*.go. A loop
// takes a rule's first steps itself where it has the next character at hand, by small
// functions of rules.go that can be inlined.
package greedy

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An Encoder encodes one string. Copy [Initial] to get one.
type Encoder struct {
	wire.Writer
	history

	// PauseAtLineFeed keeps every choice from looking past a line feed.
	PauseAtLineFeed bool
}

func (e *Encoder) pausesAt(unit rune) bool { return e.PauseAtLineFeed && unit == '\n' }

// Initial is an Encoder at the start of a string.
var Initial = Encoder{Writer: wire.InitialWriter}

// MinRoom is the room that an Encoder needs to go on: for any character, or a word of ASCII.
const MinRoom = max(wire.MaxSpelling, 8)

const unitSize = utf16le.UnitSize

// write makes the move m and writes r.
func (e *Encoder) write(dst []byte, nDst int, m wire.Move, r rune) int {
	switch {
	case m == e.stay():
		return len(e.AppendRune(dst[:nDst], r))
	case m.To == wire.UnicodeMode:
		return len(e.AppendRune(e.AppendMove(dst[:nDst], m), r))
	case m.Start == 0:
		dst[nDst] = e.Change(m.To)
		nDst++
	default:
		nDst = len(e.AppendMove(dst[:nDst], m))
	}
	if r >= utf8.RuneSelf { // ASCII would do in any window
		e.use(m.To)
	}
	dst[nDst] = wire.DirectByte(e.Active(), r)
	return nDst + 1
}
