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

// Replace writes U+FFFD for bad input and goes on. A decoder writes one for each
// reserved tag, reserved window offset, lone surrogate or cut sequence, and keeps its
// windows and mode. An encoder writes one for each byte that is not part of a character.
func Replace() Option { return Option{replace} }

// UTF16LE makes the text UTF-16LE instead of UTF-8. Lone surrogates then pass in both
// directions, because the string columns of databases may hold them.
func UTF16LE() Option { return Option{utf16LE} }

// ResetAtLineFeed returns to the initial state after each U+000A of the text, so that
// every line is compressed by itself. The encoder and the decoder must both have it.
// Do not split the SCSU at the byte 0x0A, which also occurs inside other characters.
func ResetAtLineFeed() Option { return Option{resetAtLineFeed} }

// FlushAtLineFeed promises that an encoder writes each line as soon as its U+000A has
// come, as a pipe or a terminal needs. Any decoder reads the output. With [Smallest], it
// may make the output a few bytes longer. Decoders ignore it.
func FlushAtLineFeed() Option { return Option{flushAtLineFeed} }

// Signature makes an encoder start with the bytes 0E FE FF, which mark a file as SCSU.
// It makes a decoder skip them if they are there. A U+FEFF at the start of the text is
// written after the signature, and so survives.
func Signature() Option { return Option{signed} }

// Smallest makes an encoder search for a shorter encoding. It seldom pays: it saves about
// 0.1% on prose and 3% on chat with emoji, and takes 10 to 30 times as long. The output
// is never longer than without it. The encoder holds back up to 32 KiB of UTF-8.
// Decoders ignore it.
//
// The output is valid SCSU, but may quote a character above U+FFFF, such as an emoji,
// from its window. Two readers get that wrong and report no error: ICU4J's
// UnicodeDecompressor, and ICU's converter at the end of a buffer, as in uconv.
func Smallest() Option { return Option{smallest} }

// Encoding is SCSU as an x/text encoding. By that package's conventions its decoder and
// its encoder replace bad input, as with [Replace]. The encoder also has [FlushAtLineFeed].
// Text after the last line feed may be held back until its writer is closed. Its Writer
// method returns an [io.Writer], so convert that to an [io.Closer] with a type assertion.
var Encoding encoding.Encoding = scsuEncoding{}

type scsuEncoding struct{}

func (scsuEncoding) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: NewDecoder(Replace())}
}

func (scsuEncoding) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: NewEncoder(Replace(), FlushAtLineFeed())}
}

func (scsuEncoding) String() string { return "SCSU" }
