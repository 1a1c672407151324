package scsubench

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"

	"github.com/transcodec/transcodec/scsu"
)

// A form is how the text side is encoded.
type form string

const (
	utf8Form  form = "UTF-8"
	utf16Form form = "UTF-16LE"
)

func (f form) options() []scsu.Option {
	if f == utf16Form {
		return []scsu.Option{scsu.UTF16LE()}
	}
	return nil
}

// batchOf returns UTF-8 strings in the form f.
func (f form) batchOf(strings [][]byte) (b batch) {
	for _, s := range strings {
		if f == utf16Form {
			s, _ = binary.Append(nil, binary.LittleEndian, utf16.Encode(bytes.Runes(s))) // fails only for other types
		}
		b.add(s)
	}
	return b
}

// A cut divides a text into the strings that are converted alone.
type cut struct {
	name  string
	apply func(text []byte) [][]byte
}

var (
	whole  = cut{"whole", func(text []byte) [][]byte { return [][]byte{text} }}
	byLine = cut{"by line", func(text []byte) [][]byte {
		return bytes.FieldsFunc(text, func(r rune) bool { return r == '\n' })
	}}
	byWords = cut{"by words", oneOrTwoWords}
)

// oneOrTwoWords returns one word and two words in turn. A stretch without spaces
// that is too long for a word, as in Chinese or Thai, counts as many short ones.
func oneOrTwoWords(text []byte) (strings [][]byte) {
	const longestWord, shortWord = 24, 3 // in characters
	var words [][]byte
	for field := range bytes.FieldsSeq(text) {
		characters := bytes.Runes(field)
		if len(characters) <= longestWord {
			words = append(words, slices.Concat(field, []byte(" ")))
			continue
		}
		for word := range slices.Chunk(characters, shortWord) {
			words = append(words, []byte(string(word)))
		}
	}
	for three := range slices.Chunk(words, 3) {
		strings = append(strings, bytes.TrimSpace(three[0]))
		if len(three) > 1 {
			strings = append(strings, bytes.TrimSpace(slices.Concat(three[1:]...)))
		}
	}
	return strings
}
