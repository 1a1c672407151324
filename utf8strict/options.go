package utf8strict

import "github.com/transcodec/transcodec/internal/option"

// An Option changes what happens at a soft error.
type Option func(config) config

type config struct {
	stopAtSoft bool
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

// OnSoftError has report called once for each soft error, in order, even for
// one that ends the stream under [StopAtSoftErrors]. It may keep the Error.
func OnSoftError(report func(*Error)) Option {
	return func(c config) config {
		c.onSoft = report
		return c
	}
}
