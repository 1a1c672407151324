// Package cccii converts CCCII, the Chinese Character Code for Information
// Interchange, to and from UTF-8, and between its unshifted and shifted forms.
//
// CCCII was made in Taiwan in 1980, and lives on in library catalogues. Records
// that hold it after ESC $ 1 are MARC-8: use package
// [github.com/transcodec/transcodec/cccii/marc8], with its option CCCII, for those.
// The source is S. S. Tseng, C. C. Hsieh, Jack K. T. Huang, C. T. Chang and
// C. C. Yang, "An Universal Coding System for Multi-lingual Environment".
//
// # Codes and shifts
//
// A [Code] is three bytes from 0x21 to 0x7E: plane, section and position. Even
// a Latin letter is one. The space and ASCII's controls are single bytes, in
// every state, and may not occur inside a code.
//
// Unshifted CCCII has nothing else. Shifted CCCII saves bytes by locking a plane,
// after which a code takes two bytes, or a section, after which it takes one. An
// [Expander] removes the shifts, a [Compactor] chooses them, and a [Transmitter]
// lets its caller choose them. None of the three needs the character table.
// Here is 一丁七 in each state:
//
//	unshifted       213021 213022 213023
//	plane locked    212170 22 21   3021 3022 3023   2177      PSL … HOM
//	section locked  212173 30 21   21 22 23         1B2441    SSL … ESC $ A
//
// # Unicode
//
// A [Decoder] reads both forms, and an [Encoder] writes either. [AppendDecode] and
// [AppendEncode] do the same for a slice.
//
// Their table has 47,555 codes. It starts from that of Perl's Encode::HanExtra, and
// Unihan and then EACC fill the codes that are still free. If a character has several
// codes, the encoder writes the one from the earliest source, and of those the lowest.
// Libraries' tables differ, and each site fills the user areas in its own way.
// [Mappings] lays such a table over the built-in one.
//
// The 21 text controls, such as [DPR], are U+F0000 plus their position byte, so
// that they survive a round trip. U+001B cannot be encoded.
//
// Encode::HanExtra gives 21 Korean hanja, such as 乭, a code that starts with
// 0x7F. This package agrees with it, in the 3-byte state; any other 0x7F is DEL.
//
// # Transformers
//
// A Transformer must not be copied once it is used, nor shared between goroutines.
// It may split its output inside a character. The Compactor and the Encoder with
// [Shifts] hold text back until the end of the input, so close a transform.Writer.
//
// # Bad input
//
// A Transformer writes all that comes before a fault, and then returns an [*Error]
// with the fault's offset in its own input, until Reset. [Replace] marks the
// place and goes on instead.
package cccii
