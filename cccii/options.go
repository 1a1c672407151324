package cccii

import "github.com/transcodec/transcodec/internal/option"

// An Option changes how a Transformer works. Each constructor ignores the
// options that do not apply to it.
type Option func(config) config

type config struct {
	replace, shifts, bestFit bool
}

func configure(opts []Option) config { return option.Apply(config{}, opts) }

// Replace goes on after bad input, and marks the place: with U+FFFD in UTF-8,
// and with the geta mark 〓 (212A46) in CCCII. A faulty shift changes no state.
func Replace() Option {
	return func(c config) config { c.replace = true; return c }
}

// Shifts makes an [Encoder] write shifted CCCII, as a [Compactor] does.
func Shifts() Option {
	return func(c config) config { c.shifts = true; return c }
}

// BestFit makes an [Encoder] write a character that has no code as a near one
// that has: fullwidth, halfwidth and other compatibility forms as the character
// itself, Latin letters without their accents, and punctuation such as …, — and
// ^ as ⋯, - and ︵. Decoding does not undo this.
func BestFit() Option {
	return func(c config) config { c.bestFit = true; return c }
}
