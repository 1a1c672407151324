package main

import "sync/atomic"

// A source is one input.
type source struct {
	path    string
	size    int64        // 0 if unknown
	read    atomic.Int64 // the status line watches it
	records bool

	decoders  []stage // from the file to the pivot
	textStart int64   // where its text starts, or would with its mark, in the encoder's input
	firstKept int64   // where the first byte that was kept lies there
}

func (s *source) String() string {
	if s.path == standardStream {
		return "standard input"
	}
	return s.path
}

// decodeBy adds stages to the decoders of s, and returns the sink that leads through them to next.
func (s *source) decodeBy(stages []stage, next sink) sink {
	takes := given("", s.decoders)
	s.decoders = append(s.decoders, stages...)
	return connect(takes, stages, next)
}
