package scsu

import "golang.org/x/text/encoding"

// Encoding is SCSU as an x/text encoding. By that package's conventions its
// decoder and its encoder replace bad input, as with [Replace]. The encoder also
// has [FlushAtLineFeed], since the writer that it makes shows no Close method.
var Encoding encoding.Encoding = scsuEncoding{}

type scsuEncoding struct{}

func (scsuEncoding) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: NewDecoder(Replace())}
}

func (scsuEncoding) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: NewEncoder(Replace(), FlushAtLineFeed())}
}

func (scsuEncoding) String() string { return "SCSU" }
