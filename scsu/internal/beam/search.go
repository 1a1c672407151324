// Package beam is the encoder behind Smallest: a beam search, which follows the few
// cheapest ways through the text at once and at the end retraces the best.
//
// The text is first cut into tokens that every state encodes alike (token.go). While
// the windows stay where they are, dynamic programming finds the best modes exactly
// (path.go). The search is over where the windows are (beam.go): at a token that a new
// window might serve, a path forks. For "ał ż", with Latin-1 active:
//
//	token   stay                      fork at ł, to a window at U+0100
//	a       1 byte
//	ł       3, by a static quote      4, with the definition
//	space   4                         5
//	ż       6, by a static quote      6
//
// The fork has caught up, and wins with any further Polish letter.
package beam

import (
	"slices"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/greedy"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

const (
	// BlockSize is how much text the search sees at once: as many units as are sure
	// to take less than 32 KiB in UTF-8, at three bytes each, with a cut character
	// after them.
	BlockSize = (32<<10/3 - 1) * utf16le.UnitSize
	// overlap is the end of a block that only informs the choices before it,
	// and is searched again with the next.
	overlap = 1 << 10
)

// An Ending says what comes after a text.
type Ending uint8

// The endings.
const (
	Open   Ending = iota // more text, which is worth waiting for
	Paused               // perhaps more text, but all so far must be written
	Closed               // nothing
)

// A Search encodes one string. Reset it first.
//
// It goes block by block, each time beside the greedy encoder, its rival, and keeps
// a lead over the rival that is enough to take on the rival's state. So it can
// always fall back on the rival's bytes, and the whole is never longer than those.
type Search struct {
	state wire.Writer
	lead  int64 // bytes saved so far

	tokens      []token
	beam        beam
	own, rivals []byte // the two encodings of a block
}

// Reset starts a string.
func (s *Search) Reset() { s.state, s.lead = wire.InitialWriter, 0 }

// Encode encodes one block of text, which is whole units of UTF-16LE, to a buffer
// that is good until the next call. It waits for more if text is open and no
// longer than a block.
func (s *Search) Encode(text []byte, ending Ending, rival *greedy.Encoder) (out []byte, nSrc int) {
	seen := text
	if len(text) > BlockSize {
		seen, text, ending = text[:BlockSize], text[:BlockSize-overlap], Open
		if last := len(text) - utf16le.UnitSize; utf16le.IsHighSurrogate(utf16le.Unit(text, last)) {
			text = text[:last] // keep the pair whole
		}
	} else if len(text) == 0 || ending == Open {
		return nil, 0
	}

	s.rivals = withRoomFor(s.rivals, text)
	rivalsBefore := rival.Writer
	written, nSrc, _ := rival.Encode(s.rivals, text, ending == Open) // it has room
	s.rivals = s.rivals[:written]
	if written*utf16le.UnitSize == nSrc && s.state == rivalsBefore && s.state == rival.Writer && s.state.Active() < wire.FirstSupplementary {
		return s.rivals, nSrc // a byte for each unit leaves nothing to search for
	}

	before := s.state
	s.tokens = tokenize(s.tokens[:0], seen)
	s.follow(text[:nSrc], s.beam.plan(s.tokens, &s.state, &rival.Writer))
	margin := s.lead + int64(len(s.rivals)-len(s.own))
	if ending != Closed {
		after := s.state
		margin -= int64(len(after.AppendMoves(s.own[len(s.own):], &rival.Writer)))
	}
	if margin < 0 {
		s.own = append(before.AppendMoves(s.own[:0], &rivalsBefore), s.rivals...)
		s.state = rival.Writer
	}
	s.lead += int64(len(s.rivals) - len(s.own))
	return s.own, nSrc
}

// withRoomFor returns buffer, grown if need be to hold any encoding of text: a move
// and a quote for each unit, and then the moves to any state.
func withRoomFor(buffer, text []byte) []byte {
	room := (len(text)/utf16le.UnitSize + wire.WindowCount) * wire.MaxSpelling
	return slices.Grow(buffer[:0], room)[:room]
}

// follow encodes text to s.own, making the moves of plan, which lists the last first.
func (s *Search) follow(text []byte, plan []step) {
	out, at := withRoomFor(s.own, text)[:0], 0
	for _, step := range slices.Backward(plan) {
		if int(step.at) >= len(text) {
			break
		}
		out = s.state.AppendMove(s.appendText(out, text[at:step.at]), step.Move)
		at = int(step.at)
	}
	s.own = s.appendText(out, text[at:])
}

// appendText appends text to out, which has room, without a move.
func (s *Search) appendText(out, text []byte) []byte {
	for len(text) > 0 {
		var written, read int
		room := out[len(out):cap(out)]
		if s.state.Mode == wire.UnicodeMode {
			written, read = kernel.EncodeUnicode(room, text, 0, 0)
		} else {
			written, read = kernel.EncodeWindow(room, text, 0, 0, s.state.Active())
		}
		out, text = out[:len(out)+written], text[read:]
		if len(text) > 0 {
			r, size := utf16le.Rune(text, 0)
			out, text = s.state.AppendRune(out, r), text[size:]
		}
	}
	return out
}
