package swar

// These read and write the one UTF-8 character at the bottom of a little-endian
// word, for loops that cannot afford a call of unicode/utf8. The forms are those
// of RFC 3629, section 3, here with the first byte on the right:
//
//	                      10yyyyyy 110xxxxx   xxxxx yyyyyy
//	             10zzzzzz 10yyyyyy 1110xxxx   xxxx yyyyyy zzzzzz
//	    10wwwwww 10zzzzzz 10yyyyyy 11110xxx   xxx yyyyyy zzzzzz wwwwww

// Each form's fixed bits, and the mask that selects them.
const (
	TwoByteForm   = 0x80C0
	TwoByteMask   = 0xC0E0
	ThreeByteForm = 0x8080E0
	ThreeByteMask = 0xC0C0F0
	FourByteForm  = 0x808080F0
	FourByteMask  = 0xC0C0C0F8
)

// TwoByteRune decodes a character of two bytes, if w starts with a valid one.
func TwoByteRune(w uint32) (r rune, ok bool) {
	r = rune(w&0x1F<<6 | w>>8&0x3F)
	return r, w&TwoByteMask == TwoByteForm && r >= 0x80
}

// ThreeByteRune decodes a character of three bytes, if w starts with a valid one.
func ThreeByteRune(w uint32) (r rune, ok bool) {
	// A bit for each block of 0x800 code points that this form may not spell.
	const overlongOrSurrogate uint32 = 1<<0 | 1<<(0xD800>>11)
	r = rune(w&0x0F<<12 | w>>2&0xFC0 | w>>16&0x3F)
	return r, w&ThreeByteMask == ThreeByteForm && overlongOrSurrogate>>(r>>11&31)&1 == 0
}

// FourByteRune decodes a character of four bytes, if w starts with a valid one.
func FourByteRune(w uint32) (r rune, ok bool) {
	r = rune(w&0x07<<18 | w<<4&0x3F000 | w>>10&0xFC0 | w>>24&0x3F)
	return r, w&FourByteMask == FourByteForm && uint32(r-0x10000) < 0x100000
}

// TwoBytes encodes a code point from U+0080 to U+07FF.
func TwoBytes(r uint32) uint32 { return TwoByteForm | r>>6 | r&0x3F<<8 }

// ThreeBytes encodes a code point from U+0800 to U+FFFF.
func ThreeBytes(r uint32) uint32 { return ThreeByteForm | r>>12 | r&0xFC0<<2 | r&0x3F<<16 }

// FourBytes encodes a code point from U+10000 to U+10FFFF.
func FourBytes(r uint32) uint32 {
	return FourByteForm | r>>18 | r>>4&0x3F00 | r&0xFC0<<10 | r&0x3F<<24
}
