package scsubench

import (
	"bytes"
	"encoding/binary"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/scsu"
)

// A text is UTF-8 in one language, as strings that are each converted alone.
type text struct {
	language string
	strings  [][]byte
	// skewsMean marks the translations of the Declaration that are mostly ASCII. They
	// are three in four, and would hide the others.
	skewsMean bool
}

func names(lists func() []measure.NameList) func() []text {
	return func() (texts []text) {
		for _, list := range lists() {
			texts = append(texts, text{language: list.Language, strings: list.Names})
		}
		return texts
	}
}

// declarations returns the Universal Declaration of Human Rights in 532 languages.
func declarations() (texts []text) {
	for _, language := range measure.Languages() {
		texts = append(texts, text{language.Code, [][]byte{language.Text}, language.MostlyASCII()})
	}
	return texts
}

// tutors returns the translations of Vim's tutor: prose among commands and rulers.
var tutors = sync.OnceValue(func() (texts []text) {
	paths, err := filepath.Glob("/usr/share/vim/vim*/tutor/tutor*.*.utf-8")
	if err != nil || len(paths) == 0 {
		log.Fatal("install Debian's vim-runtime")
	}
	for _, path := range paths {
		file, err := os.ReadFile(path)
		measure.Must(err)
		texts = append(texts, text{language: strings.Split(filepath.Base(path), ".")[1], strings: [][]byte{file}})
	}
	return texts
})

// chats returns made-up messages: a few words of the Declaration, and then up to three
// emoji, of which the earlier in Unicode's list are the likelier.
var chats = sync.OnceValue(func() (texts []text) {
	emoji := allEmoji()
	random := rand.New(rand.NewPCG(1, 1))
	for _, code := range []string{"eng", "spa", "rus", "arb", "hin", "kor"} {
		var chat []byte
		for words := bytes.Fields(measure.Language(code).Text); len(words) > 0; {
			count := min(1+random.IntN(8), len(words))
			chat = append(append(chat, bytes.Join(words[:count], []byte(" "))...), ' ')
			for range random.IntN(4) {
				chat = utf8.AppendRune(chat, emoji[random.IntN(1+random.IntN(len(emoji)))])
			}
			chat, words = append(chat, '\n'), words[count:]
		}
		texts = append(texts, text{language: code, strings: [][]byte{chat}})
	}
	return texts
})

// allEmoji returns the symbols of Unicode's list of emoji, in its order.
func allEmoji() (emoji []rune) {
	list, err := os.ReadFile("/usr/share/unicode/emoji/emoji-test.txt")
	if err != nil {
		log.Fatal("install Debian's unicode-data")
	}
	for line := range strings.Lines(string(list)) {
		_, sample, _ := strings.Cut(line, "; fully-qualified")
		for _, r := range sample {
			if unicode.Is(unicode.So, r) && !slices.Contains(emoji, r) {
				emoji = append(emoji, r)
			}
		}
	}
	return emoji
}

// cutBy divides each of some whole texts into strings.
func cutBy(cut func([]byte) [][]byte, whole func() []text) func() []text {
	return func() []text {
		texts := slices.Clone(whole())
		for i := range texts {
			texts[i].strings = cut(texts[i].strings[0])
		}
		return texts
	}
}

func lines(text []byte) [][]byte {
	return bytes.FieldsFunc(text, func(r rune) bool { return r == '\n' })
}

// A form is how the text side is encoded.
type form string

const (
	utf8Form  form = "UTF-8"
	utf16Form form = "UTF-16"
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
