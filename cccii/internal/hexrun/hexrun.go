// Package hexrun reads the hexadecimal numbers with which text stands in for
// characters, as in "{u4e00}" and "&#x4E00;".
package hexrun

const maxDigits = 6

// Number reads from minDigits to six digits at src[start:], and then the byte
// closer. It returns their value and the offset after closer, or zeros. If
// undecided is set, src ends too soon to tell.
func Number(src []byte, start, minDigits int, closer byte) (value uint32, end int, undecided bool) {
	for digits, b := range src[start:] {
		switch letter := b | 0x20; {
		case b == closer && digits >= minDigits:
			return value, start + digits + 1, false
		case digits == maxDigits:
			return 0, 0, false
		case '0' <= b && b <= '9':
			value = value<<4 | uint32(b-'0')
		case 'a' <= letter && letter <= 'f':
			value = value<<4 | uint32(letter-'a'+10)
		default:
			return 0, 0, false
		}
	}
	return 0, 0, true
}
