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
// Unshifted CCCII has only those. Shifted CCCII may lock a plane, and then spends two
// bytes on a code, or a section, and then spends one. An [Expander] makes it unshifted.
// A [Compactor] chooses the shifts for unshifted input, and a [Transmitter] lets
// its caller choose them. None of the three needs the character table.
// Here is 一丁七 in each state:
//
//	unshifted       213021 213022 213023
//	plane locked    212170 22 21   3021 3022 3023   2177      PSL … HOM
//	section locked  212173 30 21   21 22 23         1B2441    SSL … ESC $ A
//
// # Unicode
//
// A [Decoder] reads both forms, and an [Encoder] writes either. Their table has
// 47,555 codes: those of Perl's Encode::HanExtra, and then, for codes still free,
// those of Unihan and of EACC. A character with several codes is written as the
// earliest source's, and then as the lowest. Libraries' tables differ, and the
// user areas are each site's own: [Mappings] lays such a table over this one.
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
