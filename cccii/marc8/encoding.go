package marc8

import "golang.org/x/text/encoding"

// Encoding is MARC-8 by the conventions of x/text. Its decoder gives U+FFFD for
// bad input. Its encoder works with encoding.ReplaceUnsupported, whose
// substitute is the byte 0x1A, and encoding.HTMLEscapeUnsupported; either's
// bytes land in the default sets.
var Encoding encoding.Encoding = textEncoding{}

type textEncoding struct{}

func (textEncoding) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: NewDecoder(Replace())}
}

func (textEncoding) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: &Encoder{codec: encoder{config: config{resumable: true}}}}
}

func (textEncoding) String() string { return "MARC-8" }
