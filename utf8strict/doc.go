// Package utf8strict checks UTF-8 and converts it to and from UTF-32LE, and
// says exactly what is wrong with bad input, and where.
//
// Use it where damage must not pass unnoticed, or where there is much text: it
// runs AVX-512, AVX2 or NEON kernels if the processor has them. [ToUTF32LE],
// [FromUTF32LE] and [NewValidator] work on streams of any length, and
// [AppendUTF32LE] and [AppendUTF8] on slices.
//
// UTF-8 (RFC 3629) spreads a character's number over one to four bytes, and
// UTF-32LE writes it as four, the lowest first. For €, which is U+20AC:
//
//	UTF-8      E2 82 AC      1110 0010  10 000010  10 101100
//	UTF-32LE   AC 20 00 00        0010     000010     101100
//
// A kernel takes the valid text, many characters at a time, and stops near the
// first fault. Plain code then reads that one character and names what is wrong
// with it, so every processor gives the same output and the same errors. The
// vector check follows John Keiser and Daniel Lemire, "Validating UTF-8 in less
// than one instruction per byte".
//
// # Bad input
//
// A sequence's first byte gives its length, from one to four; C0, C1 and F5 to
// F7 count as first bytes too. The rest is read, and then the value is judged.
//
// A hard error breaks that structure. It ends the stream, once all that came
// before it is written:
//
//   - [ErrInvalidByte]: a character starts with a byte of F8 or above.
//   - [ErrTruncated]: the input ends inside a character.
//   - [ErrMissingContinuation]: another byte stands where 10xxxxxx is due.
//   - [ErrUnexpectedContinuation]: a character starts with 10xxxxxx.
//
// A soft error is a whole sequence with a forbidden value. It gives one U+FFFD,
// and the stream goes on; [OnSoftError] reports these, and [StopAtSoftErrors]
// makes them hard. Where two apply, the first of this list is named:
//
//   - [ErrOutOfRange]: the value is above U+10FFFF.
//   - [ErrSurrogate]: the value is from U+D800 to U+DFFF.
//   - [ErrOverlong]: the value has a shorter form.
//
// So ED A0 80 gives one U+FFFD, where unicode/utf8 and x/text give three.
// In UTF-32LE a surrogate or a value out of range is soft, and a cut unit is hard.
//
// Each error is an [*Error] with the offset of the sequence's first byte.
//
// A byte-order mark is an ordinary character: it is neither added nor removed.
// Noncharacters, such as U+FFFE, are valid.
//
// # Buffers and state
//
// A Transformer holds the state of one stream: do not copy it, or share it between
// goroutines. It holds back no text, but may split a character between two calls'
// output. It may use all of dst as scratch space, and the Append functions all of
// dst's spare capacity, so neither may overlap src. Input after the end of a stream
// is an error, until Reset. Every constructor heeds both options.
package utf8strict
