// Package scsu implements the Standard Compression Scheme for Unicode, as
// Unicode Technical Standard #6 defines it.
//
// SCSU stores text in most alphabets at about one byte a character, and Chinese,
// Japanese and Korean at about two, however short the string. Use it for many
// small strings, such as database fields and messages, where a general compressor
// has too little to work on. Latin-1 text is written as Latin-1. The bytes have
// state, so they cannot be searched, cut or joined as UTF-8 can.
//
// [AppendEncode] and [AppendDecode] convert strings in memory. [NewEncoder] and
// [NewDecoder] convert streams, and [Encoding] fits where x/text's encodings do.
// [AppendDecodeN] reads a string whose length is stored in UTF-16 units. The text is
// UTF-8, or UTF-16LE with [UTF16LE]. [EscapeControls] and [PackRuns] are two
// extensions from section 10 of the standard; writer and reader must agree on them.
//
// # Streams and buffers
//
// A Transformer serves one stream at a time: do not copy one, or share it between
// goroutines. Its output may be split anywhere, even inside a character. An
// [Encoder] and a [RunPacker] hold text back until they see what follows, so a
// transform.Writer must be closed; for a live stream, use [FlushAtLineFeed]. The
// Append functions may overwrite all of dst's spare capacity.
//
// # Bad input
//
// A Transformer writes everything before a fault, then returns an [*Error] with
// its offset. With [Replace] it writes U+FFFD and goes on. For a decoder the
// faults are reserved tags, reserved window offsets, input that ends inside a
// sequence and, in UTF-8, half a surrogate pair; for an encoder, invalid UTF-8
// and a cut character. Almost any bytes are valid SCSU, so a decoder cannot tell
// that it was given another encoding.
//
// # Where the standard leaves a choice
//
// The decoder joins the halves of a surrogate pair even if tags stand between them. It
// accepts printable ASCII that is quoted, which the encoder never writes. It keeps a
// leading U+FEFF, unless [Signature] is given.
//
// The encoder writes a leading U+FEFF as 0E FE FF. It uses at most 4 bytes for a
// code point and 3 for a UTF-16 unit, the signature aside. It never quotes from a
// window above U+FFFF, which some of ICU's readers get wrong, unless [Smallest] is
// given. Its output does not depend on the form of the text, on the processor or on
// how the input is split. A later release may choose other, equally valid bytes, so
// compare texts and not their encodings.
package scsu
