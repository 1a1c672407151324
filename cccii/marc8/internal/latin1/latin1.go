// Package latin1 tells Latin-1 from MARC-8, where the same bytes are valid as both.
//
// Latin-1's accented letters have the bytes of MARC-8's combining marks, so
// "misérables" is also "misřables". Only spelling can tell: ř follows an s in no
// language, and "sér" is common. Each byte above 0x7F is therefore looked up in a
// table with several stretches of its neighbours, and the weights found there are
// added. The table comes from a logistic regression on words, mostly those of CLDR,
// so the sum is the logarithm of the odds. The stretches are hashed, and not stored:
// see Weinberger and others, "Feature Hashing for Large Scale Multitask Learning".
package latin1

import (
	_ "embed" // for the weights
	"strings"
	"unicode/utf8"
)

//go:generate go run ./train

const (
	// TableSize is the number of weights.
	TableSize = 1 << tableBits
	tableBits = 15

	// Unit is the score of text that is e times as likely in Latin-1 as in MARC-8.
	Unit = 16
)

//go:embed weights.bin
var weights string // of int8

// Score is positive if text is likelier as Latin-1, or Windows-1252, and negative if
// it is likelier as MARC-8 in the default sets. The scores of separate texts add up.
func Score(text []byte) (score int) {
	for at, b := range text {
		if b >= utf8.RuneSelf {
			for _, feature := range Features(text, at) {
				score += int(int8(weights[feature]))
			}
		}
	}
	return score
}

// Features returns the places in the table that text[at] and its neighbours lead to.
func Features(text []byte, at int) [12]uint16 {
	// The byte itself is in the middle, and a word's neighbours count as spaces.
	window := [...]byte{' ', ' ', text[at], ' ', ' ', ' '}
	const middle = 2
	for _, step := range [...]int{-1, 1} {
		for i, from := middle+step, at+step; 0 <= i && i < len(window) && 0 <= from && from < len(text); i, from = i+step, from+step {
			if kind(text[from]) == ' ' {
				break
			}
			window[i] = text[from]
		}
	}
	b := window[middle]
	before2, before, next, next2, next3 := fold(window[0]), fold(window[1]), fold(window[3]), fold(window[4]), fold(window[5])
	return [...]uint16{
		hash(1, b),
		hash(2, b, next),
		hash(3, b, next, next2),
		hash(4, b, next, next2, next3),
		hash(5, before, b, next),
		hash(6, before, b, next, next2),
		hash(7, before2, before, b, next),
		hash(8, before2, before, b, next, next2),
		hash(9, kind(before), b, next, kind(next2)),
		hash(10, kind(window[1]), b, kind(window[3]), kind(window[4])),
		hash(11, kind(before2), kind(before), b, next, kind(next2), kind(next3)),
		hash(12, before, b, kind(next)),
	}
}

// fold makes letters small, and all digits one.
func fold(b byte) byte {
	switch kind(b) {
	case 'A':
		return b + 'a' - 'A'
	case '0':
		return '0'
	}
	return b
}

// kind returns an example of b's kind: a capital, a small vowel or consonant, a
// digit, a byte above 0x7F, or a space for all that parts words.
func kind(b byte) byte {
	switch {
	case 'a' <= b && b <= 'z' && strings.IndexByte("aeiouy", b) >= 0:
		return 'a'
	case 'a' <= b && b <= 'z':
		return 'b'
	case 'A' <= b && b <= 'Z':
		return 'A'
	case '0' <= b && b <= '9':
		return '0'
	case b >= utf8.RuneSelf:
		return utf8.RuneSelf
	}
	return ' '
}

func hash(parts ...byte) uint16 {
	const goldenRatio = 0x9E3779B97F4A7C15 // times 2^64: Knuth's multiplicative hash
	var key uint64
	for _, b := range parts {
		key = key<<8 | uint64(b)
	}
	key *= goldenRatio
	return uint16((key ^ key>>32) * goldenRatio >> (64 - tableBits))
}
