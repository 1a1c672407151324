// Package beam is the search behind Smallest.
package beam

import (
	"slices"

	"github.com/transcodec/transcodec/scsu/internal/greedy"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/source"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

const (
	// BlockSize is how much text the search sees at once.
	BlockSize = 32 << 10
	// overlap is the end of a block that only informs the choices before it,
	// and is searched again with the next.
	overlap = 1 << 10
)

// A Search is the encoder behind Smallest. It encodes a string block by block,
// each time beside the planner, its rival, and keeps a lead over the rival that
// is enough to take on the rival's state. So it can always fall back on the
// rival's bytes, and the whole is never longer than the rival's.
type Search struct {
	wire.State
	lead int64 // bytes saved so far

	tokens      []token
	beam        beam
	own, rivals []byte // the two encodings of a block
}

func (s *Search) Reset() { s.State, s.lead = wire.InitialState, 0 }

// encode encodes one block of text, if that much is there, to a buffer that is
// good until the next call.
func (s *Search) Encode(text []byte, final bool, rival *greedy.Planner) (out []byte, nSrc int, err error) {
	if len(text) == 0 || len(text) <= BlockSize && !final {
		return nil, 0, nil
	}
	block := source.Reader{Text: text[:min(len(text), BlockSize)], Flags: rival.Flags, Final: len(text) <= BlockSize}
	s.tokens = tokenize(s.tokens[:0], &block)
	if block.At == 0 {
		return nil, 0, source.ErrBadText
	}
	text, final = text[:block.At], !block.Starved
	if !final {
		text = text[:len(text)-overlap]
	}

	room := (3*len(text) + 3) + len(wire.Spelling{})
	s.rivals = slices.Grow(s.rivals[:0], room)[:room]
	rivalsBefore := rival.State
	written, nSrc, _ := rival.Encode(s.rivals, text, final) // with room, and with no fault
	s.rivals = s.rivals[:written]

	before := s.State
	s.own = s.follow(s.own[:0], text[:nSrc], rival.Flags, s.beam.plan(s.tokens, &s.State, &rival.State))
	margin := s.lead + int64(len(s.rivals)-len(s.own))
	if !final {
		after := s.State
		margin -= int64(len(after.Become(s.own[len(s.own):], &rival.State)))
	}
	if margin < 0 {
		s.own = append(before.Become(s.own[:0], &rivalsBefore), s.rivals...)
		s.State = rival.State
	}
	s.lead += int64(len(s.rivals) - len(s.own))
	return s.own, nSrc, nil
}

// follow appends text to dst, making the moves of plan, which lists the last first.
func (s *Search) follow(dst, text []byte, flags source.Options, plan []step) []byte {
	nDst := len(dst)
	dst = slices.Grow(dst, 2*(3*len(text)+3)+len(wire.Spelling{}))
	dst = dst[:cap(dst)]
	in := source.Reader{Text: text, Flags: flags, Final: true}
	for in.At < len(text) {
		stop := len(text)
		if len(plan) > 0 {
			stop = min(stop, int(plan[len(plan)-1].at))
		}
		if in.At == stop {
			nDst += s.SpellMove((*wire.Spelling)(dst[nDst:]), plan[len(plan)-1].Move)
			plan = plan[:len(plan)-1]
			continue
		}
		if nDst, in.At = kernel.EncodeRun(&s.State, dst, text[:stop], nDst, in.At); in.At < stop {
			r := in.Next()
			nDst += s.SpellRune((*[6]byte)(dst[nDst:]), r, s.Holding(r))
		}
	}
	return dst[:nDst]
}
