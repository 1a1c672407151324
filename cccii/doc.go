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
// A [Code] is three bytes from 0x21 to 0x7E: plane, section and position. Even a Latin
// letter takes three bytes. The space and ASCII's controls are always single bytes, and
// may not occur inside a code.
//
// Unshifted CCCII has nothing else. Shifted CCCII also has shifts, which save bytes. A
// stream starts in the 3-byte state. The shift [PSL] locks a plane, so that the codes
// after it leave out their first byte: that is the 2-byte state. [SSL] locks a section
// too, which gives the 1-byte state. [HOM] ends the 2-byte state, and the bytes ESC $ A
// end either.
//
// An [Expander] removes the shifts, a [Compactor] chooses them, and a [Transmitter]
// lets its caller choose them. None of the three needs the character table. Here is 一丁七
// in each state:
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
// Their table has 47,555 codes. It starts from that of Perl's Encode::HanExtra. Codes
// that are still free are filled from Unicode's Unihan database, and then from EACC,
// the East Asian set of MARC-8. If a character has several codes, the encoder writes
// the lowest one from the earliest of these sources.
//
// Libraries disagree about some codes, and CCCII leaves others for each library, or
// site, to assign. [Mappings] lets a site's own table override the built-in one.
//
// CCCII has 21 text controls, such as [DPR], which divides paragraphs. Each is decoded
// as U+F0000 plus its position byte, so that it survives a round trip. U+001B cannot be
// encoded.
//
// Encode::HanExtra gives 21 hanja (Chinese characters used in Korean), such as 乭, a
// code that starts with 0x7F. This package reads and writes those codes in the 3-byte
// state. Any other 0x7F is DEL.
//
// # Transformers
//
// A Transformer must not be copied once it is used, nor shared between goroutines.
// It may split its output inside a character. The Compactor and the Encoder with
// [Shifts] hold text back until the end of the input, so close a transform.Writer.
//
// # Bad input
//
// A Transformer writes all that comes before a fault, and then returns an [*Error] with
// the fault's offset. Every later call returns the same error, until Reset. [Replace]
// marks the place and goes on instead.
package cccii
