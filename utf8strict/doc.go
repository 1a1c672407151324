// Package utf8strict checks UTF-8 and converts it to and from UTF-32LE, and
// says exactly what is wrong with bad input, and where.
//
// Use it where damage must not pass unnoticed, or where there is much text: on
// amd64 it runs AVX-512 or AVX2 kernels if the processor has them. [ToUTF32LE],
// [FromUTF32LE] and [NewValidator] work on streams of any length, and
// [AppendUTF32LE] on a slice.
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
package utf8strict
