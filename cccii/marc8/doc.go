// Package marc8 converts MARC-8, the older of the two encodings of MARC 21
// library records, to and from UTF-8. A record is in MARC-8 when byte 9 of its
// leader is a space, and is already UTF-8 when that byte is 'a'.
//
// Conversion changes lengths, and an ISO 2709 record states those of its fields
// in its leader and directory. So take a record apart, convert it field by field,
// and build it again; a whole record converted at once is no longer valid.
//
// # Character sets
//
// All twelve sets are read: ASCII, ANSEL, basic and extended Cyrillic, basic and
// extended Arabic, Hebrew, Greek, Greek symbols, subscripts, superscripts, and
// EACC, the East Asian set that descends from CCCII. G0 starts as ASCII and G1 as
// ANSEL, and both return there after a field or record terminator (0x1E, 0x1D).
//
// The [Encoder] leaves ANSEL in G1 and puts every other set in G0. It writes α, β
// and γ in the Greek set, and never writes the six vendor codes of EACC. A
// character with several EACC codes gets the lowest, which is the regular form.
//
// # Combining marks
//
// Marks come before their base in MARC-8, and after it in Unicode; a base takes
// at most 32. The [Decoder] does not normalize, so é arrives as e and U+0301:
// chain it with norm.NFC if you need precomposed letters. The two halves of a
// ligature or double tilde become the one mark U+0361 or U+0360, and the Encoder
// also takes the halves U+FE20 to U+FE23.
//
// # Bad input
//
// A Transformer writes all that comes before a fault, and then returns an [*Error]
// with the fault's offset, until Reset. [Replace] marks the place and goes on
// instead, and [CharRefs] keeps the characters that MARC-8 lacks.
//
// When UTF-8 is given to the Decoder and leads to an error, the message says so.
// It does not always: the two bytes of é are also MARC-8 for "©♭". Go by the leader.
package marc8
