package fault

import (
	"fmt"
	"unicode/utf8"
)

// ShowingRune adds a character, such as "U+00E9 'é'", to the message.
func ShowingRune(e *Error, r rune) *Error { return Showing(e, fmt.Sprintf("%#U", r)) }

// BadUTF8 returns the error for text, the rest of the input, which does not start
// with a character: truncated if it is the beginning of one, and else invalid.
// The caller has waited if [MayStartMark] told it to.
func BadUTF8(codec string, offset int64, text []byte, invalid, truncated error) *Error {
	if !utf8.FullRune(text) {
		return Hinting(At(codec, offset, truncated), "in the middle of a UTF-8 character")
	}
	e := Showing(At(codec, offset, invalid), fmt.Sprintf("0x%02X", text[0]))
	return Hinting(e, ByteOrderMarkHint(text, offset))
}

// UTF8Hint is the hint for a decoder that fails at src[at], if that byte is part
// of a character in UTF-8, and is empty otherwise.
func UTF8Hint(src []byte, at int) string {
	for start := max(at-utf8.UTFMax+1, 0); start <= at; start++ {
		switch r, size := utf8.DecodeRune(src[start:]); {
		case size < 2 || start+size <= at:
		case r == '\uFEFF':
			return "a UTF-8 byte-order mark: the input may already be UTF-8"
		default:
			return "the input looks like it is already UTF-8"
		}
	}
	return ""
}
