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
// Bad UTF-8 gives the same text as in Python and in browsers. The longest run of
// bytes that could have begun a valid character becomes one U+FFFD, and so does each
// byte that could not. So E2 82, which is a cut €, gives one, and the surrogate
// ED A0 80 gives three. In UTF-32LE, each bad unit gives one, and so does a cut one.
//
// Every fault then counts as soft, so [OnSoftError] hears of each U+FFFD.
func Replace() Option {
	return func(c config) config {
		c.replace = true
		return c
	}
}

// OnSoftError has report called once for each soft error, in order, even for one
// that ends the stream under [StopAtSoftErrors]. With [Replace], it is called for
// every fault. The function may keep the Error.
func OnSoftError(report func(*Error)) Option {
	return func(c config) config {
		c.onSoft = report
		return c
	}
}
