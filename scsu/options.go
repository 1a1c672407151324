package scsu

import "golang.org/x/text/encoding"

// An Option changes how text is encoded or decoded. One list of options can
// serve both directions.
type Option struct{ flag flags }

type flags uint8

const (
	replace flags = 1 << iota
	utf16LE
	resetAtLineFeed
	signed
	smallest
	flushAtLineFeed
)

func flagsOf(opts []Option) (all flags) {
	for _, opt := range opts {
		all |= opt.flag
	}
	return all
}

func (f flags) has(flag flags) bool { return f&flag != 0 }

// Replace substitutes U+FFFD for bad input and goes on. A decoder writes one for
// each reserved tag, reserved window offset, lone surrogate or cut sequence, and
// keeps its windows and mode. An encoder writes one for each byte that is not
// part of a character.
func Replace() Option { return Option{replace} }

// UTF16LE makes the text side UTF-16LE instead of UTF-8. Lone surrogates then
// pass both ways, as the string columns of databases need.
func UTF16LE() Option { return Option{utf16LE} }

// ResetAtLineFeed returns to the initial state after each U+000A of the text, so
// that every line is compressed by itself. Both sides must use it. Note that the
// byte 0x0A also occurs inside other characters.
func ResetAtLineFeed() Option { return Option{resetAtLineFeed} }

// FlushAtLineFeed makes an encoder write all the text up to each U+000A at once,
// as a pipe or a terminal needs, where it would wait to see what follows. The
// state is kept and any decoder reads the output, which may be a few bytes longer.
// Decoders hold nothing back, and ignore this option.
func FlushAtLineFeed() Option { return Option{flushAtLineFeed} }

// Signature makes an encoder start with the bytes 0E FE FF, which mark a file as
// SCSU, and a decoder skip them if they are there. A U+FEFF at the start of the
// text follows the signature, and so survives.
func Signature() Option { return Option{signed} }

// Smallest makes an encoder search for the shortest encoding, which takes
// several times as long. The output is never longer than without it. It lags the
// input by up to 32 KiB of UTF-8. Decoders ignore this option.
//
// The output is valid SCSU, but may quote a character above U+FFFF, such as an
// emoji, from its window. Two readers get that wrong without a word: ICU4J's
// UnicodeDecompressor, and ICU's converter at the end of a buffer, as in uconv.
func Smallest() Option { return Option{smallest} }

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
