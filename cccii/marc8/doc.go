// Package marc8 converts MARC-8, the older of the two encodings of MARC 21
// library records, to and from UTF-8. [RecordDecoder] and [RecordEncoder] convert
// a catalogue's export, a .mrc file; [Decoder] and [Encoder] convert the text of
// one field. The source is the Library of Congress's MARC 21 Specifications for
// Record Structure, Character Sets, and Exchange Media.
//
// MARC-8 follows ISO 2022: escape sequences say which set the bytes 0x21 to 0x7E
// are from (G0), and which the bytes 0xA1 to 0xFE (G1). This is "é, Я 一":
//
//	E2 65   2C 20   1B 28 4E   71   1B 28 42   20   1B 24 31   21 30 21   1B 28 42
//	´  e    ,       Cyrillic   Я    ASCII           EACC       一         ASCII
//
// # Records
//
// An ISO 2709 record states its own length, those of its fields, and in byte 9 of
// its leader its encoding. The record Transformers make all of these right, set
// bytes 10, 11 and 20 to 23 to MARC 21's "22" and "4500", and neither add nor drop
// a field. They hold one record at a time, of at most 4 MiB, and write it whole.
//
// Exports are untidy, so each record is judged by its own bytes. One that is in
// the target encoding already passes, whatever its leader claims. Line ends, NULs,
// spaces, Ctrl-Z and byte-order marks between records are dropped. Wrong lengths
// are mended if the terminators leave no doubt which field is which. Any other
// fault is an error that names the record, and [OnBadRecord] goes on from it.
//
// # Character sets
//
// All twelve sets are read: ASCII, ANSEL, basic and extended Cyrillic, basic and
// extended Arabic, Hebrew, Greek, Greek symbols, subscripts, superscripts, and
// EACC, the East Asian set that descends from CCCII. G0 starts as ASCII and G1 as
// ANSEL, and both return there at the end of a subfield (0x1F, 0x1E or 0x1D).
//
// The [Encoder] puts ANSEL and the two extended sets in G1, and the others in G0. It
// writes α, β and γ in the Greek set, and never writes the six vendor codes of EACC.
// A character with several EACC codes gets the lowest, which is the regular form.
// With the option [CCCII], that set takes the place of EACC.
//
// # Combining marks
//
// Marks come before their base in MARC-8, and after it in Unicode; a base takes
// at most 32. A decoder does not normalize, so é arrives as e and U+0301, unless
// [NFC] is given. The two halves of a ligature or double tilde become the one mark
// U+0361 or U+0360, and an encoder also takes the halves U+FE20 to U+FE23. A right
// half alone is U+FE21 or U+FE23 to the Decoder; the RecordDecoder drops it, as YAZ does.
//
// # Transformers
//
// A Transformer must not be copied once it is used, nor shared between goroutines.
// It may split its output inside a character. Each may hold its last character or
// record back until the end of the input, so close a transform.Writer.
//
// # Bad input
//
// A Transformer writes all that comes before a fault, and then returns an [*Error]
// with the fault's offset, until Reset. [Replace] marks the place and goes on
// instead. [CharRefs] keeps the characters that MARC-8 lacks, and [BestFit] writes
// near ones.
//
// When UTF-8 is given to the Decoder and leads to an error, the message says so.
// It does not always: the two bytes of é are also MARC-8 for "©♭". The
// RecordDecoder, which sees a whole record, can tell.
package marc8
