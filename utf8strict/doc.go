// Package utf8strict checks UTF-8, repairs it, and converts it to and from UTF-32LE.
// It says exactly what is wrong with bad input, and where.
//
//   - [Validate] and [ValidateString] check text in memory.
//   - [NewValidator] checks a stream, or repairs it with [Replace].
//   - [ToUTF32LE] and [FromUTF32LE] convert streams of any length.
//   - [AppendUTF32LE] and [AppendUTF8] convert bytes in memory.
//
// The types are named from UTF-8's point of view: a [Decoder] takes UTF-8 in, and an
// [Encoder] gives UTF-8 out. For UTF-16, see
// [github.com/transcodec/transcodec/utf8strict/utf16strict].
//
// UTF-8 (RFC 3629) spreads a character's number over one to four bytes, and
// UTF-32LE writes it as four, the lowest first. For €, which is U+20AC:
//
//	UTF-8      E2 82 AC      1110 0010  10 000010  10 101100
//	UTF-32LE   AC 20 00 00        0010     000010     101100
//
// # Bad input
//
// A sequence's first byte gives its length, from one to four; C0, C1 and F5 to F7 count
// as first bytes too. The whole sequence is read before its value is checked.
//
// A hard error breaks that structure. It ends the stream, once all that came
// before it is written:
//
//   - [ErrInvalidByte]: a character starts with a byte of F8 or above.
//   - [ErrTruncated]: the input ends inside a character.
//   - [ErrMissingContinuation]: another byte stands where 10xxxxxx is due.
//   - [ErrUnexpectedContinuation]: a character starts with 10xxxxxx.
//
// A soft error is a whole sequence with a forbidden value. It gives one U+FFFD, and the
// stream goes on. [OnSoftError] reports soft errors, and [StopAtSoftErrors] makes them
// end the stream. If a sequence has two of these faults, the error is the one that is
// listed first:
//
//   - [ErrOutOfRange]: the value is above U+10FFFF.
//   - [ErrSurrogate]: the value is from U+D800 to U+DFFF.
//   - [ErrOverlong]: the value has a shorter form.
//
// So ED A0 80 gives one U+FFFD, where unicode/utf8 and x/text give three. In UTF-32LE,
// a surrogate or a value out of range is a soft error. Input that ends inside a
// character's four bytes is a hard one.
//
// With [Replace], no error ends the stream, and bad UTF-8 gives the same text as
// it does in Python and in browsers.
//
// Each error is an [*Error] with the offset of the sequence's first byte.
//
// A byte-order mark is an ordinary character: it is neither added nor removed.
// Noncharacters, such as U+FFFE, are valid.
//
// # Buffers and state
//
// Close a transform.Writer, since only then can it report a last character that is
// cut short.
//
// A Transformer holds the state of one stream: do not copy it, or share it between
// goroutines. It holds back no text, but may split a character between two calls'
// output. It may use all of dst as scratch space, and the Append functions all of
// dst's spare capacity, so neither may overlap src. Input after the end of a stream
// is an error, until Reset.
package utf8strict
