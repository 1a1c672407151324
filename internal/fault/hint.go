package fault

import "bytes"

// WideTextHint names the encoding of input that starts with a UTF-16 or UTF-32
// byte-order mark, and is empty for any other.
func WideTextHint(start []byte) string {
	switch {
	case bytes.HasPrefix(start, []byte("\xFF\xFE\x00\x00")):
		return "the input looks like UTF-32LE"
	case bytes.HasPrefix(start, []byte("\x00\x00\xFE\xFF")):
		return "the input looks like UTF-32BE"
	case bytes.HasPrefix(start, []byte("\xFF\xFE")):
		return "the input looks like UTF-16LE"
	case bytes.HasPrefix(start, []byte("\xFE\xFF")):
		return "the input looks like UTF-16BE"
	}
	return ""
}

// NotUTF8Hint is the hint for a bad byte of supposed UTF-8 at offset. It needs
// that byte alone, so the message is the same however the input was split.
func NotUTF8Hint(b byte, offset int64) string {
	if offset == 0 && b >= 0xFE {
		return "the input looks like UTF-16 or UTF-32, with a byte-order mark"
	}
	return ""
}
