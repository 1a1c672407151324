package scsu

import "slices"

const (
	// blockSize is how much text the search sees at once.
	blockSize = 32 << 10
	// overlap is the end of a block that only informs the choices before it,
	// and is searched again with the next.
	overlap = 1 << 10
)

// A search is the encoder behind Smallest. It encodes a string block by block,
// each time beside the planner, its rival, and keeps a lead over the rival that
// is enough to take on the rival's state. So it can always fall back on the
// rival's bytes, and the whole is never longer than the rival's.
type search struct {
	state
	lead int64 // bytes saved so far

	tokens      []token
	beam        beam
	own, rivals []byte // the two encodings of a block
}

func (s *search) reset() { s.state, s.lead = initialState, 0 }

// encode encodes one block of text, if that much is there, to a buffer that is
// good until the next call.
func (s *search) encode(text []byte, final bool, rival *planner) (out []byte, nSrc int, err error) {
	if len(text) == 0 || len(text) <= blockSize && !final {
		return nil, 0, nil
	}
	block := reader{text: text[:min(len(text), blockSize)], flags: rival.flags, final: len(text) <= blockSize}
	s.tokens = tokenize(s.tokens[:0], &block)
	if block.at == 0 {
		return nil, 0, errBadText
	}
	text, final = text[:block.at], !block.starved
	if !final {
		text = text[:len(text)-overlap]
	}

	room := MaxEncodedLen(len(text)) + len(spelling{})
	s.rivals = slices.Grow(s.rivals[:0], room)[:room]
	rivalsBefore := rival.state
	written, nSrc, _ := rival.encode(s.rivals, text, final) // with room, and with no fault
	s.rivals = s.rivals[:written]

	before := s.state
	s.own = s.follow(s.own[:0], text[:nSrc], rival.flags, s.beam.plan(s.tokens, &s.state, &rival.state))
	margin := s.lead + int64(len(s.rivals)-len(s.own))
	if !final {
		after := s.state
		margin -= int64(len(after.become(s.own[len(s.own):], &rival.state)))
	}
	if margin < 0 {
		s.own = append(before.become(s.own[:0], &rivalsBefore), s.rivals...)
		s.state = rival.state
	}
	s.lead += int64(len(s.rivals) - len(s.own))
	return s.own, nSrc, nil
}

// follow appends text to dst, making the moves of plan, which lists the last first.
func (s *state) follow(dst, text []byte, flags flags, plan []step) []byte {
	nDst := len(dst)
	dst = slices.Grow(dst, 2*MaxEncodedLen(len(text))+len(spelling{}))
	dst = dst[:cap(dst)]
	in := reader{text: text, flags: flags, final: true}
	for in.at < len(text) {
		stop := len(text)
		if len(plan) > 0 {
			stop = min(stop, int(plan[len(plan)-1].at))
		}
		if in.at == stop {
			nDst += s.spellMove((*spelling)(dst[nDst:]), plan[len(plan)-1].move)
			plan = plan[:len(plan)-1]
			continue
		}
		if nDst, in.at = s.encodeRun(dst, text[:stop], nDst, in.at); in.at < stop {
			r := in.next()
			nDst += s.spellRune((*[6]byte)(dst[nDst:]), r, s.holding(r))
		}
	}
	return dst[:nDst]
}

// become appends the tags that turn s into target.
func (s *state) become(dst []byte, target *state) []byte {
	var tag spelling
	for n, w := range &target.windows {
		if s.windows[n] != w {
			dst = append(dst, tag[:s.spellMove(&tag, move{mode(n), w.start})]...)
		}
	}
	return append(dst, tag[:s.spellMove(&tag, move{to: target.mode})]...)
}
