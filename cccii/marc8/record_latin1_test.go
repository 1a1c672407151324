package marc8

import (
	"errors"
	"fmt"
	"maps"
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

// The four ways to go wrong are the indexes of latin1Rates.
const (
	silent = iota
	alarmed
	misread
	refused
)

// bounds has, for each of them, the percentage of records that it must stay under.
var bounds = [...]struct {
	what string
	most float64
}{
	silent:  {"Latin-1 passes in silence", 2},
	alarmed: {"sound MARC-8 draws a warning", 0.5},
	misread: {"Latin-1 that says UTF-8 is read as MARC-8", 2},
	refused: {"MARC-8 that says UTF-8 is refused", 3},
}

type latin1Rates [len(bounds)]rate

// outcome decodes a record under a label.
func outcome(label byte, record string) (doubted bool, err error) {
	listen := OnWarning(func(warning *Error) { doubted = doubted || errors.Is(warning, ErrDoubtfulCharset) })
	_, _, err = transform.String(NewRecordDecoder(listen), overwrite(record, codingAt, string(label)))
	return doubted, err
}

func (r *latin1Rates) addMARC8(record string) {
	doubted, err := outcome(' ', record)
	r[alarmed].add(doubted || err != nil)
	_, err = outcome('a', record)
	r[refused].add(err != nil)
}

func (r *latin1Rates) addLatin1(record string) {
	doubted, err := outcome(' ', record)
	r[silent].add(!doubted && err == nil)
	_, err = outcome('a', record)
	r[misread].add(err == nil)
}

func (r *latin1Rates) addTitle(title string, western bool) {
	if marc, err := AppendEncode(nil, []byte(title), BestFit()); err == nil && !isASCII(marc) {
		r.addMARC8(build(' ', "001x", "24500$a"+string(marc)))
	}
	if latin, err := charmap.Windows1252.NewEncoder().String(title); err == nil && western {
		r.addLatin1(build(' ', "001x", "24500$a"+latin))
	}
}

// checkRates holds the rates of all the groups together to their bounds. It logs those
// of the groups that are worse.
func checkRates(t *testing.T, groups map[string]*latin1Rates) {
	for i, bound := range bounds {
		var all rate
		for _, rates := range groups {
			all.wrong += rates[i].wrong
			all.all += rates[i].all
		}
		worse := ""
		for _, name := range slices.Sorted(maps.Keys(groups)) {
			if percent := groups[name][i].percent(); percent > all.percent() {
				worse += fmt.Sprintf("; %s %.1f%%", name, percent)
			}
		}
		t.Logf("%s in %d of %d, %.2f%%%s", bound.what, all.wrong, all.all, all.percent(), worse)
		if all.all == 0 || all.percent() >= bound.most {
			t.Errorf("that is not under %v%%", bound.most)
		}
	}
}

func TestLatin1IsNoticedAndMARC8IsNotAccused(t *testing.T) {
	languages := testkit.Languages(t)
	for _, words := range []int{4, 12} {
		t.Run(fmt.Sprint("titles of ", words, " words"), func(t *testing.T) {
			groups := make(map[string]*latin1Rates)
			for _, language := range languages {
				western := slices.Contains(westernLanguages, language.Code)
				if !western && !slices.Contains(otherLanguages, language.Code) {
					continue
				}
				groups[language.Code] = new(latin1Rates)
				for _, title := range titles(string(language.Text), words) {
					groups[language.Code].addTitle(title, western)
				}
			}
			if len(groups) != len(westernLanguages)+len(otherLanguages) {
				t.Fatalf("found %d languages", len(groups))
			}
			checkRates(t, groups)
		})
	}
}

func TestLatin1InRealRecords(t *testing.T) {
	var rates latin1Rates
	for record := range strings.SplitAfterSeq(catalogue(t, "solrmarc-200"), "\x1D") {
		if isASCII([]byte(record)) {
			continue
		}
		rates.addMARC8(record)
		resave := transform.Chain(NewRecordDecoder(), NewRecordEncoder(windows1252, BestFit(), Replace()))
		if latin := convert(t, resave, record); !isASCII([]byte(latin)) {
			rates.addLatin1(latin)
		}
	}
	checkRates(t, map[string]*latin1Rates{"all": &rates})
}
