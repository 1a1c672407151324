package utf8strict

import "github.com/transcodec/transcodec/internal/option"

// An Option changes what happens at a fault. A nil Option changes nothing.
type Option func(config) config

type config struct {
	stopAtSoft bool
	replace    bool
	onSoft     func(*Error)
}

func configure(opts []Option) config { return option.Apply(config{}, opts) }

// StopAtSoftErrors makes a soft error end the stream, as a hard one does, so
// that only valid input passes.
func StopAtSoftErrors() Option {
	return func(c config) config {
		c.stopAtSoft = true
		return c
	}
}

// Replace repairs any input: no fault ends the stream, even with [StopAtSoftErrors].
//
// Bad UTF-8 gives the same text as in Python and in browsers. A character that starts
// correctly but is not finished becomes one U+FFFD, so E2 82, the start of €, gives
// one. Every other bad byte becomes a U+FFFD of its own, so the surrogate ED A0 80
// gives three. In UTF-32LE, each bad or unfinished character gives one.
//
// Every fault then counts as soft, so [OnSoftError] reports each U+FFFD.
func Replace() Option {
	return func(c config) config {
		c.replace = true
		return c
	}
}

// OnSoftError sets a function that is called once for each soft error, in order. It is
// called even for an error that ends the stream under [StopAtSoftErrors]. With
// [Replace], it is called for every fault. The function may keep the Error.
func OnSoftError(report func(*Error)) Option {
	return func(c config) config {
		c.onSoft = report
		return c
	}
}
