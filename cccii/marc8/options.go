package marc8

import "github.com/transcodec/transcodec/internal/option"

// An Option changes how a [Decoder] or an [Encoder] works.
type Option func(config) config

type config struct {
	replace, charRefs bool
	// resumable makes an encoder's errors those that x/text's wrappers go on from.
	resumable bool
}

func configure(opts []Option) config { return option.Apply(config{}, opts) }

// Replace goes on after bad input, and marks the place: with U+FFFD in UTF-8,
// and with a question mark in MARC-8. When decoding, combining marks that lack
// a base follow a U+FFFD.
func Replace() Option {
	return func(c config) config { c.replace = true; return c }
}

// CharRefs makes an [Encoder] write what MARC-8 lacks as references such as
// &#x0259; and a [Decoder] read them. A reference is "&#x", four to six digits
// of either case that give a valid code point, and ";". Where the text itself
// has one, its ampersand is written as &#x0026; so that it comes back intact.
func CharRefs() Option {
	return func(c config) config { c.charRefs = true; return c }
}
