package utf8bench

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

// A text is the input of one call, in every form. A contender reads one form, and sets
// one form of another text to its result.
type text struct {
	damaged []byte // what the others are the repair of

	utf8, utf16LE, utf16BE, utf32 []byte
	str                           string
	units                         []uint16
	runes                         []rune
	valid                         bool
}

func newText(data []byte) *text {
	t := &text{damaged: data, valid: true}
	t.utf8 = must(unicode.UTF8.NewDecoder().Bytes(data))
	t.str, t.runes = string(t.utf8), bytes.Runes(t.utf8)
	t.units = utf16.Encode(t.runes)
	t.utf16LE = must(binary.Append(nil, binary.LittleEndian, t.units))
	t.utf16BE = must(binary.Append(nil, binary.BigEndian, t.units))
	t.utf32 = must(binary.Append(nil, binary.LittleEndian, t.runes))
	return t
}

// isFormOf reports whether the one form that t has is that of want.
func (t *text) isFormOf(want *text) bool {
	return t.valid || t.str == want.str || slices.Equal(t.units, want.units) || slices.Equal(t.runes, want.runes) ||
		bytes.Equal(t.utf8, want.utf8) || bytes.Equal(t.utf32, want.utf32) ||
		bytes.Equal(t.utf16LE, want.utf16LE) || bytes.Equal(t.utf16BE, want.utf16BE)
}

// A sample is what one race converts: a whole file, or the short strings of one language.
type sample struct {
	name  string
	texts []*text
}

func newSample(name string, texts ...[]byte) sample {
	s := sample{name: name}
	for _, data := range texts {
		s.texts = append(s.texts, newText(data))
	}
	return s
}

// A set is the samples of one row.
type set struct {
	name    string
	samples []sample
}

var languageCodes = strings.Fields("fra deu_1996 ces vie rus arb hin cmn_hans jpn kor fuf_adlm")

// wholeTexts returns ASCII JSON, the languages, two web pages and any files of the corpus.
func wholeTexts() set {
	type record struct {
		Line int
		Text string
	}
	var records []record
	for line := range strings.Lines(string(measure.Prose(48 << 10))) {
		ascii := slices.DeleteFunc([]byte(line), func(b byte) bool { return b >= utf8.RuneSelf })
		records = append(records, record{len(records), string(ascii)})
	}
	s := set{"whole texts", []sample{newSample("JSON", must(json.Marshal(records)))}}
	for _, code := range languageCodes {
		s.samples = append(s.samples, newSample(code, measure.Language(code).Text))
	}
	for _, code := range []string{"rus", "jpn"} {
		s.samples = append(s.samples, newSample(code+".html", measure.Language(code).HTML))
	}
	if os.Getenv("TRANSCODEC_DATA") != "" {
		for _, file := range measure.Corpus("web") {
			s.samples = append(s.samples, newSample(strings.TrimSuffix(file.Name, ".utf8.txt"), file.Data))
		}
	}
	return s
}

func namesOf(name string, lists []measure.NameList) set {
	s := set{name: name}
	for _, list := range lists {
		s.samples = append(s.samples, newSample(list.Language, list.Names...))
	}
	return s
}

// names returns first the names that no code was tuned on.
func names() []set {
	return []set{namesOf("provinces' names", measure.OtherNames()), namesOf("other names", measure.Names())}
}

// shortStrings returns English and the other languages in pieces of 8, 30 and 100 bytes.
func shortStrings() (sets []set) {
	for _, size := range []int{8, 30, 100} {
		s := set{name: fmt.Sprintf("%d bytes", size)}
		for _, code := range append([]string{"eng"}, languageCodes...) {
			s.samples = append(s.samples, newSample(code, pieces(measure.Language(code).Text, size)...))
		}
		sets = append(sets, s)
	}
	return sets
}

// pieces cuts data between characters, about every size bytes.
func pieces(data []byte, size int) (all [][]byte) {
	for len(data) > 0 {
		end := min(size, len(data))
		for end < len(data) && !utf8.RuneStart(data[end]) {
			end++
		}
		all, data = append(all, data[:end]), data[end:]
	}
	return all
}

// damagedTexts returns input that is all faults, and text with some.
func damagedTexts() []set {
	const size = 32 << 10
	allFaults := set{name: "nothing but faults"}
	for _, fault := range []string{"\xFF", "\x80", "\xE9", "\xC0\x80", "\xE2\x82", "\xED\xA0\x80", "\xF0\x9F\x98", "\xF4\x90\x80\x80"} {
		allFaults.samples = append(allFaults.samples, newSample(fmt.Sprintf("%X", fault), bytes.Repeat([]byte(fault), size/len(fault))))
	}
	noise := make([]byte, size)
	must(rand.NewChaCha8([32]byte{}).Read(noise))
	someFaults := set{"text with faults", []sample{newSample("random bytes", noise)}}
	for _, code := range []string{"fra", "rus", "jpn"} {
		for _, every := range []int{10, 40, 1000} {
			damaged := bytes.Join(pieces(measure.Language(code).Text, every), []byte{0xE9})
			someFaults.samples = append(someFaults.samples, newSample(fmt.Sprintf("%s, one in %d bytes", code, every), damaged))
		}
	}
	return []set{allFaults, someFaults}
}

func must[T any](value T, err error) T {
	if err != nil {
		measure.Must(err)
	}
	return value
}
