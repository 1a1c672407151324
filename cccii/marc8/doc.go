// Package marc8 converts library catalogues to and from UTF-8. It is named for MARC-8,
// the older of the two encodings of MARC 21 records, and it also handles UNIMARC,
// ISO 5426, and records in code pages such as Big5.
//
// [RecordDecoder] and [RecordEncoder] convert a whole export, usually a .mrc file.
// [Decoder] and [Encoder], or [AppendDecode] and [AppendEncode], convert the text of
// one field. [HasRecords] tells which of the two a file needs.
//
// MARC-8 follows ISO 2022: escape sequences say which set the bytes 0x21 to 0x7E
// are from (G0), and which the bytes 0xA1 to 0xFE (G1). This is "é, Я 一":
//
//	E2 65   2C 20   1B 28 4E   71   1B 28 42   20   1B 24 31   21 30 21   1B 28 42
//	´  e    ,       Cyrillic   Я    ASCII           EACC       一         ASCII
//
// The source is the Library of Congress's MARC 21 Specifications for Record
// Structure, Character Sets, and Exchange Media.
//
// # Records
//
// A record has the layout of ISO 2709. It starts with a leader of 24 bytes, and a
// directory that gives each field's three-digit tag and length. Each field ends with a
// terminator byte. A record also has a label, which names its character set. MARC 21
// has the label in byte 9 of the leader. UNIMARC and its Chinese forms, CMARC and
// CNMARC, have it in field 100. The record Transformers update the lengths and the
// label. In a UNIMARC leader they change only the lengths. The Transformers hold one
// record at a time, of at most 4 MiB, and write it whole.
//
// Exports are untidy, so each record is judged alone. Its label is believed unless its
// bytes show that the label is wrong. Wrong lengths are mended if the terminators leave
// no doubt which field is which. Line ends, NULs, spaces, Ctrl-Z and byte-order marks
// between records are dropped.
//
// Give [OnWarning] a function whenever the result matters. It is called for every
// record that was relabelled or mended, had text changed, or is doubtful. [Strict]
// turns the guesses off. Any other fault is an error. [OnBadRecord] lets the conversion
// go on after one. [PlaceOf] gives the record and field of errors and warnings alike.
//
// # Character sets
//
// All twelve sets of MARC-8 are read: ASCII, ANSEL (accents and special Latin letters),
// basic and extended Cyrillic, basic and extended Arabic, Hebrew, Greek, Greek symbols,
// subscripts, superscripts, and EACC, the East Asian set that descends from CCCII. G0
// starts as ASCII and G1 as ANSEL, and both return there at the end of a subfield
// (0x1F, 0x1E or 0x1D). A record's field 066 may name other defaults, and a
// RecordDecoder obeys it.
//
// An encoder puts ANSEL and the two extended sets in G1, and the others in G0. It
// writes α, β and γ in the Greek set, and never writes the six vendor codes of EACC.
// A character with several EACC codes gets the lowest, which is the regular form.
// With the option [CCCII], that set takes the place of EACC.
//
// # Combining marks
//
// A combining mark, such as an accent, belongs to a base character. It comes before its
// base in MARC-8, and after it in Unicode. A base takes at most 32 marks. A decoder
// does not normalize, so é arrives as e and U+0301, unless [NFC] is given.
//
// MARC-8 writes a ligature or a double tilde as two halves. They become the one mark
// U+0361 or U+0360, and an encoder also takes the halves U+FE20 to U+FE23. The Decoder
// gives U+FE21 or U+FE23 for a right half alone. The RecordDecoder drops it with a
// warning. The YAZ toolkit drops it too.
//
// # Transformers
//
// Close every transform.Writer, including one made from [Encoding] or [ISO5426]. A
// Transformer may hold its last character or record back until the end of the input,
// so without Close "Hello" becomes "Hell".
//
// A Transformer must not be copied once it is used, nor shared between goroutines.
// It may split its output inside a character.
//
// # Bad input
//
// A Transformer writes all that comes before a fault, and then returns an [*Error] with
// the fault's offset. Every later call returns the same error, until Reset. [Replace]
// marks the place and goes on instead. [CharRefs] keeps the characters that MARC-8
// lacks, and [BestFit] writes near ones.
//
// The Decoder cannot always tell that it was given UTF-8, since the two bytes of é
// are also MARC-8 for "©♭". If the mistake leads to an error, the message names it.
// The RecordDecoder sees a whole record, and can tell.
package marc8
