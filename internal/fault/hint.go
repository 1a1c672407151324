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

// ByteOrderMarkHint is the hint for supposed UTF-8 that fails at offset, where text
// is the rest of the input. It is empty unless the input starts with FF FE or FE FF.
// One of those bytes alone is no evidence: Latin-1 has them for þ and ÿ.
func ByteOrderMarkHint(text []byte, offset int64) string {
	if offset == 0 && len(text) > 1 && WideTextHint(text[:2]) != "" {
		return "the input looks like UTF-16 or UTF-32, with a byte-order mark"
	}
	return ""
}

// MayStartMark reports whether text, the input from offset on, is just the first
// byte of such a mark. A codec waits for the second before it fails, so that its
// message is the same however the input was split.
func MayStartMark(text []byte, offset int64) bool {
	return offset == 0 && len(text) == 1 && text[0] >= 0xFE
}
