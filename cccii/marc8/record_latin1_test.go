package marc8

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// The weights of package latin1 come from CLDR, and have not seen these texts.
var (
	westernLanguages = strings.Fields("fra deu_1996 spa por_BR ita cat swe dan fin isl")
	// These cannot be written in Latin-1, and their accents look most like it.
	otherLanguages = strings.Fields("ces slk slv hrv pol hun ron_2006 tur lit vie")
)

// titles cuts text into pieces of so many words, and returns those with accents.
func titles(text string, words int) (accented []string) {
	for piece := range slices.Chunk(strings.Fields(norm.NFC.String(text)), words) {
		if title := strings.Join(piece, " "); !isASCII([]byte(title)) {
			accented = append(accented, title)
		}
	}
	return accented
}

// A rate counts the records for which something went wrong.
type rate struct{ wrong, all int }

func (r *rate) add(wrong bool) {
	r.all++
	if wrong {
		r.wrong++
	}
}

func (r rate) percent() float64 { return 100 * float64(r.wrong) / float64(r.all) }

type latin1Rates struct {
	silent  rate // Latin-1 under MARC-8's label, with neither warning nor error
	misread rate // Latin-1 under UTF-8's label, read as MARC-8
	alarmed rate // sound MARC-8 that draws a warning
	refused rate // sound MARC-8 under UTF-8's label, not recognized
}

func (r *latin1Rates) add(title string, western bool) {
	outcome := func(label byte, text []byte) (doubted bool, err error) {
		listen := OnWarning(func(warning *Error) { doubted = doubted || errors.Is(warning, ErrDoubtfulCharset) })
		_, _, err = transform.String(NewRecordDecoder(listen), build(label, "001x", "24500$a"+string(text)))
		return doubted, err
	}
	if marc, err := AppendEncode(nil, []byte(title), BestFit()); err == nil && !isASCII(marc) {
		doubted, err := outcome(' ', marc)
		r.alarmed.add(doubted || err != nil)
		_, err = outcome('a', marc)
		r.refused.add(err != nil)
	}
	if latin, err := charmap.Windows1252.NewEncoder().Bytes([]byte(title)); err == nil && western {
		doubted, err := outcome(' ', latin)
		r.silent.add(!doubted && err == nil)
		_, err = outcome('a', latin)
		r.misread.add(err == nil)
	}
}

func TestLatin1IsNoticedAndMARC8IsNotAccused(t *testing.T) {
	languages := testkit.Languages(t)
	for _, words := range []int{4, 12} {
		var rates latin1Rates
		found := 0
		for _, language := range languages {
			if western := slices.Contains(westernLanguages, language.Code); western || slices.Contains(otherLanguages, language.Code) {
				found++
				for _, title := range titles(string(language.Text), words) {
					rates.add(title, western)
				}
			}
		}
		if found != len(westernLanguages)+len(otherLanguages) {
			t.Fatalf("found %d languages", found)
		}
		for _, bound := range []struct {
			what string
			rate
			most float64
		}{
			{"Latin-1 passes in silence", rates.silent, 2},
			{"sound MARC-8 draws a warning", rates.alarmed, 0.5},
			{"Latin-1 that says UTF-8 is read as MARC-8", rates.misread, 2},
			{"MARC-8 that says UTF-8 is refused", rates.refused, 3},
		} {
			t.Logf("titles of %d words: %s in %d of %d, %.2f%%", words, bound.what, bound.wrong, bound.all, bound.percent())
			if bound.percent() >= bound.most {
				t.Errorf("that is not under %v%%", bound.most)
			}
		}
	}
}
