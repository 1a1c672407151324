package utf8bench

import (
	"bytes"
	"os"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

var peerUTF32 = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)

// A sample is one text in both forms.
type sample struct {
	name        string
	utf8, utf32 []byte
}

func newSample(name string, text []byte) sample {
	units, err := peerUTF32.NewEncoder().Bytes(text)
	measure.Must(err)
	return sample{name, text, units}
}

// A set is the texts of one row.
type set struct {
	name    string
	samples []sample
}

var (
	latinCodes  = []string{"fra", "spa", "deu_1996", "ces", "vie"}
	scriptCodes = []string{"rus", "arb", "hin", "cmn_hans", "jpn", "kor", "fuf_adlm"}
)

func languages(name string, codes []string) set {
	s := set{name: name}
	for _, code := range codes {
		s.samples = append(s.samples, newSample(code, measure.Language(code).Text))
	}
	return s
}

func otherScripts() set { return languages("other scripts", scriptCodes) }

// sets returns the texts, from pure ASCII to nearly none.
func sets() []set {
	ascii := slices.DeleteFunc(measure.Prose(64<<10), func(b byte) bool { return b >= utf8.RuneSelf })
	pages := set{name: "those in HTML"}
	for _, code := range scriptCodes {
		pages.samples = append(pages.samples, newSample(code+".html", measure.Language(code).HTML))
	}
	all := []set{{"ASCII", []sample{newSample("English", ascii)}}, languages("accented Latin", latinCodes), otherScripts(), pages}
	if os.Getenv("TRANSCODEC_DATA") == "" {
		return all
	}
	web := set{name: "Lipsum and Mars"}
	for _, file := range measure.Corpus("web") {
		web.samples = append(web.samples, newSample(file.Name, file.Data))
	}
	return append(all, web)
}

// pieces cuts text between characters, about every size bytes.
func pieces(text []byte, size int) (all [][]byte) {
	for len(text) > 0 {
		end := min(size, len(text))
		for end < len(text) && !utf8.RuneStart(text[end]) {
			end++
		}
		all, text = append(all, text[:end]), text[end:]
	}
	return all
}

// strewn returns text with an insertion about every size bytes.
func strewn(text []byte, size int, insertion string) []byte {
	return bytes.Join(pieces(text, size), []byte(insertion))
}
